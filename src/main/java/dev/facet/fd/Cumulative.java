package dev.facet.fd;

import java.util.Arrays;
import java.util.List;

/**
 * At no time do the running tasks use more than a limit, by time-tabling: the parts that tasks occupy wherever they
 * start make a profile, and each task keeps clear of the stretches of it that leave too little room.
 */
public final class Cumulative extends Propagator {
    /** A task with a positive duration and a use that is not negative. The caller posts how its end is defined. */
    public record Task(IntVar start, IntVar duration, IntVar end, IntVar use) {}

    private final Task[] tasks;
    private final Bound limit;

    /** Each task's certain part and least use, as they were when the profile was made. */
    private final Bound[] from;

    private final Bound[] to;
    private final Bound[] use;

    public Cumulative(Network network, List<Task> tasks, Bound limit) {
        super(network, Event.BOUNDS, variablesOf(tasks));
        this.tasks = tasks.toArray(new Task[0]);
        this.limit = limit;
        from = new Bound[tasks.size()];
        to = new Bound[tasks.size()];
        use = new Bound[tasks.size()];
        costly = true;
    }

    private static IntVar[] variablesOf(List<Task> tasks) {
        IntVar[] all = new IntVar[4 * tasks.size()];
        int at = 0;
        for (Task task : tasks) {
            all[at++] = task.start;
            all[at++] = task.duration;
            all[at++] = task.end;
            all[at++] = task.use;
        }
        return all;
    }

    @Override
    boolean propagate() {
        Bound[] times = new Bound[2 * tasks.length];
        int count = 0;
        for (int i = 0; i < tasks.length; i++) {
            if (!tasks[i].use.restrict(Bound.ZERO, limit)) {
                return false;
            }
            from[i] = tasks[i].start.upper();
            to[i] = tasks[i].end.lower();
            use[i] = tasks[i].use.lower();
            if (from[i].isBelow(to[i])) {
                times[count++] = from[i];
                times[count++] = to[i];
            }
        }
        Arrays.sort(times, 0, count);
        for (int t = 1; t < count; t++) {
            if (times[t - 1].isBelow(times[t]) && !respect(times[t - 1], times[t])) {
                return false;
            }
        }
        return true;
    }

    private boolean covers(int i, Bound time) {
        return !time.isBelow(from[i]) && time.isBelow(to[i]);
    }

    /** Enforces the limit on one level stretch of the profile. */
    private boolean respect(Bound begin, Bound finish) {
        Bound room = limit;
        for (int i = 0; i < tasks.length; i++) {
            if (covers(i, begin)) {
                room = room.subtract(use[i]);
            }
        }
        if (room.signum() < 0) {
            return false;
        }
        for (int i = 0; i < tasks.length; i++) {
            Task task = tasks[i];
            if (covers(i, begin)) {
                if (!task.use.isFixed() && !task.use.restrict(Bound.ZERO, room.add(use[i]))) {
                    return false;
                }
            } else if (room.isBelow(use[i]) && !keepClear(task, begin, finish)) {
                return false;
            }
        }
        return true;
    }

    private static boolean keepClear(Task task, Bound begin, Bound finish) {
        return task.start.exclude(begin.subtract(task.duration.lower()).add(1), finish.add(-1))
                && (!task.start.upper().isBelow(finish) || task.end.restrict(Bound.INF, begin));
    }
}
