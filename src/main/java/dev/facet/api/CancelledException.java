package dev.facet.api;

/** The work was stopped by {@link Query#cancel}, {@link Engine#cancel} or an interrupt of its thread. */
public final class CancelledException extends FacetException {
    private static final long serialVersionUID = 1L;

    CancelledException() {
        super("cancelled", new Value.Atom("cancelled"), null);
    }
}
