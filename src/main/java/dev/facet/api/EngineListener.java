package dev.facet.api;

/** Hears of what happens inside a call to an engine, on the thread that made the call. Each default does nothing. */
public interface EngineListener {
    /** An error or a warning, as soon as loading meets it. Errors also end up in a {@link LoadException}. */
    default void diagnostic(Diagnostic diagnostic) {}

    /** A {@code ?-} query of a CLP(R) text, as loading reaches it. It runs only if this method runs it. */
    default void query(Query query, SourcePosition position) {}

    /** Called about five times a second during long work. It must not use the engine, except to cancel. */
    default void progress(Statistics statistics) {}
}
