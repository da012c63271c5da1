package dev.facet.fd;

/** The integers between two bounds, possibly none: the currency of interval reasoning. */
record Range(Bound low, Bound high) {
    static final Range EMPTY = new Range(Bound.ONE, Bound.ZERO);

    /** The hull of the values of {@code sign * x} that are at least {@code least}. */
    static Range of(IntVar x, int sign, int least) {
        Domain part = sign > 0
                ? x.domain().within(Bound.of(least), Bound.SUP)
                : x.domain().within(Bound.INF, Bound.of(-least));
        return part.isEmpty() ? EMPTY : new Range(part.lower(), part.upper()).times(sign);
    }

    static Range of(IntVar x) {
        return new Range(x.lower(), x.upper());
    }

    boolean isEmpty() {
        return high.isBelow(low);
    }

    boolean isPoint() {
        return low.equals(high);
    }

    Range within(Bound least, Bound greatest) {
        return new Range(low.max(least), high.min(greatest));
    }

    Range times(int sign) {
        return sign > 0 ? this : new Range(high.negate(), low.negate());
    }

    Range plus(int step) {
        return new Range(low.add(step), high.add(step));
    }

    void addTo(Domain.Builder union) {
        union.add(low, high);
    }
}
