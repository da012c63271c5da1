package dev.facet.state;

/**
 * Thrown by {@link Budget#tick} to stop a computation. A solver must be usable again once the trail has been undone,
 * so it ticks only where its state is consistent.
 */
public final class Interruption extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Why the computation stops. */
    public enum Reason {
        CANCELLED,
        TIMEOUT,
        MEMORY
    }

    private final Reason reason;

    public Interruption(Reason reason) {
        super(reason.name(), null, false, false);
        this.reason = reason;
    }

    public Reason reason() {
        return reason;
    }
}
