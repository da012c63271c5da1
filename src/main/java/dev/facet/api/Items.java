package dev.facet.api;

import java.util.List;

/** A proper list. It may be of any depth: comparing and printing it use no recursion. */
public record Items(List<Value> elements) implements Value {
    /** Copies the elements. */
    public Items {
        elements = List.copyOf(elements);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Items items && ValueTrees.equal(this, items);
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
