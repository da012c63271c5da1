package dev.facet.api;

/** The work needed more memory than {@link Engine.Builder#memoryLimit} or the Java heap allows. */
public final class MemoryLimitException extends FacetException {
    private static final long serialVersionUID = 1L;

    MemoryLimitException() {
        super(
                "out of memory",
                Compound.of("error", Compound.of("resource_error", "memory"), new Value.Variable("_")),
                null);
    }
}
