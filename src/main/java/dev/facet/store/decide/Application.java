package dev.facet.store.decide;

import dev.facet.store.linear.LinearForm;
import dev.facet.term.Functor;
import dev.facet.term.Term;
import java.util.ArrayList;
import java.util.List;

/**
 * That an unknown function has a value at some arguments.
 *
 * @param goal the {@code uf/2} goal that says so
 */
record Application(Functor function, List<LinearForm> arguments, LinearForm value, Term goal) {
    List<LinearForm> forms() {
        List<LinearForm> forms = new ArrayList<>(arguments);
        forms.add(value);
        return forms;
    }
}
