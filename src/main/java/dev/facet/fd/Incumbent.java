package dev.facet.fd;

import org.jspecify.annotations.Nullable;

/** The best value so far of a variable being optimised. It survives backtracking. */
public final class Incumbent {
    private final IntVar objective;
    private final boolean minimise;
    private @Nullable Bound best;

    public Incumbent(IntVar objective, boolean minimise) {
        this.objective = objective;
        this.minimise = minimise;
    }

    /** Notes the value of the objective, which is fixed; later solutions must beat it. */
    public void record() {
        best = objective.lower();
    }

    public @Nullable Bound best() {
        return best;
    }

    boolean demandImprovement() {
        if (best == null) {
            return true;
        }
        return minimise ? objective.restrict(Bound.INF, best.add(-1)) : objective.restrict(best.add(1), Bound.SUP);
    }
}
