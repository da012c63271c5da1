package dev.facet.compile;

import dev.facet.machine.Machine;
import dev.facet.term.Int;
import dev.facet.term.Num;
import dev.facet.term.Term;
import dev.facet.term.Var;

/** The small steps that compiled code calls rather than spells out. The JIT compiler inlines them. */
public final class Support {
    private Support() {}

    public static boolean matchAtom(Machine machine, Term term, Term atom) {
        Term value = term.deref();
        if (value instanceof Var variable) {
            machine.bind(variable, atom);
            return true;
        }
        return value == atom;
    }

    public static boolean matchNumber(Machine machine, Term term, Term number) {
        Term value = term.deref();
        if (value instanceof Var variable) {
            machine.bind(variable, number);
            return true;
        }
        return value instanceof Int integer ? integer.equals(number) : value.equals(number);
    }

    public static Num value(Machine machine, Term term) {
        return term.deref() instanceof Num number ? number : machine.evaluator().evaluate(term);
    }

    /** The constants of the unit that the class belongs to. */
    public static Object[] constants(Class<?> generated) {
        return ((Unit.Loader) generated.getClassLoader()).constants.toArray();
    }
}
