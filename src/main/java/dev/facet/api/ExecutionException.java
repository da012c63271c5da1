package dev.facet.api;

import org.jspecify.annotations.Nullable;

/** An error, or any other term thrown, that the program did not catch. */
public final class ExecutionException extends FacetException {
    private static final long serialVersionUID = 1L;

    ExecutionException(String description, Value term, @Nullable SourcePosition position) {
        super(description, term, position);
    }
}
