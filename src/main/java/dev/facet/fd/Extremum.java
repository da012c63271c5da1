package dev.facet.fd;

import java.util.List;

/** {@code max(x, y) = z} or {@code min(x, y) = z}: bounds consistency, and equality once one operand must win. */
final class Extremum extends Operation {
    private final boolean greatest;

    Extremum(Network network, Operator operator, IntVar x, IntVar y, IntVar z) {
        super(network, Event.DOMAIN, operator, x, y, z);
        greatest = operator == Operator.MAX;
    }

    @Override
    boolean narrow() {
        boolean consistent = greatest
                ? z.restrict(x.lower().max(y.lower()), x.upper().max(y.upper()))
                        && x.restrict(Bound.INF, z.upper())
                        && y.restrict(Bound.INF, z.upper())
                : z.restrict(x.lower().min(y.lower()), x.upper().min(y.upper()))
                        && x.restrict(z.lower(), Bound.SUP)
                        && y.restrict(z.lower(), Bound.SUP);
        if (!consistent) {
            return false;
        }
        if (loses(x, y)) {
            return Offset.enforce(y, z, 0);
        }
        return !loses(y, x) || Offset.enforce(x, z, 0);
    }

    private boolean loses(IntVar operand, IntVar rival) {
        boolean beaten = greatest
                ? !rival.lower().isBelow(operand.upper())
                : !operand.lower().isBelow(rival.upper());
        return beaten || !operand.meets(z, 0);
    }

    @Override
    public Condition meaning() {
        return Condition.all(
                notBeyondResult(x),
                notBeyondResult(y),
                Condition.any(
                        Linear.difference(x, z, Linear.Relation.EQUAL, Bound.ZERO),
                        Linear.difference(y, z, Linear.Relation.EQUAL, Bound.ZERO)));
    }

    private Linear notBeyondResult(IntVar operand) {
        return Linear.difference(greatest ? operand : z, greatest ? z : operand, Linear.Relation.AT_MOST, Bound.ZERO);
    }

    @Override
    public List<Linear> relaxation() {
        if (loses(x, y) || loses(y, x)) {
            return List.of(Linear.difference(loses(x, y) ? y : x, z, Linear.Relation.EQUAL, Bound.ZERO));
        }
        return List.of(notBeyondResult(x), notBeyondResult(y));
    }
}
