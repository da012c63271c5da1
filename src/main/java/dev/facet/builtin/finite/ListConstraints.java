package dev.facet.builtin.finite;

import dev.facet.fd.AllDifferent;
import dev.facet.fd.AllDistinct;
import dev.facet.fd.Bound;
import dev.facet.fd.Element;
import dev.facet.fd.IntVar;
import dev.facet.fd.Sum;
import dev.facet.machine.Registry;
import dev.facet.machine.Topic;
import dev.facet.store.finite.Comparison;
import dev.facet.store.finite.Expressions;
import dev.facet.store.finite.FiniteStore;
import dev.facet.store.finite.IntegerTerms;
import dev.facet.term.Expect;
import dev.facet.term.Int;
import dev.facet.term.PrologError;
import dev.facet.term.Term;
import dev.facet.term.Var;
import java.util.Arrays;
import java.util.List;

/** The commonest constraints on lists of integers. */
public final class ListConstraints implements Topic {
    @Override
    public void register(Registry registry) {
        Posting.register(
                registry,
                "all_different(+Xs)",
                "The integers in Xs differ. The value of each known one is removed from the others.",
                (store, args) -> store.network().post(new AllDifferent(store.network(), store.variables(args[0]))));
        Posting.register(
                registry,
                "all_distinct(+Xs)",
                "The integers in Xs differ. Every value that belongs to no solution of this constraint is removed.",
                (store, args) -> AllDistinct.post(store.network(), store.variables(args[0])));
        Posting.register(
                registry,
                "sum(+Xs, +Relation, ?Expression)",
                "The sum of Xs stands in Relation, one of the six # comparisons, to Expression.",
                ListConstraints::sum);
        Posting.register(
                registry,
                "scalar_product(+Coefficients, +Xs, +Relation, ?Expression)",
                "The sum of Xs, each times its integer in Coefficients, stands in Relation to Expression.",
                (store, args) ->
                        product(store, IntegerTerms.integers(args[0]), store.variables(args[1]), args[2], args[3]));
        Posting.register(
                registry,
                "element(?Index, +Xs, ?Value)",
                "Value is the element of Xs at Index, counted from 1.",
                ListConstraints::element);
    }

    private static boolean sum(FiniteStore store, Term[] args) {
        IntVar[] variables = store.variables(args[0]);
        Bound[] ones = new Bound[variables.length];
        Arrays.fill(ones, Bound.ONE);
        return product(store, ones, variables, args[1], args[2]);
    }

    private static boolean product(FiniteStore store, Bound[] factors, IntVar[] variables, Term relation, Term value) {
        Comparison comparison = Comparison.named(Expect.nonvar(relation));
        if (comparison == null) {
            throw PrologError.domain("scalar_product_relation", relation);
        }
        if (factors.length != variables.length) {
            return false;
        }
        Sum sum = new Sum();
        for (int i = 0; i < factors.length; i++) {
            sum.add(factors[i], variables[i]);
        }
        return new Expressions(store).add(value, Bound.MINUS_ONE, sum) && store.post(comparison.toZero(sum));
    }

    private static boolean element(FiniteStore store, Term[] args) {
        if (args[0] instanceof Int index) {
            List<Term> items = Expect.list(args[1]);
            if (index.value() < 1 || index.value() > items.size()) {
                return false;
            }
            Term item = items.get((int) index.value() - 1);
            store.variable(item);
            if (!(args[2].deref() instanceof Var)) {
                Expect.integer(args[2]);
            }
            return store.machine().unify(item, args[2]);
        }
        return Element.post(
                store.network(), store.variable(args[0]), store.variables(args[1]), store.variable(args[2]));
    }
}
