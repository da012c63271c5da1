package dev.facet.store.linear;

import dev.facet.term.Int;
import dev.facet.term.Num;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Observes the store for the sake of an explanation. While one is set, each solved variable is bound to a number object
 * of its own, by which later constraints are traced back to the constraints that solved it.
 */
public final class FailureWatch {
    private final Map<Num, Unknown> sources = new IdentityHashMap<>();
    private final Consumer<List<Constraint>> onFailure;

    /** @param onFailure receives, at each failed post, all constraints as posted, oldest first; it must not keep the list */
    public FailureWatch(Consumer<List<Constraint>> onFailure) {
        this.onFailure = onFailure;
    }

    Num trace(Num number, Unknown source) {
        Num own = number instanceof Int small ? Int.unshared(small.value()) : number;
        sources.put(own, source);
        return own;
    }

    /** The unknown whose value this is, unless backtracking has since undone that. */
    @Nullable
    Unknown sourceOf(Num number) {
        Unknown source = sources.get(number);
        return source != null && number.toRational().equals(source.value) ? source : null;
    }

    void failed(List<Constraint> journal) {
        onFailure.accept(journal);
    }
}
