package dev.facet.smt;

import static dev.facet.sat.Literals.FALSE;
import static dev.facet.sat.Literals.TRUE;
import static dev.facet.sat.Literals.not;

import dev.facet.sat.IntList;
import dev.facet.sat.SatSolver;

/** Tseitin's definitions: each method returns a literal that is equivalent to a connective over other literals. */
final class Gates {
    private final SatSolver sat;

    Gates(SatSolver sat) {
        this.sat = sat;
    }

    int and(int... inputs) {
        IntList open = new IntList();
        for (int input : inputs) {
            if (sat.isFact(not(input))) {
                return FALSE;
            }
            if (!sat.isFact(input)) {
                open.add(input);
            }
        }
        if (open.size() <= 1) {
            return open.isEmpty() ? TRUE : open.get(0);
        }
        int output = sat.newLiteral(null);
        int[] converse = new int[open.size() + 1];
        for (int i = 0; i < open.size(); i++) {
            sat.addClause(not(output), open.get(i));
            converse[i] = not(open.get(i));
        }
        converse[open.size()] = output;
        sat.addClause(converse);
        return output;
    }

    int iff(int left, int right) {
        return ite(left, right, not(right));
    }

    int ite(int condition, int then, int otherwise) {
        if (sat.isFact(condition) || then == otherwise) {
            return then;
        }
        if (sat.isFact(not(condition))) {
            return otherwise;
        }
        int output = sat.newLiteral(null);
        equateIf(condition, output, then);
        equateIf(not(condition), output, otherwise);
        if (then != not(otherwise)) {
            // Implied by the rest, but they propagate before the condition is known.
            sat.addClause(not(then), not(otherwise), output);
            sat.addClause(then, otherwise, not(output));
        }
        return output;
    }

    void equateIf(int condition, int left, int right) {
        sat.addClause(not(condition), not(left), right);
        sat.addClause(not(condition), left, not(right));
    }
}
