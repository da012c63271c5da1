package dev.facet.store.finite;

import dev.facet.fd.Bound;
import dev.facet.fd.Incumbent;
import dev.facet.fd.IntVar;
import dev.facet.fd.Strategy;
import dev.facet.machine.Continuation;
import dev.facet.machine.Machine;
import dev.facet.term.PrologError;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Labeling in order of an objective: branch and bound finds the best value, the solutions with that value are
 * enumerated, and then the same is done without it.
 */
public final class Optimisation extends Continuation {
    /** A variable whose least, or greatest, values come first. */
    public record Objective(IntVar variable, boolean minimise) {}

    private final FiniteStore store;
    private final IntVar[] variables;
    private final Strategy strategy;
    private final List<Objective> objectives;
    private final Continuation next;
    private final Objective objective;
    private final SimplexPruning pruning;

    Optimisation(
            FiniteStore store, IntVar[] variables, Strategy strategy, List<Objective> objectives, Continuation next) {
        this.store = store;
        this.variables = variables;
        this.strategy = strategy;
        this.objectives = objectives;
        this.next = next;
        objective = objectives.get(0);
        pruning = new SimplexPruning(store.relaxation.rowsAround(objective.variable), store.machine.budget());
    }

    @Override
    public @Nullable Continuation resume(Machine machine) {
        if (!store.bound(List.of(objective.variable))) {
            return null;
        }
        return improve(new Incumbent(objective.variable, objective.minimise));
    }

    /** One pass of branch and bound, which records each solution and fails, and then what follows it. */
    private Continuation improve(Incumbent incumbent) {
        Continuation record = new Continuation() {
            @Override
            public @Nullable Continuation resume(Machine machine) {
                incumbent.record();
                if (incumbent.isRunningAway()) {
                    throw PrologError.instantiation()
                            .withHint("the objective of labeling/2 keeps improving; give it a bound");
                }
                machine.budget().effort().reportBound(incumbent.best());
                return null;
            }
        };
        Continuation afterwards = new Continuation() {
            @Override
            public @Nullable Continuation resume(Machine machine) {
                Bound best = incumbent.best();
                return best == null ? null : incumbent.finishPass() ? branchOn(best) : improve(incumbent);
            }
        };
        // The objective is labeled last, in case the variables leave it open.
        IntVar[] last = {objective.variable};
        Strategy bestFirst = new Strategy(
                Strategy.Selection.LEFTMOST,
                objective.minimise ? Strategy.Order.UP : Strategy.Order.DOWN,
                Strategy.Branching.STEP,
                0);
        Continuation pass = Labeling.enumerate(
                store,
                variables,
                strategy,
                incumbent,
                pruning,
                Labeling.enumerate(store, last, bestFirst, incumbent, null, record));
        return new Continuation() {
            @Override
            public Continuation resume(Machine machine) {
                machine.pushAlternative(afterwards);
                return pass;
            }
        };
    }

    private @Nullable Continuation branchOn(Bound best) {
        IntVar x = objective.variable;
        if (!x.isFixed()) {
            store.machine.pushAlternative(new Continuation() {
                @Override
                public @Nullable Continuation resume(Machine machine) {
                    boolean open = objective.minimise
                            ? x.restrict(best.add(1), Bound.SUP)
                            : x.restrict(Bound.INF, best.add(-1));
                    return open && store.settle() ? Optimisation.this : null;
                }
            });
        }
        if (!x.fix(best)) {
            return null;
        }
        if (objectives.size() > 1) {
            return Labeling.start(store, variables, strategy, objectives.subList(1, objectives.size()), next);
        }
        return store.settle() ? Labeling.enumerate(store, variables, strategy, null, pruning, next) : null;
    }
}
