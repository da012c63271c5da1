package dev.facet.store.decide;

import dev.facet.fd.Bound;
import dev.facet.fd.IntVar;
import dev.facet.machine.Machine;
import dev.facet.store.finite.FiniteStore;
import dev.facet.store.linear.Constraint;
import dev.facet.store.linear.LinearForm;
import dev.facet.store.linear.LinearStore;
import dev.facet.store.linear.Nonlinear;
import dev.facet.store.linear.Premises;
import dev.facet.store.linear.Relation;
import dev.facet.store.linear.StoreListener;
import dev.facet.store.linear.Unknown;
import dev.facet.term.Atom;
import dev.facet.term.Num;
import dev.facet.term.Struct;
import dev.facet.term.Term;
import java.util.function.Consumer;

/** Keeps the {@link History} of the current branch. */
final class Recorder implements StoreListener {
    private final LinearStore store;
    private final Machine machine;
    private History history;

    Recorder(LinearStore store) {
        this.store = store;
        machine = store.machine();
        history = new History(machine);
    }

    History history() {
        return history;
    }

    void add(Term origin, Consumer<Part> filing) {
        History former = history;
        history = former.with(origin, filing);
        machine.trail().push(() -> history = former);
    }

    /** The constraint that brings a finite domain into the store may fail before anything else is announced. */
    @Override
    public boolean entered(Unknown unknown) {
        if (machine.isExplaining() && !unknown.isAuxiliary()) {
            IntVar finite = FiniteStore.find(store.termOf(unknown));
            if (finite != null) {
                madeInteger(unknown);
                addBound(unknown, finite.lower(), false);
                addBound(unknown, finite.upper(), true);
            }
        }
        return true;
    }

    private void addBound(Unknown unknown, Bound bound, boolean upper) {
        if (bound.isFinite()) {
            LinearForm excess =
                    LinearForm.of(unknown).plus(LinearCase.rational(bound).negate());
            Term origin = Struct.of(upper ? "=<" : ">=", store.termOf(unknown), Num.of(bound.toBigInteger()));
            add(
                    origin,
                    part -> part.constraints.add(new Constraint(upper ? excess : excess.negate(), Relation.AT_MOST)));
        }
    }

    @Override
    public boolean madeInteger(Unknown unknown) {
        add(
                Atom.of(Premises.INTEGRALITY),
                part -> part.integral.add(LinearForm.of(unknown).current()));
        return true;
    }

    @Override
    public boolean delayed(Nonlinear nonlinear) {
        if (nonlinear.operation().isPiecewise()) {
            add(nonlinear.origin(), part -> part.piecewise.add(nonlinear));
        }
        return true;
    }
}
