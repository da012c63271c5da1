package dev.facet.api;

import dev.facet.state.Budget;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Admits one thread at a time to an engine, and ties the engine's one budget to the calls under way. Calls nest when a
 * Java predicate or a listener uses the engine. The budget is cancelled exactly while one of them is, and its deadline
 * is the earliest of theirs, so that a late cancellation never hits the next query.
 */
final class Turns {
    /** A piece of work that can be cancelled, and the time it has left. It may take several turns. */
    static final class Job {
        private boolean cancelled;
        private long deadline;
        long nanosLeft;

        Job(long nanosLeft) {
            this.nanosLeft = nanosLeft;
        }
    }

    static final long UNLIMITED = Long.MAX_VALUE / 2;

    private final Budget budget;
    private final List<Job> running = new ArrayList<>();
    private @Nullable Thread owner;

    Turns(Budget budget) {
        this.budget = budget;
    }

    synchronized void begin(Job job) {
        if (owner != null && owner != Thread.currentThread()) {
            throw new IllegalStateException(
                    "An engine serves one thread at a time, and this one is in use by " + owner.getName());
        }
        owner = Thread.currentThread();
        job.deadline = Budget.now() + job.nanosLeft;
        running.add(job);
        updateBudget();
    }

    synchronized void end() {
        Job job = running.remove(running.size() - 1);
        job.nanosLeft = job.deadline - Budget.now();
        if (running.isEmpty()) {
            owner = null;
        }
        updateBudget();
    }

    synchronized boolean isRunning(Job job) {
        return running.contains(job);
    }

    synchronized int depth() {
        return running.size();
    }

    synchronized void cancel(Job job) {
        job.cancelled = true;
        if (running.contains(job)) {
            budget.cancel();
        }
    }

    synchronized void cancelAll() {
        for (Job job : running) {
            cancel(job);
        }
    }

    private void updateBudget() {
        budget.reset();
        for (Job job : running) {
            budget.setDeadline(Math.min(budget.deadline(), job.deadline));
            if (job.cancelled) {
                budget.cancel();
            }
        }
    }
}
