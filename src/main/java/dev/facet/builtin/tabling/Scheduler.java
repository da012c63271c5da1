package dev.facet.builtin.tabling;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/**
 * Decides when tables are complete, by Tarjan's algorithm for strongly connected components. A table that depends on no
 * older incomplete table leads all younger incomplete ones, and they are completed together.
 */
final class Scheduler {
    private final List<Table> incomplete = new ArrayList<>();
    private final ArrayDeque<Table> running = new ArrayDeque<>();

    /** Notes that the clauses of a table that is due are about to run. */
    void start(Table table) {
        if (table.position < 0) {
            table.position = incomplete.size();
            table.oldestDependency = table.position;
            incomplete.add(table);
        }
        table.state = Table.State.RUNNING;
        running.push(table);
    }

    /** Notes that the newest running table reads an incomplete one. */
    void dependOn(Table table) {
        Table reader = running.element();
        reader.oldestDependency = Math.min(reader.oldestDependency, table.oldestDependency);
    }

    /** Notes that the clauses of the newest running table are exhausted. Afterwards it may be due again. */
    void finish() {
        Table table = running.pop();
        table.state = Table.State.WAITING;
        if (table.oldestDependency < table.position) {
            return;
        }
        List<Table> group = incomplete.subList(table.position, incomplete.size());
        boolean missed = false;
        for (Table member : group) {
            missed |= member.missed;
        }
        for (Table member : group) {
            if (missed) {
                reopen(member);
            } else if (member.state == Table.State.WAITING) {
                member.complete();
            } else {
                member.position = -1;
            }
        }
        if (!missed) {
            group.clear();
        }
    }

    /** Notes that an exception ended the newest running table. The answers so far stay, since they are answers. */
    void abandon() {
        Table table = running.pop();
        if (table.oldestDependency < table.position) {
            table.state = Table.State.DUE;
            dependOn(table);
            return;
        }
        List<Table> group = incomplete.subList(table.position, incomplete.size());
        for (Table member : group) {
            reopen(member);
            member.position = -1;
        }
        group.clear();
    }

    private static void reopen(Table table) {
        table.state = Table.State.DUE;
        table.drained = false;
        table.missed = false;
    }
}
