package dev.facet.api;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Equality and hashing of nested values, with the pending work on the heap. */
final class ValueTrees {
    /** Hashing looks at no more nodes than this, so it is cheap on any value. */
    private static final int HASHED_NODES = 64;

    private ValueTrees() {}

    static List<Value> children(Value value) {
        if (value instanceof Compound compound) {
            return compound.arguments();
        }
        return value instanceof Items items ? items.elements() : List.of();
    }

    /** What a node holds apart from its children. */
    private static Object label(Value value) {
        if (value instanceof Compound compound) {
            return compound.name();
        }
        return value instanceof Items ? List.of() : value;
    }

    static boolean equal(Value first, Value second) {
        Deque<Value> lefts = new ArrayDeque<>(List.of(first));
        Deque<Value> rights = new ArrayDeque<>(List.of(second));
        while (!lefts.isEmpty()) {
            Value left = lefts.removeLast();
            Value right = rights.removeLast();
            if (left == right) {
                continue;
            }
            if (!label(left).equals(label(right))
                    || children(left).size() != children(right).size()) {
                return false;
            }
            lefts.addAll(children(left));
            rights.addAll(children(right));
        }
        return true;
    }

    static int hash(Value root) {
        Deque<Value> pending = new ArrayDeque<>(List.of(root));
        int hash = 0;
        for (int seen = 0; seen < HASHED_NODES && !pending.isEmpty(); seen++) {
            Value value = pending.removeFirst();
            List<Value> children = children(value);
            hash = 31 * hash + label(value).hashCode() + children.size();
            pending.addAll(children.subList(0, Math.min(children.size(), HASHED_NODES)));
        }
        return hash;
    }
}
