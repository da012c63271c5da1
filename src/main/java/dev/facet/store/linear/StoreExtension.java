package dev.facet.store.linear;

/** A package that builds on the store. Implementations are found by {@link java.util.ServiceLoader}. */
public interface StoreExtension {
    /** Called once for each engine, when its store is created. */
    void attach(LinearStore store);
}
