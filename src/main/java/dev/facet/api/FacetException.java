package dev.facet.api;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Why loading or a query stopped. The engine is as usable afterwards as it was before. */
public abstract sealed class FacetException extends RuntimeException
        permits CancelledException,
                ExecutionException,
                HaltException,
                LoadException,
                MemoryLimitException,
                SyntaxException,
                TimeLimitException {
    private static final long serialVersionUID = 1L;

    private final String description;
    private final transient Value term;
    private final transient @Nullable SourcePosition position;

    FacetException(String description, Value term, @Nullable SourcePosition position) {
        super(position == null ? description : position + ": " + description);
        this.description = description;
        this.term = term;
        this.position = position;
    }

    /** The message without its position. */
    public String description() {
        return description;
    }

    /** The error as a program would see it, such as {@code error(type_error(integer, a), _)}. */
    public Value term() {
        return term;
    }

    /** The place in the source, where one is known. */
    public Optional<SourcePosition> position() {
        return Optional.ofNullable(position);
    }
}
