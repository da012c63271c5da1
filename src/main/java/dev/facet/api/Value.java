package dev.facet.api;

import java.util.List;

/**
 * An immutable term that belongs to no engine. Every exact number is a {@link Fraction}, every proper list an
 * {@link Items}, and any other structure a {@link Compound}. {@code toString} gives canonical source text.
 */
public sealed interface Value permits Fraction, Compound, Items, Value.Atom, Value.Text, Value.Real, Value.Variable {

    /**
     * Converts a Java object: a number, a string or character (to an atom), a boolean (to {@code true} or
     * {@code false}), a {@link List} of such objects, or a value. Nothing is parsed.
     *
     * @throws IllegalArgumentException for any other object
     */
    static Value of(Object object) {
        return JavaValues.convert(object);
    }

    /** A symbolic constant. */
    record Atom(String name) implements Value {
        @Override
        public String toString() {
            return ValueText.of(this);
        }
    }

    /** A string. */
    record Text(String text) implements Value {
        @Override
        public String toString() {
            return ValueText.of(this);
        }
    }

    /** A floating-point number. The {@link Dialect#CLP} dialect reads it as the decimal that it prints as. */
    record Real(double value) implements Value {
        @Override
        public String toString() {
            return ValueText.of(this);
        }
    }

    /** An unbound variable. Within one answer or one query, equal names mean the same variable. */
    record Variable(String name) implements Value {
        @Override
        public String toString() {
            return name;
        }
    }
}
