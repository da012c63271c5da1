package dev.facet.api;

import com.sun.management.ThreadMXBean;
import dev.facet.state.Budget;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;

/**
 * Bounds what one engine keeps alive in a heap that it shares. An engine cannot have grown by more than its thread has
 * allocated, so a {@link Census} is taken only when that would be enough to pass the limit, and never more often than
 * once per quarter of the limit. While the whole heap was within the limit at the last collection, large censuses are
 * also held to a small share of the time.
 */
final class MemoryLimit {
    private static final long CHEAP_CENSUS = 16 << 20;
    private static final int REST_PER_CENSUS = 10;

    private final Object root;
    private final long limit;
    private final Budget budget;
    private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private long allowance;
    private long lastReading;
    private boolean counting;
    private long restUntil;
    private long heapAfterCollection;

    /** Cleared by the next collection. */
    private WeakReference<Object> canary = new WeakReference<>(new Object());

    MemoryLimit(Object root, long limit, Budget budget) {
        this.root = root;
        this.limit = limit;
        this.budget = budget;
        allowance = limit;
    }

    /** Starts to charge the current thread's allocations to the engine. */
    void resume() {
        lastReading = threads.getCurrentThreadAllocatedBytes();
    }

    void charge() {
        long before = lastReading;
        resume();
        allowance -= lastReading - before;
    }

    boolean isExceeded() {
        if (counting) {
            return false;
        }
        charge();
        Runtime runtime = Runtime.getRuntime();
        long heap = runtime.totalMemory() - runtime.freeMemory();
        if (canary.refersTo(null)) {
            canary = new WeakReference<>(new Object());
            heapAfterCollection = heap;
        }
        long start = Budget.now();
        if (allowance > 0 || heap < limit || (heapAfterCollection < limit && start < restUntil)) {
            return false;
        }
        counting = true;
        try {
            long size = new Census(budget).measure(root, limit);
            allowance = Math.max(limit - size, limit / 4);
            restUntil =
                    size > limit || size < CHEAP_CENSUS ? 0 : Budget.now() + REST_PER_CENSUS * (Budget.now() - start);
            return size > limit;
        } finally {
            counting = false;
            resume();
        }
    }
}
