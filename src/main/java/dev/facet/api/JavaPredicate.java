package dev.facet.api;

import java.util.List;
import java.util.stream.Stream;

/** A predicate written in Java, for {@link Engine#define(String, int, JavaPredicate)}. */
@FunctionalInterface
public interface JavaPredicate {
    /**
     * Gives the solutions of one call. Each is a list with one object per argument, which is converted by
     * {@link Value#of} and unified with that argument. An empty stream fails, one element makes a deterministic
     * predicate, and more are taken one at a time on backtracking, so the stream may be endless.
     *
     * <p>An exception becomes the error {@code java_error(Class, Message)}, which a program can catch.
     * The predicate may query the engine, but its queries are closed before the engine goes on.
     *
     * @param arguments copies of the arguments, in which unbound variables appear as {@link Value.Variable}
     */
    Stream<? extends List<?>> solve(List<Value> arguments);
}
