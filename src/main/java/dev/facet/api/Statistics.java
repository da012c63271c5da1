package dev.facet.api;

import dev.facet.state.Effort;
import java.util.Optional;

/**
 * The solvers' work since the engine was made.
 *
 * @param nodes nodes of labeling and of branch-and-cut
 * @param conflicts conflicts of the search over disjunctions
 * @param pivots pivots of the simplex
 * @param bestBound the best value that an optimiser of the current query has found
 */
public record Statistics(long nodes, long conflicts, long pivots, Optional<String> bestBound) {
    /** No work at all. */
    public static final Statistics NONE = new Statistics(0, 0, 0, Optional.empty());

    static Statistics of(Effort effort) {
        Object bound = effort.bestBound();
        return new Statistics(
                effort.nodes(),
                effort.conflicts(),
                effort.pivots(),
                bound == null ? Optional.empty() : Optional.of(bound.toString()));
    }

    /** The work done after {@code earlier} was taken. */
    public Statistics since(Statistics earlier) {
        return new Statistics(nodes - earlier.nodes, conflicts - earlier.conflicts, pivots - earlier.pivots, bestBound);
    }
}
