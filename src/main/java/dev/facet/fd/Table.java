package dev.facet.fd;

import java.util.ArrayList;
import java.util.List;

/**
 * Domain consistency for a tuple that must be a row of a relation, by simple tabular reduction (Ullmann, 2007). The
 * first {@code live} entries of {@code rows} are the rows whose values are all still possible.
 */
public final class Table extends Propagator {
    /** Rows of one length, prepared once for any number of tuples. */
    public static final class Rows {
        private final Column[] columns;
        private final int count;

        public Rows(List<Bound[]> rows, int arity) {
            count = rows.size();
            columns = new Column[arity];
            for (int c = 0; c < arity; c++) {
                Bound[] entries = new Bound[count];
                for (int r = 0; r < count; r++) {
                    entries[r] = rows.get(r)[c];
                }
                columns[c] = new Column(entries);
            }
        }
    }

    private final Column[] columns;
    private final int[] rows;
    private final TrailedInt live;

    public Table(Network network, IntVar[] tuple, Rows relation) {
        super(network, Event.DOMAIN, tuple);
        columns = relation.columns;
        rows = new int[relation.count];
        for (int r = 0; r < rows.length; r++) {
            rows[r] = r;
        }
        live = new TrailedInt(network.trail, rows.length);
        idempotent = true;
        dropRowsThatSplitVariables();
    }

    private void dropRowsThatSplitVariables() {
        int count = live.get();
        for (int a = 0; a < scope.length; a++) {
            for (int b = 0; b < a; b++) {
                boolean same = scope[a].representative().equals(scope[b].representative());
                for (int at = count - 1; same && at >= 0; at--) {
                    if (!columns[a].entry(rows[at]).equals(columns[b].entry(rows[at]))) {
                        swap(at, --count);
                    }
                }
            }
        }
        live.set(count);
    }

    private void swap(int i, int j) {
        int row = rows[i];
        rows[i] = rows[j];
        rows[j] = row;
    }

    @Override
    boolean propagate() {
        int count = live.get();
        for (int c = 0; c < scope.length; c++) {
            for (int at = count - 1; at >= 0; at--) {
                if (!scope[c].contains(columns[c].entry(rows[at]))) {
                    swap(at, --count);
                }
            }
        }
        if (count == 0) {
            return false;
        }
        live.set(count);
        for (int c = 0; c < scope.length; c++) {
            if (!scope[c].isFixed()) {
                columns[c].clearSupport();
                for (int at = 0; at < count; at++) {
                    columns[c].support(rows[at]);
                }
                if (!columns[c].keepSupported(scope[c])) {
                    return false;
                }
            }
        }
        return unfixedCount() > 1 || retire();
    }

    @Override
    boolean unified() {
        dropRowsThatSplitVariables();
        network.schedule(this);
        return true;
    }

    @Override
    public Condition meaning() {
        List<Condition> cases = new ArrayList<>();
        for (int at = 0; at < live.get(); at++) {
            List<Condition> cells = new ArrayList<>();
            for (int c = 0; c < scope.length; c++) {
                cells.add(new Condition.Member(scope[c], Domain.of(columns[c].entry(rows[at]))));
            }
            cases.add(new Condition.All(cells));
        }
        return new Condition.Any(cases);
    }
}
