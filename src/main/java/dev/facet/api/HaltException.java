package dev.facet.api;

/** The program called {@code halt}. Only the query or the loading ends; what that means is up to the caller. */
public final class HaltException extends FacetException {
    private static final long serialVersionUID = 1L;

    private final int status;

    HaltException(int status) {
        super("halted with status " + status, Compound.of("halt", status), null);
        this.status = status;
    }

    /** The argument of {@code halt/1}, or 0. */
    public int status() {
        return status;
    }
}
