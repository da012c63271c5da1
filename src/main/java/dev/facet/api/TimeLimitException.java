package dev.facet.api;

/** The work took longer than its timeout. */
public final class TimeLimitException extends FacetException {
    private static final long serialVersionUID = 1L;

    TimeLimitException() {
        super("time limit exceeded", new Value.Atom("time_limit_exceeded"), null);
    }
}
