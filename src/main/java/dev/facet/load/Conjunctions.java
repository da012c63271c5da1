package dev.facet.load;

import dev.facet.term.Atom;
import dev.facet.term.Functors;
import dev.facet.term.Struct;
import dev.facet.term.Term;
import java.util.List;

/** Joins goals with commas. */
final class Conjunctions {
    private Conjunctions() {}

    static Term of(List<Term> goals) {
        Term body = goals.isEmpty() ? Atom.TRUE : goals.get(goals.size() - 1);
        for (int i = goals.size() - 2; i >= 0; i--) {
            body = Struct.of(Functors.COMMA, goals.get(i), body);
        }
        return body;
    }
}
