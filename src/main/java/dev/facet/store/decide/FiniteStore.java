package dev.facet.store.decide;

import dev.facet.fd.IntVar;
import dev.facet.fd.Network;
import dev.facet.machine.Machine;
import dev.facet.store.linear.Unknown;
import dev.facet.term.Term;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A finite-domain store without variables. */
record FiniteStore(Network network) {
    static FiniteStore of(Machine machine) {
        return new FiniteStore(new Network(machine.trail(), machine.budget(), variables -> true));
    }

    static @Nullable IntVar find(Term term) {
        return null;
    }

    boolean isNeeded() {
        return false;
    }

    List<IntVar> variables() {
        return List.of();
    }

    @Nullable
    Unknown unknown(IntVar variable) {
        return null;
    }
}
