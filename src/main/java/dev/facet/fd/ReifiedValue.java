package dev.facet.fd;

/** {@link ReifiedMember} for a single small value, or for all values but one. */
final class ReifiedValue extends Propagator {
    private final IntVar x;
    final long value;
    private final IntVar truth;
    private final long ifEqual;

    ReifiedValue(Network network, IntVar x, long value, boolean equal, IntVar truth) {
        super(network, Event.FIXED, x, truth);
        this.x = x;
        this.value = value;
        this.truth = truth;
        ifEqual = equal ? 1 : 0;
    }

    @Override
    void subscribe(Event awaited) {
        ValueWatch.add(x, this);
        truth.subscribe(this, awaited);
    }

    @Override
    boolean propagate() {
        if (!x.contains(value)) {
            return retire() && truth.fix(1 - ifEqual);
        }
        if (truth.min() == truth.max()) {
            return retire() && (truth.min() == ifEqual ? x.fix(value) : x.remove(value));
        }
        return x.min() != x.max() || truth.fix(ifEqual);
    }

    @Override
    public Condition meaning() {
        Domain point = Domain.range(value, value);
        return new Condition.Iff(truth, new Condition.Member(x, ifEqual == 1 ? point : point.complement()));
    }

    @Override
    public IntVar truth() {
        return truth;
    }
}
