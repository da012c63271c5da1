package dev.facet.integer;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The bounds of the variables at one node of a search, in floats, with a log of their changes. The finite bounds of an
 * integer variable are integers.
 */
final class Box {
    /** Integers beyond this are too close together, relative to their size, for floats to guide a search among them. */
    static final double LARGEST = 1e12;

    final double[] lower;
    final double[] upper;
    final boolean[] integer;
    private int[] changedColumns = new int[64];
    private double[] formerBounds = new double[128];
    private int changes;

    /** The bounds of some columns, on top of those of an ancestor; the nodes below it share it. */
    static final class Patch {
        private final @Nullable Patch parent;
        private final int[] columns;
        private final double[] bounds;

        private Patch(@Nullable Patch parent, int[] columns, double[] bounds) {
            this.parent = parent;
            this.columns = columns;
            this.bounds = bounds;
        }
    }

    Box(Problem problem) {
        lower = new double[problem.size()];
        upper = new double[problem.size()];
        integer = new boolean[problem.size()];
        for (int j = 0; j < problem.size(); j++) {
            integer[j] = problem.isInteger(j);
            lower[j] = Outward.lower(problem.bounds().get(j).lower());
            upper[j] = Outward.upper(problem.bounds().get(j).upper());
            if (integer[j]) {
                lower[j] = Math.ceil(lower[j]);
                upper[j] = Math.floor(upper[j]);
            }
        }
    }

    int size() {
        return lower.length;
    }

    /** Intersects the bounds of a column with an interval; false if nothing is left. */
    boolean restrict(int column, double low, double high) {
        if (low > lower[column] || high < upper[column]) {
            if (changes == changedColumns.length) {
                changedColumns = Arrays.copyOf(changedColumns, 2 * changes);
                formerBounds = Arrays.copyOf(formerBounds, 4 * changes);
            }
            changedColumns[changes] = column;
            formerBounds[2 * changes] = lower[column];
            formerBounds[2 * changes++ + 1] = upper[column];
            if (low > lower[column]) {
                lower[column] = integer[column] ? Math.ceil(low) : low;
            }
            if (high < upper[column]) {
                upper[column] = integer[column] ? Math.floor(high) : high;
            }
        }
        return lower[column] <= upper[column];
    }

    /** Keeps the integers up to {@code floor}, or those above it. */
    boolean branch(int column, double floor, boolean up) {
        return up
                ? restrict(column, floor + 1, Double.POSITIVE_INFINITY)
                : restrict(column, Double.NEGATIVE_INFINITY, floor);
    }

    int mark() {
        return changes;
    }

    int changedColumn(int position) {
        return changedColumns[position];
    }

    void undoTo(int mark) {
        while (changes > mark) {
            int column = changedColumns[--changes];
            lower[column] = formerBounds[2 * changes];
            upper[column] = formerBounds[2 * changes + 1];
        }
    }

    Patch patchSince(int mark, @Nullable Patch parent) {
        int[] columns = Arrays.copyOfRange(changedColumns, mark, changes);
        double[] bounds = new double[2 * columns.length];
        for (int i = 0; i < columns.length; i++) {
            bounds[2 * i] = lower[columns[i]];
            bounds[2 * i + 1] = upper[columns[i]];
        }
        return new Patch(parent, columns, bounds);
    }

    /** Restricts the box by a patch and all its ancestors; false if nothing is left. */
    boolean apply(@Nullable Patch last) {
        for (Patch patch = last; patch != null; patch = patch.parent) {
            for (int i = 0; i < patch.columns.length; i++) {
                if (!restrict(patch.columns[i], patch.bounds[2 * i], patch.bounds[2 * i + 1])) {
                    return false;
                }
            }
        }
        return true;
    }
}
