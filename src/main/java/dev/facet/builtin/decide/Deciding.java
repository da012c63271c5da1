package dev.facet.builtin.decide;

import dev.facet.machine.Machine;
import dev.facet.machine.Registry;
import dev.facet.machine.Topic;
import dev.facet.store.decide.StoreDecider;
import dev.facet.store.linear.LinearStore;
import dev.facet.term.Expect;
import dev.facet.term.Term;
import dev.facet.term.Var;

/** Declaring integers and unknown functions, and asking for a solution. */
public final class Deciding implements Topic {
    @Override
    public void register(Registry registry) {
        registry.det(
                "integers(+Vars)",
                "Restricts the variables of a list to the integers. They need no bounds, and mix freely with reals.",
                (machine, args) -> integers(machine, args[0]));
        registry.det(
                "satisfiable",
                "The store has a solution. Decides integers, formulas and finite domains completely, and binds nothing.",
                (machine, args) -> LinearStore.of(machine).isSatisfiable());
        registry.det(
                "solve(+Vars)",
                "Binds the variables of a list to one solution of the store, once. They need no bounds.",
                (machine, args) -> OneSolution.bind(machine, args[0]));
        registry.det(
                "uf(+Call, ?Value)",
                "Value is an unknown function of the numeric arguments of Call: equal arguments give equal values.",
                (machine, args) -> StoreDecider.of(machine).postApplication(Expect.compound(args[0]), args[1]));
    }

    private static boolean integers(Machine machine, Term list) {
        LinearStore store = LinearStore.of(machine);
        store.loadExtensions();
        for (Term element : Expect.list(list)) {
            Term value = element.deref();
            boolean possible = value instanceof Var variable
                    ? store.makeInteger(store.unknownOf(variable))
                    : Expect.number(value).toRational().isInteger();
            if (!possible) {
                return false;
            }
        }
        return true;
    }
}
