package dev.facet.builtin.reals;

import dev.facet.machine.Machine;
import dev.facet.store.linear.ArithmeticTerms;
import dev.facet.store.linear.Comparison;
import dev.facet.store.linear.LinearStore;
import dev.facet.term.Num;
import dev.facet.term.Struct;
import dev.facet.term.Term;
import dev.facet.term.Var;
import java.util.ArrayDeque;

/** Unification in {@code .clp}, where an operation on numbers stands for its value and one on anything else is data. */
final class ArithmeticUnification {
    /** @param deep whether the pattern is inside {@code eval/1}, where operations within other data count too */
    private record Pair(Term term, Term pattern, boolean deep) {}

    private ArithmeticUnification() {}

    /** Unifies two terms that are both written as operations. */
    static boolean unify(Machine machine, Term left, Term right, Term origin) {
        boolean leftIsNumber = ArithmeticTerms.isArithmetic(left);
        if (leftIsNumber && ArithmeticTerms.isArithmetic(right)) {
            return LinearStore.of(machine).post(Comparison.EQUAL, left, right, origin);
        }
        Var data = machine.newVar();
        return match(machine, data, leftIsNumber ? right : left, origin)
                && match(machine, data, leftIsNumber ? left : right, origin);
    }

    /** Unifies a term that is data, whatever its functors, with a pattern that is written as an operation. */
    static boolean match(Machine machine, Term term, Term pattern, Term origin) {
        if (isEquation(term.deref(), pattern)) {
            return LinearStore.of(machine).post(Comparison.EQUAL, term, pattern, origin);
        }
        ArrayDeque<Pair> pending = new ArrayDeque<>();
        for (Pair next = new Pair(term, pattern, false); next != null; next = pending.poll()) {
            machine.budget().tick();
            if (!step(machine, next, origin, pending)) {
                return false;
            }
        }
        return true;
    }

    private static boolean isEquation(Term term, Term pattern) {
        return (term instanceof Var || term instanceof Num) && ArithmeticTerms.isArithmetic(pattern);
    }

    private static boolean step(Machine machine, Pair pair, Term origin, ArrayDeque<Pair> pending) {
        Term term = pair.term().deref();
        if (!(pair.pattern().deref() instanceof Struct pattern)
                || !(pair.deep() || ArithmeticTerms.isOperation(pattern.functor()))) {
            return machine.unify(term, pair.pattern());
        }
        if (isEquation(term, pattern)) {
            return machine.wake() && LinearStore.of(machine).post(Comparison.EQUAL, term, pattern, origin);
        }
        if (pattern.is(ArithmeticTerms.EVAL)) {
            pending.push(new Pair(term, pattern.first(), true));
            return true;
        }
        if (term instanceof Var && !machine.unify(term, skeleton(machine, pattern))) {
            return false;
        }
        if (!(term.deref() instanceof Struct data && data.functor() == pattern.functor())) {
            return false;
        }
        for (int i = data.arity() - 1; i >= 0; i--) {
            pending.push(new Pair(data.arg(i), pattern.arg(i), pair.deep()));
        }
        return true;
    }

    /** Keeps the atomic arguments, so that an error about the structure can show them. */
    private static Struct skeleton(Machine machine, Struct pattern) {
        Term[] arguments = new Term[pattern.arity()];
        for (int i = 0; i < arguments.length; i++) {
            Term argument = pattern.arg(i).deref();
            arguments[i] = argument instanceof Struct ? machine.newVar() : argument;
        }
        return Struct.of(pattern.functor(), arguments);
    }
}
