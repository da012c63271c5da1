package dev.facet.builtin.finite;

import dev.facet.machine.Machine;
import dev.facet.machine.Registry;
import dev.facet.store.finite.FiniteStore;
import dev.facet.term.Atom;
import dev.facet.term.Struct;
import dev.facet.term.Term;

/** A built-in that posts propagators in the name of its own goal, and then settles the store. */
record Posting(Atom name, Posting.Body body) implements Registry.Det {
    @FunctionalInterface
    interface Body {
        boolean post(FiniteStore store, Term[] args);
    }

    static void register(Registry registry, String signature, String doc, Body body) {
        registry.det(signature, doc, new Posting(Atom.of(signature.substring(0, signature.indexOf('('))), body));
    }

    @Override
    public boolean run(Machine machine, Term[] args) {
        FiniteStore store = FiniteStore.of(machine);
        store.begin(Struct.of(name, args.clone()));
        return body.post(store, args) && store.settle();
    }
}
