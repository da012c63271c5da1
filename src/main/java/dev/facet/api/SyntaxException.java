package dev.facet.api;

/** The text of a query is not a term. */
public final class SyntaxException extends FacetException {
    private static final long serialVersionUID = 1L;

    SyntaxException(String description, Value term, SourcePosition position) {
        super(description, term, position);
    }
}
