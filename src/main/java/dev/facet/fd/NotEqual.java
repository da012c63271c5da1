package dev.facet.fd;

/** {@code x != y + offset}: when one side is fixed, its value leaves the other, by way of {@link Exclusions}. */
final class NotEqual extends Propagator {
    private final IntVar x;
    private final IntVar y;
    private final long offset;

    NotEqual(Network network, IntVar x, IntVar y, long offset) {
        super(network, Event.FIXED, x, y);
        this.x = x;
        this.y = y;
        this.offset = offset;
    }

    @Override
    void subscribe(Event awaited) {
        forbid(x, y, -offset);
        forbid(y, x, offset);
    }

    private void forbid(IntVar from, IntVar to, long step) {
        if (from.exclusions == null) {
            from.exclusions = new Exclusions();
        }
        from.enlist(this);
        from.exclusions.add(to, step, network.trail);
    }

    @Override
    boolean propagate() {
        return x.isFixed() ? fixed(x) : !y.isFixed() || fixed(y);
    }

    @Override
    boolean fixed(IntVar known) {
        boolean left = known.equals(x);
        IntVar other = left ? y : x;
        long step = left ? -offset : offset;
        return known.isSmall()
                ? other.remove(known.min() + step)
                : other.remove(known.lower().add(Bound.of(step)));
    }

    @Override
    boolean unified() {
        return !x.representative().equals(y.representative()) || (offset != 0 && retire());
    }

    @Override
    public boolean isPending() {
        return active
                && !x.domain().intersect(y.domain().shift(Bound.of(offset))).isEmpty();
    }

    @Override
    public Condition meaning() {
        return new Sum().add(1, x).add(-1, y).add(Bound.of(-offset)).toZero(Linear.Relation.NOT_EQUAL);
    }
}
