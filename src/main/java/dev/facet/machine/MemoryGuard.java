package dev.facet.machine;

import dev.facet.state.Interruption;
import dev.facet.term.Atom;
import dev.facet.term.Expect;
import java.lang.ref.WeakReference;

/**
 * Stops a query whose live data outgrows the flag {@code stack_limit}.
 *
 * <p>The JVM cannot say whose objects are whose, so the guard measures the heap after a collection and subtracts what
 * it held before the engine's query. What other threads allocate meanwhile counts too.
 */
final class MemoryGuard implements Runnable {
    static final long DEFAULT_LIMIT = 1L << 30;
    private static final long WORTH_A_COLLECTION = 1L << 20;

    private final Flags flags;
    private final Runtime runtime = Runtime.getRuntime();

    /** Cleared by the next collection. */
    private WeakReference<Object> canary = new WeakReference<>(new Object());

    private long baseline;

    MemoryGuard(Flags flags) {
        this.flags = flags;
    }

    void startQuery() {
        baseline = used();
    }

    @Override
    public void run() {
        if (!canary.refersTo(null)) {
            return;
        }
        boolean exceeded = exceeded();
        if (exceeded) {
            // A minor collection leaves old garbage behind.
            System.gc();
            if (exceeded() && Atom.releaseNames() > WORTH_A_COLLECTION) {
                System.gc();
            }
            exceeded = exceeded();
        }
        canary = new WeakReference<>(new Object());
        if (exceeded) {
            throw new Interruption(Interruption.Reason.MEMORY);
        }
    }

    private boolean exceeded() {
        long used = used();
        baseline = Math.min(baseline, used);
        return used - baseline > Expect.longValue(flags.get("stack_limit")) || used > runtime.maxMemory() / 10 * 8;
    }

    private long used() {
        return runtime.totalMemory() - runtime.freeMemory();
    }
}
