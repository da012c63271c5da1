package dev.facet.builtin.finite;

import dev.facet.fd.Domain;
import dev.facet.machine.Machine;
import dev.facet.machine.Registry;
import dev.facet.machine.Topic;
import dev.facet.store.finite.Comparison;
import dev.facet.store.finite.FiniteStore;
import dev.facet.store.finite.IntegerTerms;
import dev.facet.term.Expect;
import dev.facet.term.Num;
import dev.facet.term.Term;
import dev.facet.term.Var;
import java.util.List;

/** Domains and comparisons of integer expressions. */
public final class ArithmeticConstraints implements Topic {
    @Override
    public void register(Registry registry) {
        registry.det("'#='(?X, ?Y)", "The integer expressions X and Y are equal.", new Compare(Comparison.EQUAL));
        registry.det("'#\\='(?X, ?Y)", "The integer expressions X and Y differ.", new Compare(Comparison.UNEQUAL));
        registry.det("'#<'(?X, ?Y)", "The integer expression X is less than Y.", new Compare(Comparison.LESS));
        registry.det("'#>'(?X, ?Y)", "The integer expression X is greater than Y.", new Compare(Comparison.GREATER));
        registry.det("'#=<'(?X, ?Y)", "The integer expression X is at most Y.", new Compare(Comparison.AT_MOST));
        registry.det("'#>='(?X, ?Y)", "The integer expression X is at least Y.", new Compare(Comparison.AT_LEAST));
        registry.det(
                "in(?X, +Domain)",
                "X is an integer in Domain: an integer, Low..High, or domains joined by \\/. Low may be inf and High sup.",
                (machine, args) -> restrict(machine, List.of(args[0]), IntegerTerms.domain(args[1], machine.budget())));
        registry.det(
                "ins(+Xs, +Domain)",
                "Each element of the list Xs is an integer in Domain.",
                (machine, args) ->
                        restrict(machine, Expect.list(args[0]), IntegerTerms.domain(args[1], machine.budget())));
        registry.det(
                "integers(+Xs)",
                "Each element of the list Xs is an integer. They need no bounds, and mix freely with reals.",
                ArithmeticConstraints::integers);
    }

    private record Compare(Comparison comparison) implements Registry.Det {
        @Override
        public boolean run(Machine machine, Term[] args) {
            return comparison.post(machine, args[0], args[1]);
        }
    }

    private static boolean integers(Machine machine, Term[] args) {
        List<Term> items = Expect.list(args[0]);
        for (Term item : items) {
            if (item.deref() instanceof Num number && !number.isInteger()) {
                return false;
            }
        }
        return restrict(machine, items, Domain.ALL);
    }

    private static boolean restrict(Machine machine, List<Term> items, Domain domain) {
        FiniteStore store = FiniteStore.of(machine);
        for (Term item : items) {
            if (item.deref() instanceof Var
                    ? !store.variable(item).restrict(domain)
                    : !domain.contains(IntegerTerms.integer(item))) {
                return false;
            }
        }
        return store.settle();
    }
}
