package dev.facet.fd;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Pairwise different values, by forward checking: the value of a fixed variable leaves all the others. */
public final class AllDifferent extends Propagator {
    public AllDifferent(Network network, IntVar[] variables) {
        super(network, Event.FIXED, variables);
    }

    @Override
    boolean propagate() {
        for (IntVar x : scope) {
            if (x.isFixed() && !fixed(x)) {
                return false;
            }
        }
        return unified();
    }

    @Override
    boolean fixed(IntVar known) {
        if (!known.isSmall()) {
            for (IntVar x : scope) {
                if (!x.equals(known) && !x.remove(known.lower())) {
                    return false;
                }
            }
            return true;
        }
        long value = known.min();
        for (IntVar x : scope) {
            if (x.contains(value) && !x.equals(known) && !x.remove(value)) {
                return false;
            }
        }
        return true;
    }

    @Override
    boolean unified() {
        Set<IntVar> seen = new HashSet<>();
        for (IntVar x : scope) {
            if (!seen.add(x.representative())) {
                return false;
            }
        }
        return true;
    }

    /** Counts pigeons and holes. */
    @Override
    boolean isPlausible() {
        Domain.Builder values = new Domain.Builder();
        for (IntVar x : scope) {
            values.add(x.domain());
        }
        return values.build().size().longValue() >= scope.length;
    }

    @Override
    public boolean isPending() {
        return active && unfixedCount() > 1;
    }

    /** The disequations, but only where search could not settle the matter. */
    @Override
    public @Nullable Condition meaning() {
        if (isBounded()) {
            return null;
        }
        List<Condition> pairs = new ArrayList<>();
        for (int i = 0; i < scope.length; i++) {
            for (int j = 0; j < i; j++) {
                pairs.add(Linear.difference(scope[i], scope[j], Linear.Relation.NOT_EQUAL, Bound.ZERO));
            }
        }
        return new Condition.All(pairs);
    }
}
