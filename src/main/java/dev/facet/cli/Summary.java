package dev.facet.cli;

import dev.facet.api.Statistics;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.Locale;

/** The line that {@code --stats} prints. */
final class Summary {
    private Summary() {}

    static String of(long elapsedNanos, Statistics work) {
        long peak = 0;
        for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
            if (pool.getType() == MemoryType.HEAP) {
                peak += pool.getPeakUsage().getUsed();
            }
        }
        return String.format(Locale.ROOT, "%% %.3f s, %,d MB peak heap", elapsedNanos / 1e9, peak >> 20)
                + ProgressLine.counts(work);
    }
}
