package dev.facet.integer;

import dev.facet.number.Rational;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * To minimise a form over the points that satisfy every bound and row, and whose marked variables are integers.
 *
 * @param bounds by variable
 */
record Problem(BitSet integers, List<Range> bounds, List<Row> rows, Form objective) {
    int size() {
        return bounds.size();
    }

    boolean isInteger(int variable) {
        return integers.get(variable);
    }

    Problem withRow(Row row) {
        List<Row> more = new ArrayList<>(rows);
        more.add(row);
        return new Problem(integers, bounds, more, objective);
    }

    Problem withoutObjective() {
        return new Problem(integers, bounds, rows, Form.ZERO);
    }

    /** The bounds, written as rows, and then the rows. */
    List<Row> constraints() {
        List<Row> all = new ArrayList<>();
        for (int variable = 0; variable < size(); variable++) {
            if (!bounds.get(variable).equals(Range.ALL)) {
                all.add(new Row(Form.of(variable), bounds.get(variable)));
            }
        }
        all.addAll(rows);
        return all;
    }

    boolean isSolvedBy(List<Rational> point) {
        for (int variable = 0; variable < size(); variable++) {
            Rational value = point.get(variable);
            if (!bounds.get(variable).contains(value) || (isInteger(variable) && !value.isInteger())) {
                return false;
            }
        }
        for (Row row : rows) {
            if (!row.holdsAt(point)) {
                return false;
            }
        }
        return true;
    }
}
