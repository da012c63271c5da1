package dev.facet.store.decide;

import dev.facet.fd.Bound;
import dev.facet.fd.Condition;
import dev.facet.fd.Domain;
import dev.facet.fd.IntVar;
import dev.facet.fd.Linear;
import dev.facet.fd.Propagator;
import dev.facet.integer.Form;
import dev.facet.integer.IntegerProgram;
import dev.facet.integer.Outcome;
import dev.facet.integer.Range;
import dev.facet.integer.Row;
import dev.facet.number.DeltaRational;
import dev.facet.number.Rational;
import dev.facet.state.Budget;
import dev.facet.store.finite.FiniteStore;
import dev.facet.store.linear.Constraint;
import dev.facet.store.linear.LinearForm;
import dev.facet.store.linear.Nonlinear;
import dev.facet.store.linear.Operation;
import dev.facet.store.linear.Relation;
import dev.facet.store.linear.Unknown;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * All that linear arithmetic can say of a part under the current domains, over numbered variables. It is the whole truth
 * unless some propagators are {@linkplain #opaque opaque}. A conjunction goes to branch-and-cut, anything else to DPLL(T).
 */
final class LinearCase {
    final Part part;
    final List<Row> rows = new ArrayList<>();
    /** Rows that must not hold: disequalities and the holes in domains. */
    final List<Row> gaps = new ArrayList<>();
    /** The meanings of propagators that are no conjunctions. */
    final List<Condition> conditions = new ArrayList<>();
    /** The variables of the propagators that have no linear meaning. */
    final Set<IntVar> opaque = new LinkedHashSet<>();

    private final FiniteStore finite;
    private final Budget budget;
    private final Map<Object, Integer> numbers = new HashMap<>();
    private final BitSet integers = new BitSet();
    private int size;

    LinearCase(Part part, FiniteStore finite, Budget budget) {
        this.part = part;
        this.finite = finite;
        this.budget = budget;
        part.unknowns.forEach(this::numberOf);
        part.finite.forEach(this::numberOf);
        for (Constraint constraint : part.constraints) {
            budget.tick();
            (constraint.relation() == Relation.UNEQUAL ? gaps : rows).add(rowOf(constraint));
        }
        for (Nonlinear piecewise : part.piecewise) {
            excesses(piecewise).forEach(excess -> rows.add(rowOf(new Constraint(excess, Relation.AT_MOST))));
        }
        part.integral.forEach(this::requireInteger);
        for (Propagator propagator : part.propagators()) {
            budget.tick();
            propagator.variables().forEach(this::numberOf);
            Condition meaning = propagator.meaning();
            if (meaning == null) {
                opaque.addAll(propagator.variables());
            } else {
                add(meaning);
            }
        }
    }

    int size() {
        return size;
    }

    boolean isInteger(int variable) {
        return integers.get(variable);
    }

    boolean isConvex() {
        return gaps.isEmpty() && conditions.isEmpty() && !part.hasFormulas();
    }

    /** Admits only solutions that beat one known already. */
    void improveOn(Finding.@Nullable Best best) {
        if (best != null) {
            rows.add(new Row(
                    formOf(part.objective), best.attained() ? Range.below(best.value()) : Range.atMost(best.value())));
        }
    }

    /** The infimum of a form without a constant. */
    Finding minimize(LinearForm objective, long effort) {
        Form cost = formOf(objective);
        if (conditions.isEmpty() && part.formulas.isEmpty() && part.applications.isEmpty()) {
            // The best point of the conjunction often misses all gaps, and pushes each maximum down to an operand.
            Outcome outcome = minimizeOver(rows, cost, effort);
            if (outcome instanceof Outcome.Found found) {
                Point point = pointOf(found.point());
                boolean fits = found.attained()
                        && gaps.stream().noneMatch(gap -> gap.holdsAt(found.point()))
                        && part.piecewise.stream().allMatch(point::satisfies);
                if (fits || isConvex()) {
                    return new Finding.Best(found.value(), found.attained(), point, pointOf(found.limit()));
                }
            } else if (outcome instanceof Outcome.Infeasible) {
                return Finding.None.INFEASIBLE;
            } else if (isConvex()) {
                return outcome instanceof Outcome.Unbounded ? Finding.None.UNBOUNDED : Finding.None.UNKNOWN;
            }
        }
        return new SmtEncoding(this, budget).minimize(cost, effort);
    }

    /** How far each operand lies beyond a maximum or minimum: neither is positive, and one is zero. */
    static List<LinearForm> excesses(Nonlinear piecewise) {
        LinearForm result = LinearForm.of(piecewise.result());
        LinearForm first = LinearForm.of(piecewise.operands().get(0));
        LinearForm second = piecewise.operation() == Operation.ABS
                ? first.negate()
                : LinearForm.of(piecewise.operands().get(1));
        return piecewise.operation() == Operation.MIN
                ? List.of(result.minus(first), result.minus(second))
                : List.of(first.minus(result), second.minus(result));
    }

    Outcome minimizeOver(List<Row> conjunction, Form cost, long effort) {
        IntegerProgram program = new IntegerProgram(budget);
        for (int variable = 0; variable < size; variable++) {
            program.addVariable(integers.get(variable));
        }
        conjunction.forEach(row -> program.add(row.form(), row.range()));
        program.limitEffort(effort);
        return program.minimize(cost);
    }

    Point pointOf(List<Rational> values) {
        Point point = new Point();
        numbers.forEach((variable, number) -> point.put(variable, values.get(number)));
        return point;
    }

    /** A constraint as a row; for a disequality, the row that it denies. */
    Row rowOf(Constraint constraint) {
        LinearForm form = constraint.form().current();
        Rational side = form.constant().negate();
        return new Row(
                formOf(form),
                switch (constraint.relation()) {
                    case EQUAL, UNEQUAL -> Range.exactly(side);
                    case AT_MOST -> Range.atMost(side);
                    case BELOW -> Range.below(side);
                });
    }

    /** A constraint as a row; for a disequality, the row that it denies. */
    Row rowOf(Linear linear) {
        Form.Builder form = new Form.Builder();
        for (int i = 0; i < linear.size(); i++) {
            form.add(rational(linear.coefficient(i)), numberOf(linear.variable(i)));
        }
        Rational side = rational(linear.constant());
        return new Row(
                form.build(), linear.relation() == Linear.Relation.AT_MOST ? Range.atMost(side) : Range.exactly(side));
    }

    Row rowOf(IntVar variable, Bound low, Bound high) {
        return new Row(Form.of(numberOf(variable)), new Range(end(low), end(high)));
    }

    /** The terms of a form whose unknowns have no values. */
    Form formOf(LinearForm form) {
        Form.Builder sum = new Form.Builder();
        for (int i = 0; i < form.size(); i++) {
            sum.add(form.coefficient(i), numberOf(form.unknown(i)));
        }
        return sum.build();
    }

    private void add(Condition condition) {
        if (condition instanceof Linear linear) {
            (linear.relation() == Linear.Relation.NOT_EQUAL ? gaps : rows).add(rowOf(linear));
        } else if (condition instanceof Condition.Member member
                && !member.domain().isEmpty()) {
            restrict(member.variable(), member.domain());
        } else if (condition instanceof Condition.All all) {
            all.parts().forEach(this::add);
        } else {
            conditions.add(condition);
        }
    }

    private void restrict(IntVar variable, Domain domain) {
        rows.add(rowOf(variable, domain.lower(), domain.upper()));
        for (int i = 1; i < domain.intervalCount(); i++) {
            gaps.add(rowOf(variable, domain.high(i - 1).add(1), domain.low(i).add(-1)));
        }
    }

    private void requireInteger(LinearForm form) {
        if (form.size() == 1 && form.coefficient(0).isOne() && form.constant().isInteger()) {
            integers.set(numberOf(form.unknown(0)));
        } else {
            Form difference = formOf(form).plus(Rational.MINUS_ONE, Form.of(size));
            integers.set(size++);
            rows.add(new Row(difference, Range.exactly(form.constant().negate())));
        }
    }

    private int numberOf(Unknown unknown) {
        Integer number = numbers.get(unknown);
        if (number != null) {
            return number;
        }
        numbers.put(unknown, size);
        integers.set(size, unknown.isInteger());
        return size++;
    }

    private int numberOf(IntVar variable) {
        Integer known = numbers.get(variable);
        if (known != null) {
            return known;
        }
        Unknown unknown = finite.unknown(variable);
        int number = unknown != null && unknown.value() == null ? numberOf(unknown) : size++;
        numbers.put(variable, number);
        integers.set(number);
        restrict(variable, variable.domain());
        return number;
    }

    static Rational rational(Bound bound) {
        return bound.isSmall() ? Rational.of(bound.longValue()) : Rational.of(bound.toBigInteger());
    }

    private static @Nullable DeltaRational end(Bound bound) {
        return bound.isFinite() ? DeltaRational.of(rational(bound)) : null;
    }
}
