package dev.facet.fd;

import java.util.ArrayList;
import java.util.List;

/** One list is lexicographically at most another of the same length. Only the first undecided pair is narrowed. */
public final class Lexicographic extends Propagator {
    private final IntVar[] xs;
    private final IntVar[] ys;

    public Lexicographic(Network network, IntVar[] xs, IntVar[] ys) {
        super(network, Event.BOUNDS, join(xs, ys));
        this.xs = xs;
        this.ys = ys;
    }

    @Override
    boolean propagate() {
        int i = 0;
        while (i < xs.length && areEqual(xs[i], ys[i])) {
            i++;
        }
        if (i == xs.length || xs[i].upper().isBelow(ys[i].lower())) {
            return retire();
        }
        int gap = mustDifferBefore(i + 1) ? 1 : 0;
        return xs[i].restrict(Bound.INF, ys[i].upper().add(-gap))
                && ys[i].restrict(xs[i].lower().add(gap), Bound.SUP);
    }

    private static boolean areEqual(IntVar x, IntVar y) {
        return x.representative().equals(y.representative()) || (x.isFixed() && y.isFixed() && x.contains(y.lower()));
    }

    /** Whether the lists from this position on are certainly in the wrong order. */
    private boolean mustDifferBefore(int from) {
        for (int i = from; i < xs.length; i++) {
            int order = xs[i].lower().compareTo(ys[i].upper());
            if (order != 0) {
                return order > 0;
            }
        }
        return false;
    }

    @Override
    boolean unified() {
        network.schedule(this);
        return true;
    }

    /** Each pair is in order unless an earlier one is strictly so. */
    @Override
    public Condition meaning() {
        List<Condition> clauses = new ArrayList<>();
        List<Condition> earlier = new ArrayList<>();
        for (int i = 0; i < xs.length; i++) {
            List<Condition> clause = new ArrayList<>(earlier);
            clause.add(Linear.difference(xs[i], ys[i], Linear.Relation.AT_MOST, Bound.ZERO));
            clauses.add(new Condition.Any(clause));
            earlier.add(Linear.difference(xs[i], ys[i], Linear.Relation.AT_MOST, Bound.MINUS_ONE));
        }
        return new Condition.All(clauses);
    }
}
