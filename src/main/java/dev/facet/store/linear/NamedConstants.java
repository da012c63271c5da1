package dev.facet.store.linear;

import dev.facet.machine.Machine;
import dev.facet.number.Rational;
import dev.facet.term.Atom;
import dev.facet.term.Expect;
import dev.facet.term.Functor;
import dev.facet.term.Num;
import dev.facet.term.PrologError;
import dev.facet.term.Term;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;

/** The numbers that CLP(R) writes as {@code #Name}: a few built in, and those a program declares. */
public final class NamedConstants {
    public static final Functor FUNCTOR = Functor.of("#", 1);

    private final Map<Atom, Num> values = new HashMap<>();

    private NamedConstants() {
        put("p", Rational.exact(Math.PI));
        put("pi", Rational.exact(Math.PI));
        put("p_2", Rational.exact(Math.PI / 2));
        put("p_4", Rational.exact(Math.PI / 4));
        put("e", Rational.exact(Math.E));
        put("sqrt2", Rational.exact(Math.sqrt(2)));
        put("sqrt1_2", Rational.exact(Math.sqrt(0.5)));
        put("c", Rational.of(299_792_458));
        put("g", Rational.of(new BigDecimal("9.80665")));
        put("h", Rational.of(new BigDecimal("6.62607015e-34")));
        put("ec", Rational.of(new BigDecimal("1.602176634e-19")));
    }

    private void put(String name, Rational value) {
        values.put(Atom.of(name), Num.of(value));
    }

    private static NamedConstants of(Machine machine) {
        return machine.service(NamedConstants.class, unused -> new NamedConstants());
    }

    public static void declare(Machine machine, Atom name, Num value) {
        of(machine).values.put(name, value);
    }

    public static Num valueOf(Machine machine, Term name) {
        Num value = of(machine).values.get(Expect.atom(name));
        if (value == null) {
            throw PrologError.existence("constant", name);
        }
        return value;
    }
}
