package dev.facet.api;

import com.sun.management.ThreadMXBean;
import dev.facet.state.Budget;
import java.lang.management.ManagementFactory;

/**
 * Bounds what one engine keeps alive in a heap that it shares. An engine cannot have grown by more than its thread has
 * allocated, so a {@link Census} is taken only when that would be enough to pass the limit, and never more often than
 * once per quarter of the limit.
 */
final class MemoryLimit {
    private final Object root;
    private final long limit;
    private final Budget budget;
    private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private long allowance;
    private long lastReading;
    private boolean counting;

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
        if (allowance > 0 || runtime.totalMemory() - runtime.freeMemory() < limit) {
            return false;
        }
        counting = true;
        try {
            long size = new Census(budget).measure(root, limit);
            allowance = Math.max(limit - size, limit / 4);
            return size > limit;
        } finally {
            counting = false;
            resume();
        }
    }
}
