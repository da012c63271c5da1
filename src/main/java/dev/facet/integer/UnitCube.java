package dev.facet.integer;

import dev.facet.number.DeltaRational;
import dev.facet.number.Rational;
import dev.facet.state.Budget;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The test of Bromberger and Weidenbach: if a cube of side one fits into a polyhedron, its centre rounds to a solution. */
final class UnitCube {
    private static final Rational HALF = Rational.of(1, 2);

    private UnitCube() {}

    /** A solution, at the cost of one linear program, if the polyhedron is roomy enough. */
    static @Nullable Candidate fit(Problem problem, Budget budget) {
        List<Row> shrunk = new ArrayList<>();
        for (Row row : problem.constraints()) {
            Range range = centres(row, problem);
            if (range.isEmpty()) {
                return null;
            }
            shrunk.add(new Row(row.form(), range));
        }
        ExactRelaxation centres = new ExactRelaxation(
                new Problem(problem.integers(), Collections.nCopies(problem.size(), Range.ALL), shrunk, Form.ZERO),
                budget);
        if (!centres.isFeasible()) {
            return null;
        }
        List<Rational> point = new ArrayList<>(centres.candidate().point());
        problem.integers().stream()
                .forEach(variable -> point.set(variable, Diophantine.nearestInteger(point.get(variable))));
        return Candidate.at(point, problem);
    }

    /** Where a form may be at the centre. An integer form may come within less than one of being out of its range. */
    private static Range centres(Row row, Problem problem) {
        Form form = row.form();
        Rational reach = Rational.ZERO;
        for (int i = 0; i < form.size(); i++) {
            reach = problem.isInteger(form.variable(i))
                    ? reach.add(form.coefficient(i).abs())
                    : reach;
        }
        Range range = row.range();
        boolean integral =
                form.isOver(problem::isInteger) && form.content().isInteger() && range.equals(range.roundedInwards());
        DeltaRational margin = integral
                ? DeltaRational.above(reach.multiply(HALF).subtract(Rational.ONE))
                : DeltaRational.of(reach.multiply(HALF));
        return new Range(
                range.lower() == null ? null : range.lower().add(margin),
                range.upper() == null ? null : range.upper().subtract(margin));
    }
}
