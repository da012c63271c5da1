package dev.facet.simplex;

import dev.facet.number.Rational;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Chooses between the techniques. Exact pivots come first. Once they have cost as much as a floating-point solution
 * would, that is asked for guidance, and whatever it leaves undone the exact methods finish.
 */
final class Strategy {
    // Operations on words that exact pivots may spend for each variable.
    private static final int CHECK_EFFORT = 100;
    private static final int OPTIMUM_EFFORT = 200;
    private static final int OVERHEAD_IN_VARIABLES = 1000;
    private static final long MAX_PATIENCE = 1 << 16;

    private final List<Variable> variables;
    private final Tableau tableau;
    private final BoundRepair repair;
    private @Nullable GuidedCheck guidedCheck;

    /** Scales the effort. It grows while guidance is useless; zero asks for guidance before every pivot. */
    long patience = 1;

    /** The reason for the last failure. */
    @Nullable
    Conflict conflict;

    Strategy(List<Variable> variables, Tableau tableau) {
        this.variables = variables;
        this.tableau = tableau;
        repair = new BoundRepair(tableau);
    }

    private long allowance(int effort) {
        return patience * effort * (OVERHEAD_IN_VARIABLES + variables.size());
    }

    boolean check() {
        conflict = repair.run(allowance(CHECK_EFFORT));
        if (isUndecided()) {
            guidedCheck = guidedCheck == null ? new GuidedCheck(variables, tableau) : guidedCheck;
            conflict = guidedCheck.run();
            patience = isUndecided() ? Math.min(2 * patience, MAX_PATIENCE) : (patience + 1) / 2;
            if (conflict == null) {
                conflict = repair.run(Long.MAX_VALUE);
            }
        }
        return conflict == null;
    }

    private boolean isUndecided() {
        return conflict == null && tableau.suspects.narrow();
    }

    /**
     * Minimises {@code sign * goal}.
     *
     * @param onClosure whether only the rational part matters, and the basis need not be optimal
     */
    Outcome optimize(Variable goal, Rational sign, boolean onClosure) {
        // A copy without bounds never leaves the basis.
        Variable cost = new Variable(variables.size());
        tableau.addRow(cost, new Definition(new Variable[] {goal}, new Rational[] {sign}));
        try {
            conflict = onClosure ? null : new DualSimplex(tableau).run(cost.basicRow(), goal);
            return conflict == null && check() ? descend(cost.basicRow(), goal, sign, onClosure) : Outcome.INFEASIBLE;
        } finally {
            tableau.removeRow(cost);
        }
    }

    private Outcome descend(Row objective, Variable goal, Rational sign, boolean onClosure) {
        PrimalSimplex primal = new PrimalSimplex(tableau);
        Outcome outcome = primal.run(objective, allowance(OPTIMUM_EFFORT));
        if (outcome == null) {
            GuidedOptimum guide = new GuidedOptimum(variables, tableau, goal, sign);
            if (guide.propose()) {
                Rational[] optimum = onClosure ? guide.verify() : null;
                if (optimum != null && guide.approach(optimum, epsilon())) {
                    return Outcome.OPTIMAL;
                }
                guide.install();
                repair.run(Long.MAX_VALUE);
            }
            outcome = Objects.requireNonNull(primal.run(objective, Long.MAX_VALUE));
        }
        if (onClosure && outcome == Outcome.OPTIMAL) {
            primal.moveToVertex(variables);
        }
        return outcome;
    }

    Rational epsilon() {
        Rational epsilon = Rational.ONE;
        for (Variable variable : variables) {
            epsilon = variable.limitEpsilon(epsilon);
        }
        return epsilon;
    }
}
