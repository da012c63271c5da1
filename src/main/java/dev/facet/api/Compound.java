package dev.facet.api;

import java.util.ArrayList;
import java.util.List;

/** A structure such as {@code point(1, 2)}. It may be of any depth: comparing and printing it use no recursion. */
public record Compound(String name, List<Value> arguments) implements Value {
    /** Copies the arguments. */
    public Compound {
        arguments = List.copyOf(arguments);
    }

    /** A structure whose arguments are converted by {@link Value#of}. */
    public static Compound of(String name, Object... arguments) {
        List<Value> values = new ArrayList<>();
        for (Object argument : arguments) {
            values.add(Value.of(argument));
        }
        return new Compound(name, values);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Compound compound && ValueTrees.equal(this, compound);
    }

    @Override
    public int hashCode() {
        return ValueTrees.hash(this);
    }

    @Override
    public String toString() {
        return ValueText.of(this);
    }
}
