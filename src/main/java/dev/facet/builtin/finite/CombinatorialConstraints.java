package dev.facet.builtin.finite;

import dev.facet.fd.Bound;
import dev.facet.fd.Circuit;
import dev.facet.fd.Domain;
import dev.facet.fd.GlobalCardinality;
import dev.facet.fd.IntVar;
import dev.facet.fd.Lexicographic;
import dev.facet.fd.Linear;
import dev.facet.fd.Network;
import dev.facet.fd.ReifiedLinear;
import dev.facet.fd.ReifiedMember;
import dev.facet.fd.Sum;
import dev.facet.fd.Table;
import dev.facet.machine.Registry;
import dev.facet.machine.Topic;
import dev.facet.store.finite.Comparison;
import dev.facet.store.finite.FiniteStore;
import dev.facet.store.finite.IntegerTerms;
import dev.facet.term.Atom;
import dev.facet.term.Expect;
import dev.facet.term.Functor;
import dev.facet.term.Functors;
import dev.facet.term.Lists;
import dev.facet.term.PrologError;
import dev.facet.term.Struct;
import dev.facet.term.Term;
import dev.facet.term.TermOrder;
import dev.facet.term.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Constraints on tables, counts, tours and orders. */
public final class CombinatorialConstraints implements Topic {
    @Override
    public void register(Registry registry) {
        Posting.register(
                registry,
                "tuples_in(+Tuples, +Rows)",
                "Each list in Tuples equals one of Rows, which are lists of integers.",
                CombinatorialConstraints::tuplesIn);
        Posting.register(
                registry,
                "global_cardinality(+Xs, +Pairs)",
                "Each of Xs is one of the keys of Pairs, and for each Key-Count there, Count of Xs are Key.",
                (store, args) -> cardinality(store, args[0], args[1], Atom.NIL));
        Posting.register(
                registry,
                "global_cardinality(+Xs, +Pairs, +Options)",
                "As global_cardinality/2. The option consistency(value) propagates less. With cost(Cost, Matrix), Cost"
                        + " adds up one entry from each row of Matrix: for row I, that of the key that element I takes.",
                (store, args) -> cardinality(store, args[0], args[1], args[2]));
        Posting.register(
                registry,
                "circuit(+Successors)",
                "Going from each position, counted from 1, to the one that Successors names there is a single round trip.",
                (store, args) -> Circuit.post(store.network(), store.variables(args[0])));
        Posting.register(
                registry,
                "lex_chain(+Lists)",
                "Each of Lists is lexicographically at most the next.",
                CombinatorialConstraints::lexChain);
        Posting.register(
                registry,
                "chain(+Xs, +Relation)",
                "Each of Xs stands in Relation to the next. Relation is a # comparison other than #\\=.",
                CombinatorialConstraints::chain);
        Posting.register(
                registry,
                "zcompare(?Order, ?A, ?B)",
                "Order is <, = or > as the integer A compares with B. Any of the three may be unknown.",
                CombinatorialConstraints::zcompare);
    }

    private static boolean tuplesIn(FiniteStore store, Term[] args) {
        List<Term> tuples = Expect.list(args[0]);
        Map<Integer, List<Bound[]>> byLength = new HashMap<>();
        for (Term row : Expect.list(args[1])) {
            Bound[] values = IntegerTerms.integers(row);
            byLength.computeIfAbsent(values.length, length -> new ArrayList<>()).add(values);
        }
        Map<Integer, Table.Rows> prepared = new HashMap<>();
        for (Term tuple : tuples) {
            IntVar[] cells = store.variables(tuple);
            Table.Rows rows =
                    prepared.computeIfAbsent(cells.length, n -> new Table.Rows(byLength.getOrDefault(n, List.of()), n));
            Network network = store.begin(Struct.of("tuples_in", Lists.of(tuple), args[1]));
            network.post(new Table(network, cells, rows));
        }
        return true;
    }

    private static boolean cardinality(FiniteStore store, Term list, Term pairs, Term options) {
        IntVar[] variables = store.variables(list);
        Map<Bound, IntVar> counts = new LinkedHashMap<>();
        for (Term item : Expect.list(pairs)) {
            if (!(Expect.nonvar(item) instanceof Struct pair) || pair.functor() != Functors.MINUS) {
                throw PrologError.domain("gcc_pair", item);
            }
            if (counts.put(IntegerTerms.integer(pair.first()), store.variable(pair.second())) != null) {
                throw PrologError.domain("gcc_unique_key_pairs", pairs);
            }
        }
        boolean flow = true;
        for (Term item : Expect.list(options)) {
            Term option = Expect.nonvar(item);
            if (option instanceof Struct cost && cost.functor() == Functor.of("cost", 2)) {
                if (!cost(store, variables, List.copyOf(counts.keySet()), cost)) {
                    return false;
                }
            } else if (TermOrder.identical(option, Struct.of("consistency", Atom.of("value")))) {
                flow = false;
            } else {
                throw PrologError.domain("global_cardinality_option", option);
            }
        }
        Map<Bound, IntVar> sorted = new TreeMap<>(counts);
        return GlobalCardinality.post(
                store.network(),
                variables,
                sorted.keySet().toArray(new Bound[0]),
                sorted.values().toArray(new IntVar[0]),
                flow);
    }

    private static boolean cost(FiniteStore store, IntVar[] variables, List<Bound> keys, Struct option) {
        Network network = store.network();
        List<Term> matrix = Expect.list(option.second());
        if (matrix.size() != variables.length) {
            return false;
        }
        Sum total = new Sum().add(-1, store.variable(option.first()));
        for (int i = 0; i < variables.length; i++) {
            Bound[] prices = IntegerTerms.integers(matrix.get(i));
            if (prices.length != keys.size()) {
                return false;
            }
            List<Bound[]> rows = new ArrayList<>();
            for (int k = 0; k < prices.length; k++) {
                rows.add(new Bound[] {keys.get(k), prices[k]});
            }
            IntVar price = network.newVariable(Domain.ALL);
            network.post(new Table(network, new IntVar[] {variables[i], price}, new Table.Rows(rows, 2)));
            total.add(1, price);
        }
        return network.propagate() && network.post(total.toZero(Linear.Relation.EQUAL));
    }

    private static boolean lexChain(FiniteStore store, Term[] args) {
        IntVar[] previous = null;
        for (Term list : Expect.list(args[0])) {
            IntVar[] current = store.variables(list);
            if (previous != null) {
                if (previous.length != current.length) {
                    return false;
                }
                store.network().post(new Lexicographic(store.network(), previous, current));
            }
            previous = current;
        }
        return true;
    }

    private static boolean chain(FiniteStore store, Term[] args) {
        store.variables(args[0]);
        Comparison comparison = Comparison.named(Expect.nonvar(args[1]));
        if (comparison == null || comparison == Comparison.UNEQUAL) {
            throw PrologError.domain("chain_relation", args[1]);
        }
        List<Term> items = Expect.list(args[0]);
        for (int i = 1; i < items.size(); i++) {
            if (!comparison.post(
                    store.machine(), items.get(i - 1).deref(), items.get(i).deref())) {
                return false;
            }
        }
        return true;
    }

    private static boolean zcompare(FiniteStore store, Term[] args) {
        IntVar a = store.variable(args[1]);
        IntVar b = store.variable(args[2]);
        if (a.equals(b) || (a.isFixed() && b.isFixed())) {
            int order = a.lower().compareTo(b.lower());
            return store.machine().unify(args[0], Atom.of(order < 0 ? "<" : order > 0 ? ">" : "="));
        }
        if (!(args[0].deref() instanceof Var unbound)) {
            Comparison comparison =
                    args[0] instanceof Atom order && order.name().length() == 1
                            ? Comparison.named(Atom.of("#" + order.name()))
                            : null;
            return comparison != null && comparison.post(store.machine(), args[1].deref(), args[2].deref());
        }
        IntVar order = store.order(unbound);
        Network network = store.network();
        IntVar below = network.newVariable(Domain.BOOLEAN);
        IntVar above = network.newVariable(Domain.BOOLEAN);
        IntVar equal = network.newVariable(Domain.BOOLEAN);
        return order != null
                && ReifiedLinear.post(network, Linear.difference(a, b, Linear.Relation.AT_MOST, Bound.MINUS_ONE), below)
                && ReifiedLinear.post(network, Linear.difference(b, a, Linear.Relation.AT_MOST, Bound.MINUS_ONE), above)
                && ReifiedLinear.post(network, Linear.difference(a, b, Linear.Relation.EQUAL, Bound.ZERO), equal)
                && network.post(new ReifiedMember(network, order, Domain.range(-1, -1), below))
                && network.post(new ReifiedMember(network, order, Domain.range(0, 0), equal))
                && network.post(new ReifiedMember(network, order, Domain.range(1, 1), above));
    }
}
