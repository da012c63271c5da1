package dev.facet.fd;

import dev.facet.state.Undoable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Enforces one constraint by narrowing domains. It is active from being posted until it retires, because the
 * constraint holds for all remaining values or another propagator has taken over; backtracking reverses both.
 */
public abstract class Propagator {
    final Network network;
    final IntVar[] scope;
    private final Event event;

    int age;
    boolean active;
    boolean queued;

    @Nullable
    Propagator nextInQueue;

    @Nullable
    Object source;

    /** Set by a propagator that should run only when the cheap ones have nothing left to do. */
    boolean costly;

    /** Set by a propagator that need not be woken by its own changes. */
    boolean idempotent;

    Propagator(Network network, Event event, IntVar... scope) {
        this.network = network;
        this.event = event;
        this.scope = scope;
    }

    /** Narrows domains, and returns false if the constraint cannot hold. */
    abstract boolean propagate();

    /** Called, ahead of the queue, for each newly fixed variable of a propagator that waits for {@link Event#FIXED}. */
    boolean fixed(IntVar x) {
        return propagate();
    }

    /** Called after one of the variables has been unified with another variable. */
    boolean unified() {
        return true;
    }

    /** A test too dear for every step, made before a search starts; false if the constraint cannot hold. */
    boolean isPlausible() {
        return true;
    }

    /** The constraint as an equivalent formula of linear arithmetic under the current domains, if there is one. */
    public @Nullable Condition meaning() {
        return null;
    }

    /** Linear equations and inequalities that the constraint implies under the current domains. */
    public List<Linear> relaxation() {
        return List.of();
    }

    /** The 0/1 variable that this propagator defines as a function of its other variables, if it does. */
    public @Nullable IntVar truth() {
        return null;
    }

    /** Grows with the time of posting. */
    public final long age() {
        return age;
    }

    /** Variables whose being fixed gives the constraint a {@link #meaning}, or ends it. */
    public List<IntVar> obstacles() {
        return variables();
    }

    /** Whether the constraint may still exclude some combination of the remaining values. */
    public boolean isPending() {
        return active && unfixedCount() > 0;
    }

    public final List<IntVar> variables() {
        return List.of(scope);
    }

    /** What {@link Network#setSource} was last given when this propagator, or the one it replaces, was posted. */
    public final @Nullable Object source() {
        return source;
    }

    final int unfixedCount() {
        int count = 0;
        for (IntVar x : scope) {
            if (!x.isFixed()) {
                count++;
            }
        }
        return count;
    }

    final boolean isBounded() {
        for (IntVar x : scope) {
            if (!x.isBounded()) {
                return false;
            }
        }
        return true;
    }

    final void attach() {
        toggle();
        subscribe(event);
    }

    void subscribe(Event awaited) {
        for (IntVar x : scope) {
            if (!x.isFixed()) {
                x.subscribe(this, awaited);
            }
        }
    }

    /** Stops this propagator until backtracking. Always true, so that it can end a chain of conditions. */
    final boolean retire() {
        if (active) {
            toggle();
        }
        return true;
    }

    /** Retires in favour of a linear constraint. */
    final boolean replaceBy(Linear constraint) {
        network.setSource(source);
        return retire() && network.post(constraint);
    }

    private void toggle() {
        active = !active;
        network.trail.push(new Toggled(this));
    }

    private record Toggled(Propagator propagator) implements Undoable {
        @Override
        public void undo() {
            propagator.active = !propagator.active;
        }
    }

    static IntVar[] join(IntVar[] first, IntVar... second) {
        IntVar[] all = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, all, first.length, second.length);
        return all;
    }
}
