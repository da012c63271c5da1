package dev.facet.smt;

import dev.facet.number.DeltaRational;
import dev.facet.number.Rational;
import dev.facet.sat.IntList;
import dev.facet.sat.SatSolver;
import dev.facet.simplex.Bound;
import dev.facet.simplex.Row;
import dev.facet.simplex.Simplex;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Propagates the atoms that follow from a short row of the tableau and the bounds of its other variables. Floating
 * point picks the candidates, and each is confirmed exactly.
 *
 * <p>A row is read as {@code 0 = sum - basic}, with the basic variable at position -1. The bounds are mirrored in
 * {@code rough}, lower at {@code 2v} and upper at {@code 2v + 1}, with NaN for none.
 */
final class BoundRefinement {
    private static final int LONGEST_ROW = 30;
    private static final int LONGEST_COLUMN = 1000;
    private static final double TOLERANCE = 1e-9;

    private final SatSolver sat;
    private final Simplex simplex;
    private final BoundAtoms atoms;
    private final IntList tightened = new IntList();
    private final IntList explanations = new IntList();
    private final IntList changes = new IntList();
    private final IntList levels = new IntList();
    private double[] rough = new double[0];
    private double[] replaced = new double[16];
    private long[] visits = new long[0];
    private long round;

    BoundRefinement(SatSolver sat, Simplex simplex, BoundAtoms atoms) {
        this.sat = sat;
        this.simplex = simplex;
        this.atoms = atoms;
    }

    void addVariable(int variable) {
        if (2 * variable == rough.length) {
            rough = Arrays.copyOf(rough, 4 * variable + 16);
            visits = Arrays.copyOf(visits, rough.length);
            Arrays.fill(rough, 2 * variable, rough.length, Double.NaN);
        }
    }

    /** Takes note that an atom has become the bound of its variable. */
    void note(BoundAtom atom, boolean isUpper) {
        int slot = slot(atom.upper.variable(), isUpper);
        if (changes.size() == replaced.length) {
            replaced = Arrays.copyOf(replaced, 2 * replaced.length);
        }
        replaced[changes.size()] = rough[slot];
        changes.add(slot);
        rough[slot] = isUpper ? atom.roughUpper : atom.roughLower;
        tightened.add(slot);
    }

    void push() {
        levels.add(changes.size());
        levels.add(explanations.size());
    }

    void backtrack(int level) {
        while (changes.size() > levels.get(2 * level)) {
            int slot = changes.pop();
            rough[slot] = replaced[changes.size()];
        }
        explanations.truncate(levels.get(2 * level + 1));
        levels.truncate(2 * level);
        tightened.clear();
    }

    void explain(BoundAtom atom, IntList reasons) {
        for (int i = 1; i <= explanations.get(atom.explanation); i++) {
            reasons.add(explanations.get(atom.explanation + i));
        }
    }

    /** Visits the rows in which a bound was tightened since the last call. */
    void propagate() {
        round++;
        while (!tightened.isEmpty()) {
            int slot = tightened.pop();
            int variable = slot >> 1;
            boolean isUpper = (slot & 1) == 1;
            Row own = simplex.row(variable);
            if (own != null) {
                visit(own, !isUpper);
            } else if (simplex.columnSize(variable) <= LONGEST_COLUMN) {
                for (int i = 0, size = simplex.columnSize(variable); i < size; i++) {
                    Row row = simplex.columnRow(variable, i);
                    if (row.size() <= LONGEST_ROW) {
                        visit(row, row.isPositive(simplex.columnPosition(variable, i)) == isUpper);
                    }
                }
            }
        }
    }

    /** Draws conclusions from the greatest, or the least, value that the terms of a row can have together. */
    private void visit(Row row, boolean greatest) {
        int basic = row.basic();
        if (row.size() > LONGEST_ROW || visits[slot(basic, greatest)] == round) {
            return;
        }
        visits[slot(basic, greatest)] = round;
        double total = -rough[slot(basic, !greatest)];
        int unbounded = Double.isNaN(total) ? -1 : row.size();
        total = unbounded < 0 ? 0 : total;
        for (int i = 0; i < row.size(); i++) {
            double limit = rough[slot(row.variable(i), row.isPositive(i) == greatest)];
            if (!Double.isNaN(limit)) {
                total += row.approximate(i) * limit;
            } else if (unbounded < row.size()) {
                return;
            } else {
                unbounded = i;
            }
        }
        if (unbounded < row.size()) {
            consider(row, unbounded, greatest, total);
            return;
        }
        for (int i = -1; i < row.size(); i++) {
            double factor = i < 0 ? -1 : row.approximate(i);
            consider(row, i, greatest, total - factor * rough[slot(variable(row, i), (factor > 0) == greatest)]);
        }
    }

    private void consider(Row row, int position, boolean greatest, double others) {
        double factor = position < 0 ? -1 : row.approximate(position);
        int variable = variable(row, position);
        boolean isUpper = (factor > 0) != greatest;
        double limit = -others / factor;
        if (!(isUpper ? limit > rough[slot(variable, true)] : limit < rough[slot(variable, false)])
                && mayImplyOpenAtom(atoms.ladder(variable), limit, isUpper)) {
            confirm(row, position, greatest);
        }
    }

    /** The open atoms are a stretch of the ladder, and the weakest conclusion is at one end of it. */
    private boolean mayImplyOpenAtom(List<BoundAtom> ladder, double limit, boolean isUpper) {
        double margin = TOLERANCE * (1 + Math.abs(limit));
        for (int i = 0; i < ladder.size(); i++) {
            BoundAtom atom = ladder.get(isUpper ? ladder.size() - 1 - i : i);
            if (isUpper ? limit > atom.roughLower + margin : limit < atom.roughUpper - margin) {
                return false;
            }
            if (sat.isOpen(atom.literal)) {
                return true;
            }
        }
        return false;
    }

    private void confirm(Row row, int position, boolean greatest) {
        int start = explanations.size();
        explanations.add(row.size());
        DeltaRational others = DeltaRational.ZERO;
        for (int i = -1; i < row.size(); i++) {
            if (i != position) {
                Rational factor = coefficient(row, i);
                int variable = variable(row, i);
                Bound bound = Objects.requireNonNull(
                        (factor.signum() > 0) == greatest ? simplex.upper(variable) : simplex.lower(variable));
                others = others.addProduct(factor, bound.value());
                explanations.add(bound.reason());
            }
        }
        DeltaRational limit = others.divide(coefficient(row, position).negate());
        boolean isUpper = (coefficient(row, position).signum() > 0) != greatest;
        BoundAtom atom = atoms.impliedBy(variable(row, position), limit, isUpper);
        if (atom != null && sat.isOpen(atom.literal)) {
            atom.explanation = start;
            sat.imply(atom.bound(isUpper).reason());
        } else {
            explanations.truncate(start);
        }
    }

    private static int variable(Row row, int position) {
        return position < 0 ? row.basic() : row.variable(position);
    }

    private static Rational coefficient(Row row, int position) {
        return position < 0 ? Rational.MINUS_ONE : row.coefficient(position);
    }

    private static int slot(int variable, boolean isUpper) {
        return 2 * variable + (isUpper ? 1 : 0);
    }
}
