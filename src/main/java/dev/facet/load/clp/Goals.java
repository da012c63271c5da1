package dev.facet.load.clp;

import dev.facet.term.Atom;
import dev.facet.term.Functors;
import dev.facet.term.Struct;
import dev.facet.term.Term;
import dev.facet.term.TermStack;
import java.util.ArrayList;
import java.util.List;

/** Builds the control constructs of translated code. */
final class Goals {
    private Goals() {}

    static Term all(List<Term> goals) {
        Term conjunction = goals.isEmpty() ? Atom.TRUE : goals.get(goals.size() - 1);
        for (int i = goals.size() - 2; i >= 0; i--) {
            conjunction = Struct.of(Functors.COMMA, goals.get(i), conjunction);
        }
        return conjunction;
    }

    static Term both(Term first, Term second) {
        return first == Atom.TRUE ? second : Struct.of(Functors.COMMA, first, second);
    }

    static Term ifThenElse(Term condition, Term then, Term otherwise) {
        return condition == Atom.TRUE
                ? then
                : Struct.of(Functors.SEMICOLON, Struct.of(Functors.ARROW, condition, then), otherwise);
    }

    static Term unify(Term left, Term right) {
        return Struct.of(Functors.EQUALS, left, right);
    }

    static List<Term> conjuncts(Term body) {
        List<Term> goals = new ArrayList<>();
        TermStack pending = new TermStack();
        pending.push(body);
        while (!pending.isEmpty()) {
            Term goal = pending.pop().deref();
            if (goal instanceof Struct pair && pair.functor() == Functors.COMMA) {
                pending.push(pair.second());
                pending.push(pair.first());
            } else {
                goals.add(goal);
            }
        }
        return goals;
    }
}
