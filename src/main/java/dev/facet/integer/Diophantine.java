package dev.facet.integer;

import dev.facet.number.DeltaRational;
import dev.facet.number.Rational;
import dev.facet.state.Budget;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Solves linear equations over integer and real variables, for all right-hand sides at once.
 *
 * <p>An equation with a real variable is solved for it. In any other, Euclid's algorithm changes variables, as in the
 * Omega test, until a coefficient is one. Each change is unimodular, so the variables not yet eliminated always range
 * freely and yield exactly the solutions. The effect is that of the Hermite normal form: the equations have a solution
 * if and only if they have a real one and every {@link Direction} has an integer value.
 *
 * <p>The right-hand side of equation {@code i} is the symbol {@code ~i}; new parameters follow the given variables.
 */
final class Diophantine {
    /**
     * A form with coprime integer coefficients on integer variables that the equations fix.
     *
     * @param multipliers the combination of the equations, by their numbers, that equals the form
     */
    record Direction(Form form, Form multipliers) {}

    /** The replacement mentions only variables that were eliminated later or not at all. */
    private record Elimination(int time, Form replacement) {}

    private static final Rational HALF = Rational.of(1, 2);

    private final int variableCount;
    private final IntPredicate isGivenInteger;
    private final Budget budget;
    private final Map<Integer, Elimination> eliminations = new HashMap<>();
    private final Map<Integer, Form> parameters = new HashMap<>();
    private final List<Integer> eliminated = new ArrayList<>();
    private int equationCount;

    Diophantine(int variableCount, IntPredicate isInteger, Budget budget) {
        this.variableCount = variableCount;
        this.isGivenInteger = isInteger;
        this.budget = budget;
    }

    static Rational nearestInteger(Rational value) {
        return value.add(HALF).floor();
    }

    boolean isInteger(int variable) {
        return variable >= variableCount || isGivenInteger.test(variable);
    }

    /** Adds the next equation, given by its left-hand side, and returns the direction that it newly fixes, if any. */
    @Nullable
    Direction add(Form left) {
        Form equation = solved(left).plus(Rational.MINUS_ONE, Form.of(~equationCount++));
        Form open = equation.restrictedTo(variable -> variable >= 0);
        if (open.size() == 0) {
            return null;
        }
        for (int i = 0; i < open.size(); i++) {
            if (!isInteger(open.variable(i))) {
                eliminate(open.variable(i), equation.times(open.coefficient(i).reciprocal()));
                return null;
            }
        }
        Rational scale = open.content().reciprocal();
        open = open.times(scale);
        Form sides = equation.restrictedTo(variable -> variable < 0).times(scale);
        Direction direction = new Direction(
                open.substitute(this::definition),
                sides.substitute(side -> Form.of(~side)).times(Rational.MINUS_ONE));
        int pivot = smallest(open);
        while (!open.coefficient(pivot).abs().isOne()) {
            budget.tick();
            open = reduce(open, pivot);
            pivot = smallest(open);
        }
        eliminate(open.variable(pivot), open.plus(Rational.ONE, sides).times(open.coefficient(pivot)));
        return direction;
    }

    /** A form rewritten over the free variables, the parameters and the right-hand sides. */
    Form solved(Form form) {
        Form result = form;
        while (true) {
            budget.tick();
            Elimination earliest = null;
            int index = -1;
            for (int i = 0; i < result.size(); i++) {
                Elimination elimination = eliminations.get(result.variable(i));
                if (elimination != null && (earliest == null || elimination.time < earliest.time)) {
                    earliest = elimination;
                    index = i;
                }
            }
            if (earliest == null) {
                return result;
            }
            result = result.plus(
                    result.coefficient(index),
                    earliest.replacement.plus(Rational.MINUS_ONE, Form.of(result.variable(index))));
        }
    }

    /**
     * The solution that rounding the free variables and parameters at a real solution leads to.
     *
     * @param sides the right-hand sides, for which every direction must be an integer
     */
    List<Rational> solutionNear(List<Rational> point, List<Rational> sides) {
        List<Rational> values = new ArrayList<>();
        for (int variable = 0; variable < variableCount + parameters.size(); variable++) {
            Rational value = definition(variable).valueAt(point);
            values.add(isInteger(variable) ? nearestInteger(value) : value);
        }
        for (int time = eliminated.size() - 1; time >= 0; time--) {
            int variable = eliminated.get(time);
            Form replacement = Objects.requireNonNull(eliminations.get(variable)).replacement;
            values.set(
                    variable,
                    replacement
                            .valueAt(v -> DeltaRational.of(v < 0 ? sides.get(~v) : values.get(v)))
                            .value());
        }
        return values.subList(0, variableCount);
    }

    /** Trades the pivot for a parameter, which leaves every other coefficient as its remainder by the pivot's. */
    private Form reduce(Form open, int pivot) {
        Rational divisor = open.coefficient(pivot);
        Form.Builder quotients = new Form.Builder();
        for (int i = 0; i < open.size(); i++) {
            quotients.add(nearestInteger(open.coefficient(i).divide(divisor)), open.variable(i));
        }
        Form meaning = quotients.build();
        int parameter = variableCount + parameters.size();
        parameters.put(parameter, meaning.substitute(this::definition));
        Form zero = meaning.plus(Rational.MINUS_ONE, Form.of(parameter));
        eliminate(open.variable(pivot), zero);
        return open.plus(divisor.negate(), zero);
    }

    /** Solves {@code zero = 0} for a variable whose coefficient is one. */
    private void eliminate(int variable, Form zero) {
        eliminated.add(variable);
        eliminations.put(
                variable, new Elimination(eliminations.size(), Form.of(variable).plus(Rational.MINUS_ONE, zero)));
    }

    private Form definition(int variable) {
        Form definition = parameters.get(variable);
        return definition == null ? Form.of(variable) : definition;
    }

    private static int smallest(Form form) {
        int best = 0;
        for (int i = 1; i < form.size(); i++) {
            if (form.coefficient(i).abs().compareTo(form.coefficient(best).abs()) <= 0) {
                best = i;
            }
        }
        return best;
    }
}
