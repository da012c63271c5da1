package dev.facet.store.decide;

import dev.facet.number.Rational;
import org.jspecify.annotations.Nullable;

/** What a search of the store, or of a part of it, comes to. */
sealed interface Finding {
    /** The outcomes without a best solution. */
    enum None implements Finding {
        INFEASIBLE,
        UNBOUNDED,
        UNKNOWN
    }

    /**
     * The infimum of the objective, and a solution.
     *
     * @param limit a limit of solutions at which the objective equals the infimum
     */
    record Best(Rational value, boolean attained, Point point, Point limit) implements Finding {
        static Best at(Point point, Part part) {
            return new Best(point.valueOf(part.objective), true, point, point);
        }

        boolean beats(@Nullable Best other) {
            int order = other == null ? -1 : value.compareTo(other.value);
            return order < 0 || (order == 0 && attained && other != null && !other.attained);
        }
    }
}
