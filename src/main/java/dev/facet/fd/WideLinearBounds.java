package dev.facet.fd;

/** Bounds consistency for a linear equation or inequality with huge or infinite bounds, until they fit a long. */
final class WideLinearBounds extends LinearPropagator {
    WideLinearBounds(Network network, Linear linear) {
        super(network, Event.BOUNDS, linear);
    }

    @Override
    boolean propagate() {
        if (linear.fitsLong() || unfixedCount() <= 1) {
            return replaceBy(linear.simplify());
        }
        if (linear.relation == Linear.Relation.AT_MOST) {
            Bound greatest = Bound.ZERO;
            for (int i = 0; i < scope.length; i++) {
                greatest = greatest.add(linear.greatest(i));
            }
            return linear.constant.isBelow(greatest) ? narrow(linear, true) : retire();
        }
        return narrow(linear, true) && narrow(linear, false);
    }

    /** Enforces that the sum is at most the constant, or else that it is at least the constant. */
    static boolean narrow(Linear linear, boolean atMost) {
        Bound[] extremes = new Bound[linear.size()];
        Bound room = linear.constant;
        int infinite = 0;
        for (int i = 0; i < extremes.length; i++) {
            extremes[i] = atMost ? linear.least(i) : linear.greatest(i);
            if (extremes[i].isFinite()) {
                room = room.subtract(extremes[i]);
            } else {
                infinite++;
            }
        }
        for (int i = 0; i < extremes.length && infinite <= 1; i++) {
            if (infinite == 1 && extremes[i].isFinite()) {
                continue;
            }
            Bound limit = infinite == 1 ? room : room.add(extremes[i]);
            Bound a = linear.coefficients[i];
            boolean consistent = (a.signum() > 0) == atMost
                    ? linear.variables[i].restrict(Bound.INF, limit.floorDivide(a))
                    : linear.variables[i].restrict(limit.ceilingDivide(a), Bound.SUP);
            if (!consistent) {
                return false;
            }
        }
        return true;
    }
}
