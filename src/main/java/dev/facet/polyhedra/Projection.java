package dev.facet.polyhedra;

import dev.facet.state.Budget;
import java.util.List;

/**
 * The shadow of a satisfiable system on its first variables. The result has exactly the solutions it should, with any
 * other variable that is left in it read existentially. One is left only if eliminating it is beyond the effort
 * allowed, or if a disequality would become a disjunction.
 */
public final class Projection {
    /** How hard to try. */
    public enum Effort {
        /** Takes only steps that shrink the system, and leaves redundancy in. */
        QUICK(0),
        SLIGHT(200),
        /** Stops after some seconds' worth of combinations. */
        BOUNDED(30_000),
        COMPLETE(Long.MAX_VALUE);

        private final long combinations;

        Effort(long combinations) {
            this.combinations = combinations;
        }
    }

    private Projection() {}

    /**
     * Projects onto the variables below {@code kept}. The equations come first, each solved for its least variable,
     * which occurs nowhere else. If every equality that the system implies follows from its equations, and the effort
     * is more than quick, nothing in the result is redundant.
     *
     * @param dimension the number of variables
     */
    public static List<Condition> of(
            List<Condition> conditions, int dimension, int kept, Effort effort, Budget budget) {
        ConditionSet system = new ConditionSet(dimension);
        for (Condition condition : conditions) {
            system.add(condition);
        }
        List<Condition> result = new GaussianElimination(system, kept, budget).run();
        if (effort != Effort.QUICK) {
            Redundancy.simplifyDisequalities(system, budget);
        }
        new FourierMotzkin(system, kept, effort.combinations, budget).run();
        if (effort != Effort.QUICK) {
            Redundancy.removeInequalities(system, budget);
        }
        for (ConditionSet.Entry entry : system.entries()) {
            result.add(entry.condition);
        }
        return result;
    }
}
