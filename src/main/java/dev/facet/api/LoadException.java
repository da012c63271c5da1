package dev.facet.api;

import java.util.List;

/** A program had errors. All of it that was sound has been loaded; message, term and position are the first error's. */
public final class LoadException extends FacetException {
    private static final long serialVersionUID = 1L;

    private final transient List<Diagnostic> errors;

    LoadException(List<Diagnostic> errors) {
        super(
                errors.get(0).message(),
                errors.get(0).term(),
                errors.get(0).position().orElse(null));
        this.errors = List.copyOf(errors);
    }

    /** Every error, in order. */
    public List<Diagnostic> errors() {
        return errors;
    }
}
