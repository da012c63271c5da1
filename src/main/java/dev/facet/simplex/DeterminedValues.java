package dev.facet.simplex;

import dev.facet.state.Trail;
import dev.facet.state.Undoable;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the variables that the fixed ones determine. A fixed variable is pivoted out of the basis unless its row holds
 * only fixed ones, and never enters it again; a variable is then determined exactly if its row holds only fixed ones.
 */
final class DeterminedValues implements Undoable {
    private final Tableau tableau;
    private final Trail trail;

    /** The variables that became fixed or were defined, of which the first {@code examined} have been dealt with. */
    private final List<Variable> news = new ArrayList<>();

    private int examined;

    DeterminedValues(Tableau tableau, Trail trail) {
        this.tableau = tableau;
        this.trail = trail;
    }

    void note(Variable variable) {
        news.add(variable);
        trail.push(this);
    }

    @Override
    public void undo() {
        news.remove(news.size() - 1);
    }

    /** Returns the variables newly determined. The values must be feasible. */
    List<Variable> take() {
        if (examined == news.size()) {
            return List.of();
        }
        List<Variable> found = new ArrayList<>();
        int from = examined;
        trail.push(new Undoable() {
            @Override
            public void undo() {
                examined = from;
                for (Variable variable : found) {
                    variable.determined = false;
                }
            }
        });
        examined = news.size();
        for (int i = from; i < examined; i++) {
            Variable variable = news.get(i);
            Row row = variable.row;
            int position = row != null && variable.isFixed() ? sparsestOpen(row) : -1;
            if (row != null && position >= 0) {
                tableau.pivot(row, position);
            }
        }
        for (int i = from; i < examined; i++) {
            Variable variable = news.get(i);
            examine(variable, found);
            for (int j = 0; j < variable.columnSize; j++) {
                examine(variable.rows[j].basic, found);
            }
        }
        return found;
    }

    private static void examine(Variable variable, List<Variable> found) {
        if (!variable.determined && (variable.row == null ? variable.isFixed() : isConstant(variable.row))) {
            variable.determined = true;
            found.add(variable);
        }
    }

    private static boolean isConstant(Row row) {
        for (int i = 0; i < row.size; i++) {
            if (!row.variables[i].isFixed()) {
                return false;
            }
        }
        return true;
    }

    private static int sparsestOpen(Row row) {
        int best = -1;
        for (int i = 0; i < row.size; i++) {
            Variable variable = row.variables[i];
            if ((best < 0 || variable.columnSize < row.variables[best].columnSize) && !variable.isFixed()) {
                best = i;
            }
        }
        return best;
    }
}
