package dev.facet.smt;

import dev.facet.euf.CongruenceClosure;
import dev.facet.number.DeltaRational;
import dev.facet.sat.IntList;
import dev.facet.sat.Literals;
import dev.facet.sat.SatSolver;
import dev.facet.sat.Verdict;
import dev.facet.simplex.Outcome;
import dev.facet.state.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One SAT solver with its theories. Formulas pass through the preprocessor and the encoder; a total assignment is
 * accepted once its integers are integral and the theories agree. It must not be used after an interruption.
 */
final class Search {
    private final Expressions make;
    private final SatSolver sat;
    private final Arithmetic arithmetic;
    private final Preprocessor preprocessor;
    private final Encoder encoder;
    private final Integrality integrality;
    private final Combination combination;
    private boolean unbounded;

    Search(Expressions make, Budget budget) {
        this.make = make;
        sat = new SatSolver(budget);
        arithmetic = new Arithmetic(sat, budget);
        CongruenceClosure closure = new CongruenceClosure(sat, budget);
        sat.addTheory(closure);
        sat.addTheory(arithmetic);
        preprocessor = new Preprocessor(make, budget);
        encoder = new Encoder(make, sat, arithmetic, closure, budget);
        integrality = new Integrality(make, sat, arithmetic);
        combination = new Combination(make, sat, encoder, arithmetic, closure, budget);
    }

    /** Asserts formulas for good, or for as long as a guard is assumed. */
    void add(List<Expr> assertions, @Nullable Expr guard) {
        sat.backtrack(0);
        List<Expr> formulas = preprocessor.rewrite(assertions, guard == null);
        encoder.expect(formulas);
        int condition = guard == null ? Literals.TRUE : encoder.literal(guard);
        for (Expr formula : formulas) {
            encoder.require(formula, condition);
        }
    }

    /** Gives up a guard, and with it every clause that it guards or that was learnt from one. */
    void retire(Expr guard) {
        sat.backtrack(0);
        sat.addClause(Literals.not(encoder.literal(guard)));
    }

    Verdict check(List<Expr> assumptions, long effort) {
        return sat.solve(literals(assumptions), () -> integrality.check() && combination.reconcile(), effort);
    }

    Model model() {
        return combination.model();
    }

    /** Those of the assumptions that the last refutation used. */
    List<Expr> blamed(List<Expr> assumptions) {
        int[] core = sat.core();
        Arrays.sort(core);
        List<Expr> blamed = new ArrayList<>();
        for (Expr assumption : assumptions) {
            if (Arrays.binarySearch(core, encoder.literal(preprocessor.rewrite(assumption))) >= 0) {
                blamed.add(assumption);
            }
        }
        return blamed;
    }

    /** Finds the best solution of one assignment after another, each time assuming that there is a better one. */
    Optimum minimize(Expr objective, List<Expr> guards, long effort) {
        int[] assumptions = Arrays.copyOf(literals(guards), guards.size() + 1);
        Expr goal = make.normalise(objective);
        encoder.resultOf(goal);
        Expr slope = make.normalise(make.subtract(goal, make.number(LinearSum.of(goal).constant)));
        int variable = slope.isNumber() ? -1 : arithmetic.variable(slope);
        Optimum best = new Optimum.Infeasible();
        while (true) {
            Verdict verdict = sat.solve(assumptions, () -> acceptsOptimum(variable), effort);
            if (verdict != Verdict.SATISFIABLE) {
                return verdict == Verdict.UNKNOWN ? new Optimum.Unknown() : best;
            }
            if (unbounded) {
                return new Optimum.Unbounded();
            }
            DeltaRational least = arithmetic.value(goal);
            best = new Optimum.Bounded(least.value(), least.isRational(), model());
            Expr limit = make.number(least.value());
            assumptions[guards.size()] =
                    arithmetic.literal(least.isRational() ? make.less(goal, limit) : make.lessOrEqual(goal, limit));
        }
    }

    /** A relaxation without a minimum has none over the integers either, provided that it has an integer point. */
    private boolean acceptsOptimum(int variable) {
        unbounded = variable >= 0 && arithmetic.simplex.minimize(variable) == Outcome.UNBOUNDED;
        return integrality.check() && (!unbounded || combination.shareEverything()) && combination.reconcile();
    }

    private int[] literals(List<Expr> formulas) {
        sat.backtrack(0);
        IntList literals = new IntList();
        for (Expr formula : formulas) {
            literals.add(encoder.literal(preprocessor.rewrite(formula)));
        }
        return literals.toArray();
    }
}
