package dev.facet.store.linear;

import dev.facet.number.Rational;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Decides small systems by plain Gaussian and Fourier-Motzkin elimination. It shares no code with the store. */
final class Elimination {
    /** The statement {@code sum relation 0}, whose last coefficient is the constant. */
    record Row(List<Rational> sum, Relation relation) {
        Row with(Relation other) {
            return new Row(sum, other);
        }

        Row times(Rational factor) {
            return new Row(sum.stream().map(factor::multiply).toList(), relation);
        }

        Row plus(Row other, Relation result) {
            List<Rational> total = new ArrayList<>();
            for (int i = 0; i < sum.size(); i++) {
                total.add(sum.get(i).add(other.sum.get(i)));
            }
            return new Row(total, result);
        }

        Row minus(Rational amount) {
            List<Rational> shifted = new ArrayList<>(sum);
            shifted.set(sum.size() - 1, constant().subtract(amount));
            return new Row(shifted, relation);
        }

        Rational constant() {
            return sum.get(sum.size() - 1);
        }
    }

    private Elimination() {}

    static boolean isSatisfiable(List<Row> rows, Row... more) {
        List<Row> all = new ArrayList<>(rows);
        all.addAll(List.of(more));
        List<Row> convex =
                all.stream().filter(row -> row.relation != Relation.UNEQUAL).toList();
        return isFeasible(convex)
                && all.stream()
                        .filter(row -> row.relation == Relation.UNEQUAL)
                        .allMatch(row -> isSatisfiable(convex, row.with(Relation.BELOW))
                                || isSatisfiable(
                                        convex, row.times(Rational.MINUS_ONE).with(Relation.BELOW)));
    }

    /** Whether the row's sum has the same value in all solutions of the satisfiable system. */
    static boolean isConstant(List<Row> rows, Row row) {
        // Names the sum by one more variable, and projects onto that.
        int width = row.sum.size() - 1;
        List<Row> projected = new ArrayList<>();
        for (Row given : rows) {
            if (given.relation != Relation.UNEQUAL) {
                projected.add(widened(given, Rational.ZERO));
            }
        }
        projected.add(widened(row, Rational.MINUS_ONE).with(Relation.EQUAL));
        for (int variable = 0; variable < width; variable++) {
            projected = eliminate(projected, variable);
        }
        Rational low = null;
        Rational high = null;
        for (Row limit : projected) {
            Rational slope = limit.sum.get(width);
            if (slope.isZero()) {
                continue;
            }
            Rational at = limit.constant().divide(slope).negate();
            if (slope.signum() > 0 || limit.relation == Relation.EQUAL) {
                high = high == null ? at : high.min(at);
            }
            if (slope.signum() < 0 || limit.relation == Relation.EQUAL) {
                low = low == null ? at : low.max(at);
            }
        }
        return low != null && low.equals(high);
    }

    private static Row widened(Row row, Rational coefficient) {
        List<Rational> sum = new ArrayList<>(row.sum);
        sum.add(sum.size() - 1, coefficient);
        return new Row(sum, row.relation);
    }

    private static boolean isFeasible(List<Row> rows) {
        List<Row> rest = rows;
        for (int variable = 0; !rest.isEmpty() && variable < rest.get(0).sum.size() - 1; variable++) {
            rest = eliminate(rest, variable);
        }
        return rest.stream().allMatch(row -> row.relation.holds(row.constant().signum()));
    }

    private static List<Row> eliminate(List<Row> rows, int variable) {
        for (Row pivot : rows) {
            Rational lead = pivot.sum.get(variable);
            if (pivot.relation == Relation.EQUAL && !lead.isZero()) {
                return rows.stream()
                        .map(row -> row.plus(
                                pivot.times(row.sum.get(variable).divide(lead).negate()), row.relation))
                        .toList();
            }
        }
        Set<Row> result = new LinkedHashSet<>();
        for (Row upper : rows) {
            Rational up = upper.sum.get(variable);
            if (up.isZero()) {
                result.add(upper);
            }
            for (Row lower : rows) {
                Rational down = lower.sum.get(variable).negate();
                if (up.signum() > 0 && down.signum() > 0) {
                    boolean strict = upper.relation == Relation.BELOW || lower.relation == Relation.BELOW;
                    result.add(upper.times(up.reciprocal())
                            .plus(lower.times(down.reciprocal()), strict ? Relation.BELOW : Relation.AT_MOST));
                }
            }
        }
        return new ArrayList<>(result);
    }
}
