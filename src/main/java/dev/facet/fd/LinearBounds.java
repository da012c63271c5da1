package dev.facet.fd;

/** Bounds consistency for a linear equation or inequality all of whose partial sums fit a {@code long}. */
final class LinearBounds extends LinearPropagator {
    private final long[] coefficients;
    private final long constant;
    private final boolean equation;

    LinearBounds(Network network, Linear linear) {
        super(network, Event.BOUNDS, linear);
        coefficients = linear.longCoefficients();
        constant = linear.constant.longValue();
        equation = linear.relation == Linear.Relation.EQUAL;
        idempotent = true;
    }

    @Override
    boolean propagate() {
        // The sum may rise by `rise` from its least value, and fall by `fall` from its greatest.
        long rise = constant;
        long fall = -constant;
        long widest = 0;
        for (int i = 0; i < scope.length; i++) {
            long atMin = coefficients[i] * scope[i].min();
            long atMax = coefficients[i] * scope[i].max();
            rise -= Math.min(atMin, atMax);
            fall += Math.max(atMin, atMax);
            widest = Math.max(widest, Math.abs(atMax - atMin));
        }
        if (equation) {
            return widest <= Math.min(rise, fall) || narrowBothSides(rise, fall);
        }
        if (fall <= 0) {
            return retire();
        }
        return widest <= rise || narrowFromAbove(rise);
    }

    private boolean narrowFromAbove(long rise) {
        if (rise < 0) {
            return false;
        }
        for (int i = 0; i < scope.length; i++) {
            if (width(i) > rise && !limit(scope[i], coefficients[i], rise)) {
                return false;
            }
        }
        return true;
    }

    private boolean narrowBothSides(long rise, long fall) {
        int steps = 0;
        for (int i = 0, unchanged = 0; unchanged < scope.length; i = i + 1 == scope.length ? 0 : i + 1) {
            if (rise < 0 || fall < 0) {
                return false;
            }
            long width = width(i);
            if (width > rise) {
                if (!limit(scope[i], coefficients[i], rise)) {
                    return false;
                }
                fall -= width - width(i);
            } else if (width > fall) {
                if (!limit(scope[i], -coefficients[i], fall)) {
                    return false;
                }
                rise -= width - width(i);
            } else {
                unchanged++;
                continue;
            }
            unchanged = width(i) > Math.min(rise, fall) ? 0 : 1;
            if ((++steps & 1023) == 0) {
                network.budget.tick();
            }
        }
        return rise >= 0 && fall >= 0;
    }

    private long width(int i) {
        return Math.abs(coefficients[i]) * (scope[i].max() - scope[i].min());
    }

    /** Keeps {@code a * x} within {@code room} of its least value. */
    private static boolean limit(IntVar x, long a, long room) {
        long steps = a == 1 || a == -1 ? room : room / Math.abs(a);
        return a > 0 ? x.setMax(x.min() + steps) : x.setMin(x.max() - steps);
    }

    @Override
    public boolean isPending() {
        Bound greatest = Bound.ZERO;
        for (int i = 0; i < scope.length; i++) {
            greatest = greatest.add(linear.greatest(i));
        }
        return super.isPending() && linear.constant.isBelow(greatest);
    }
}
