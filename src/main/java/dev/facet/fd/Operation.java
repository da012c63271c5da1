package dev.facet.fd;

import java.util.List;

/** {@code z = f(x, y)}: evaluated once x and y are fixed, and narrowed by a subclass until then. */
abstract class Operation extends Propagator {
    final Operator operator;
    final IntVar x;
    final IntVar y;
    final IntVar z;

    Operation(Network network, Event event, Operator operator, IntVar x, IntVar y, IntVar z) {
        super(network, event, x, y, z);
        this.operator = operator;
        this.x = x;
        this.y = y;
        this.z = z;
    }

    @Override
    boolean propagate() {
        if (x.isFixed() && y.isFixed()) {
            Bound value = operator.apply(x.lower(), y.lower());
            return value != null && z.fix(value);
        }
        return narrow();
    }

    abstract boolean narrow();

    @Override
    public List<IntVar> obstacles() {
        return List.of(x, y);
    }

    /** The union, over cases of the operands' signs, of the ranges that each case leaves to x, y and z. */
    final class Cases {
        private final Domain.Builder xs = new Domain.Builder();
        private final Domain.Builder ys = new Domain.Builder();
        private final Domain.Builder zs = new Domain.Builder();

        void add(Range forX, Range forY, Range forZ) {
            if (!forX.isEmpty() && !forY.isEmpty() && !forZ.isEmpty()) {
                forX.addTo(xs);
                forY.addTo(ys);
                forZ.addTo(zs);
            }
        }

        boolean enforce() {
            return x.restrict(xs.build()) && y.restrict(ys.build()) && z.restrict(zs.build());
        }
    }
}
