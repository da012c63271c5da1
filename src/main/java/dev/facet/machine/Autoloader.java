package dev.facet.machine;

import dev.facet.term.Functor;
import org.jspecify.annotations.Nullable;

/** Supplies built-ins and library predicates on first use. */
public interface Autoloader {
    /** Installs the topic or loads the library that has the predicate, and returns it; null if none has. */
    @Nullable
    Procedure load(Machine machine, Functor functor);
}
