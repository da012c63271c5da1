package dev.facet.smtlib;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A stack of bindings in which a later one hides an earlier one of the same name until it is dropped. */
final class ScopedNames<V> {
    private record Binding<V>(
            String name, V value, @Nullable V hidden) {}

    private final Map<String, V> visible = new HashMap<>();
    private final List<Binding<V>> stack = new ArrayList<>();

    @Nullable
    V get(String name) {
        return visible.get(name);
    }

    void bind(String name, V value) {
        stack.add(new Binding<>(name, value, visible.put(name, value)));
    }

    int size() {
        return stack.size();
    }

    void truncate(int size) {
        while (stack.size() > size) {
            Binding<V> binding = stack.remove(stack.size() - 1);
            if (binding.hidden() == null) {
                visible.remove(binding.name());
            } else {
                visible.put(binding.name(), binding.hidden());
            }
        }
    }

    /** The values, oldest first. */
    List<V> values() {
        List<V> values = new ArrayList<>();
        for (Binding<V> binding : stack) {
            values.add(binding.value());
        }
        return values;
    }
}
