package dev.facet.fd;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An immutable set of integers: ascending, non-empty intervals with a gap between each and the next. */
public final class Domain {
    public static final Domain EMPTY = new Domain(new Bound[0]);
    public static final Domain ALL = range(Bound.INF, Bound.SUP);
    public static final Domain NATURAL = range(Bound.ZERO, Bound.SUP);
    public static final Domain BOOLEAN = range(0, 1);

    /** The lower and upper end of each interval in turn. */
    private final Bound[] ends;

    private @Nullable Bound size;

    private Domain(Bound[] ends) {
        this.ends = ends;
    }

    public static Domain range(Bound low, Bound high) {
        boolean empty = high.isBelow(low) || low.equals(Bound.SUP) || high.equals(Bound.INF);
        return empty ? EMPTY : new Domain(new Bound[] {low, high});
    }

    public static Domain range(long low, long high) {
        return range(Bound.of(low), Bound.of(high));
    }

    public static Domain of(Bound value) {
        return range(value, value);
    }

    public boolean isEmpty() {
        return ends.length == 0;
    }

    public int intervalCount() {
        return ends.length / 2;
    }

    public Bound low(int interval) {
        return ends[2 * interval];
    }

    public Bound high(int interval) {
        return ends[2 * interval + 1];
    }

    public Bound lower() {
        return ends[0];
    }

    public Bound upper() {
        return ends[ends.length - 1];
    }

    /** The number of values, which may be {@link Bound#SUP}. */
    public Bound size() {
        if (size == null) {
            Bound total = Bound.of(intervalCount());
            for (int i = 0; i < intervalCount(); i++) {
                total = total.add(high(i).subtract(low(i)));
            }
            size = total;
        }
        return size;
    }

    /** The members in ascending order; they must be few. */
    public Bound[] values() {
        Bound[] values = new Bound[Math.toIntExact(size().longValue())];
        int at = 0;
        for (int i = 0; i < intervalCount(); i++) {
            for (Bound value = low(i); !high(i).isBelow(value); value = value.add(1)) {
                values[at++] = value;
            }
        }
        return values;
    }

    /** The member with so many below it, of a domain that has a least one. */
    Bound get(Bound index) {
        Bound member = lower().add(index);
        for (int i = 0; high(i).isBelow(member); i++) {
            member = member.add(low(i + 1).subtract(high(i)).add(-1));
        }
        return member;
    }

    /** The members from {@code base} to {@code base + 63}, as the bits of a word. */
    long window(long base) {
        if (!Bound.isSmall(base) || !Bound.isSmall(base + 63)) {
            return shift(Bound.of(base).negate()).window(0);
        }
        long word = 0;
        for (int i = locate(Bound.of(base)); i < intervalCount() && low(i).longValue() <= base + 63; i++) {
            long from = Math.max(base, low(i).longValue());
            word |= -1L >>> (63 - (Math.min(base + 63, high(i).longValue()) - from)) << (from - base);
        }
        return word;
    }

    /** The first interval that does not end below the value, or the number of intervals. */
    private int locate(Bound value) {
        int from = 0;
        int to = intervalCount();
        while (from < to) {
            int middle = (from + to) >>> 1;
            if (high(middle).isBelow(value)) {
                from = middle + 1;
            } else {
                to = middle;
            }
        }
        return from;
    }

    public boolean contains(Bound value) {
        int i = locate(value);
        return i < intervalCount() && !value.isBelow(low(i));
    }

    /** The least member that is at least the value, or {@link Bound#SUP}. */
    Bound ceiling(Bound value) {
        int i = locate(value);
        return i < intervalCount() ? value.max(low(i)) : Bound.SUP;
    }

    /** The greatest member that is at most the value, or {@link Bound#INF}. */
    Bound floor(Bound value) {
        int i = locate(value);
        if (i < intervalCount() && !value.isBelow(low(i))) {
            return value;
        }
        return i == 0 ? Bound.INF : high(i - 1);
    }

    /** The members between two bounds; this very object if that is all of them. */
    Domain within(Bound low, Bound high) {
        if (isEmpty() || (!lower().isBelow(low) && !high.isBelow(upper()))) {
            return this;
        }
        Bound first = ceiling(low);
        Bound last = floor(high);
        if (last.isBelow(first) || first.equals(Bound.SUP) || last.equals(Bound.INF)) {
            return EMPTY;
        }
        Bound[] kept = Arrays.copyOfRange(ends, 2 * locate(first), 2 * locate(last) + 2);
        kept[0] = first;
        kept[kept.length - 1] = last;
        return new Domain(kept);
    }

    public Domain without(Bound value) {
        int i = locate(value);
        if (i == intervalCount() || value.isBelow(low(i))) {
            return this;
        }
        boolean below = low(i).isBelow(value);
        boolean above = value.isBelow(high(i));
        Bound[] kept = new Bound[ends.length - 2 + (below ? 2 : 0) + (above ? 2 : 0)];
        int at = 2 * i;
        System.arraycopy(ends, 0, kept, 0, at);
        if (below) {
            kept[at++] = low(i);
            kept[at++] = value.add(-1);
        }
        if (above) {
            kept[at++] = value.add(1);
            kept[at++] = high(i);
        }
        System.arraycopy(ends, 2 * i + 2, kept, at, kept.length - at);
        Domain result = new Domain(kept);
        result.size = size == null ? null : size.add(-1);
        return result;
    }

    public Domain intersect(Domain other) {
        Builder common = new Builder();
        int i = 0;
        int j = 0;
        while (i < intervalCount() && j < other.intervalCount()) {
            common.add(low(i).max(other.low(j)), high(i).min(other.high(j)));
            if (high(i).isBelow(other.high(j))) {
                i++;
            } else {
                j++;
            }
        }
        return common.build();
    }

    public Domain union(Domain other) {
        return new Builder().add(this).add(other).build();
    }

    public Domain complement() {
        Builder gaps = new Builder();
        Bound from = Bound.INF;
        for (int i = 0; i < intervalCount(); i++) {
            gaps.add(from, low(i).add(-1));
            from = high(i).add(1);
        }
        return gaps.add(from, Bound.SUP).build();
    }

    Domain shift(Bound offset) {
        Bound[] moved = new Bound[ends.length];
        for (int i = 0; i < ends.length; i++) {
            moved[i] = ends[i].add(offset);
        }
        return new Domain(moved);
    }

    Domain negate() {
        Bound[] mirrored = new Bound[ends.length];
        for (int i = 0; i < ends.length; i++) {
            mirrored[i] = ends[ends.length - 1 - i].negate();
        }
        return new Domain(mirrored);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Domain domain && Arrays.equals(ends, domain.ends);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(ends);
    }

    @Override
    public String toString() {
        return Arrays.toString(ends);
    }

    /** Collects a union of intervals, given in any order; ascending order is fastest. */
    public static final class Builder {
        private Bound[] ends = new Bound[8];
        private int length;
        private boolean ascending = true;

        public Builder add(Bound low, Bound high) {
            if (high.isBelow(low) || low.equals(Bound.SUP) || high.equals(Bound.INF)) {
                return this;
            }
            if (length > 0) {
                if (low.isBelow(ends[length - 2])) {
                    ascending = false;
                } else if (!ends[length - 1].add(1).isBelow(low)) {
                    ends[length - 1] = ends[length - 1].max(high);
                    return this;
                }
            }
            if (length == ends.length) {
                ends = Arrays.copyOf(ends, 2 * length);
            }
            ends[length++] = low;
            ends[length++] = high;
            return this;
        }

        public Builder add(Bound value) {
            return add(value, value);
        }

        public Builder add(Domain domain) {
            for (int i = 0; i < domain.intervalCount(); i++) {
                add(domain.low(i), domain.high(i));
            }
            return this;
        }

        /** Adds {@code base + i} for each bit i of the word. */
        void addBits(long word, long base) {
            for (long rest = word; rest != 0; ) {
                long carried = rest + Long.lowestOneBit(rest);
                add(
                        Bound.of(base + Long.numberOfTrailingZeros(rest)),
                        Bound.of(base + Long.numberOfTrailingZeros(carried) - 1));
                rest &= carried;
            }
        }

        public Domain build() {
            if (ascending) {
                return new Domain(Arrays.copyOf(ends, length));
            }
            // A union is unchanged when the lower ends and the upper ends are each sorted on their own.
            Bound[] lows = new Bound[length / 2];
            Bound[] highs = new Bound[length / 2];
            for (int i = 0; i < lows.length; i++) {
                lows[i] = ends[2 * i];
                highs[i] = ends[2 * i + 1];
            }
            Arrays.sort(lows);
            Arrays.sort(highs);
            Builder sorted = new Builder();
            for (int i = 0; i < lows.length; i++) {
                sorted.add(lows[i], highs[i]);
            }
            return sorted.build();
        }
    }
}
