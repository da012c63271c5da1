package dev.facet.compile;

import dev.facet.term.Atom;
import dev.facet.term.Attribute;
import dev.facet.term.AttributedVar;
import dev.facet.term.Bindings;
import dev.facet.term.Term;
import dev.facet.term.Var;

/** Runs a goal when its variable is bound. */
record Watch(Atom key, Term goal) implements Attribute {
    static boolean put(Bindings bindings, Term term, Term goal) {
        if (term instanceof Var variable && !(term instanceof AttributedVar)) {
            bindings.putAttribute(variable, new Watch(Atom.of("watch"), goal));
        }
        return true;
    }

    @Override
    public boolean bound(Bindings bindings, Term value) {
        bindings.schedule(goal);
        return true;
    }
}
