package dev.facet.fd;

import dev.facet.state.Undoable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An integer variable. Its domain is never empty: an operation that would empty it returns false instead.
 *
 * <p>The domain takes the cheapest of three forms. With small bounds less than 64 apart it is the word {@code bits},
 * in which bit i stands for {@code min + i}. Otherwise {@code bits} is zero, and the domain is {@code shape} or, if
 * that is null, all of {@code min..max}. Unless both bounds are small, {@code min} and {@code max} are the extreme
 * longs. The state is trailed once per choice point.
 */
public final class IntVar {
    private final Network network;
    private long min;
    private long max;
    private long bits;
    private @Nullable Domain shape;
    private long savedAt = -1;

    final TrailedList onFixed = new TrailedList();
    private final TrailedList onBounds = new TrailedList();
    private final TrailedList onDomain = new TrailedList();

    /** The variable this one was unified with. */
    @Nullable
    IntVar alias;

    /** How often the domain changed, while infinite, during propagation number {@code creepRound}. */
    int creepCount;

    long creepRound;

    private @Nullable Object owner;

    IntVar(Network network, Domain domain) {
        assert !domain.isEmpty();
        this.network = network;
        represent(domain);
    }

    /** What the client of the network knows this variable as. */
    public @Nullable Object owner() {
        return owner;
    }

    public void setOwner(Object owner) {
        this.owner = owner;
    }

    /** The one variable that stands for all that were unified with this one. */
    public IntVar representative() {
        IntVar last = this;
        while (last.alias != null) {
            last = last.alias;
        }
        return last;
    }

    /** Whether both bounds are small, so that {@link #min} and {@link #max} are exact. */
    public boolean isSmall() {
        return min != Long.MIN_VALUE;
    }

    public boolean isBounded() {
        return isSmall() || (lower().isFinite() && upper().isFinite());
    }

    public boolean isFixed() {
        return min == max || (!isSmall() && lower().equals(upper()));
    }

    /** Whether the domain is small and has no holes. */
    boolean isInterval() {
        return shape == null && (bits & (bits + 1)) == 0;
    }

    public long min() {
        return min;
    }

    public long max() {
        return max;
    }

    public Bound lower() {
        return shape == null ? Bound.of(min) : shape.lower();
    }

    public Bound upper() {
        return shape == null ? Bound.of(max) : shape.upper();
    }

    /** The greatest absolute value. */
    Bound magnitude() {
        return lower().abs().max(upper().abs());
    }

    /** The number of values, or something above {@link Bound#LIMIT} if there are more than that. */
    public long size() {
        if (bits != 0) {
            return Long.bitCount(bits);
        }
        return shape == null ? max - min + 1 : shape.size().longValue();
    }

    /** The domain as a word whose lowest bit stands for {@link #min}, or zero if it does not fit. */
    long bits() {
        return bits;
    }

    /** The members from {@code base} to {@code base + 63}, as the bits of a word. */
    long window(long base) {
        if (shape != null) {
            return shape.window(base);
        }
        if (max < base || min > base + 63) {
            return 0;
        }
        if (bits != 0) {
            return min >= base ? bits << (min - base) : bits >>> (base - min);
        }
        long from = Math.max(min, base);
        return span(Math.min(max, base + 63) - from) << (from - base);
    }

    public Domain domain() {
        if (shape != null) {
            return shape;
        }
        if (isInterval()) {
            return Domain.range(min, max);
        }
        Domain.Builder runs = new Domain.Builder();
        for (long rest = bits; rest != 0; ) {
            long carried = rest + Long.lowestOneBit(rest);
            runs.add(
                    Bound.of(min + Long.numberOfTrailingZeros(rest)),
                    Bound.of(min + Long.numberOfTrailingZeros(carried) - 1));
            rest &= carried;
        }
        return runs.build();
    }

    public boolean contains(long value) {
        if (value < min || value > max) {
            return false;
        }
        if (bits != 0) {
            return (bits >>> (value - min) & 1) != 0;
        }
        return shape == null || shape.contains(Bound.of(value));
    }

    public boolean contains(Bound value) {
        return shape == null ? contains(value.longValue()) : shape.contains(value);
    }

    /** For a small variable, the least member above the value, or {@link Long#MAX_VALUE}. */
    long next(long value) {
        if (value >= max) {
            return Long.MAX_VALUE;
        }
        if (value < min) {
            return min;
        }
        if (bits != 0) {
            return value + 1 + Long.numberOfTrailingZeros(bits >>> (value + 1 - min));
        }
        return shape == null ? value + 1 : shape.ceiling(Bound.of(value + 1)).longValue();
    }

    boolean intersects(IntVar other) {
        if (max < other.min || other.max < min) {
            return false;
        }
        if (min == max || other.min == other.max) {
            return min == max ? other.contains(min) : contains(other.min);
        }
        if (bits != 0 || other.bits != 0) {
            return (bits != 0 ? bits & other.window(min) : other.bits & window(other.min)) != 0;
        }
        return (shape == null && other.shape == null)
                || !domain().intersect(other.domain()).isEmpty();
    }

    public boolean setMin(long value) {
        return value <= min || narrow(value, max);
    }

    public boolean setMax(long value) {
        return value >= max || narrow(min, value);
    }

    public boolean fix(long value) {
        if (!contains(value)) {
            return false;
        }
        if (!isSmall()) {
            return replace(Domain.range(value, value));
        }
        if (min != max) {
            save();
            min = value;
            max = value;
            bits = 1;
            shape = null;
            changedBounds();
        }
        return true;
    }

    public boolean fix(Bound value) {
        return restrict(value, value);
    }

    public boolean remove(long value) {
        if (value < min || value > max) {
            return true;
        }
        if (bits != 0) {
            return setBits(bits & ~(1L << (value - min)));
        }
        if (shape == null && (value == min || value == max)) {
            return value == min ? narrow(value + 1, max) : narrow(min, value - 1);
        }
        return !contains(value) || replace(domain().without(Bound.of(value)));
    }

    public boolean remove(Bound value) {
        return isSmall() ? remove(value.longValue()) : !contains(value) || replace(domain().without(value));
    }

    /** Removes the values from {@code low} to {@code high}, if there are any. */
    boolean exclude(Bound low, Bound high) {
        if (!isSmall()) {
            return high.isBelow(low) || restrict(Domain.range(low, high).complement());
        }
        long from = Math.max(min, low.longValue());
        long to = Math.min(max, high.longValue());
        if (from > to || next(from - 1) > to) {
            return true;
        }
        if (from == min || to == max) {
            return from == min ? setMin(to + 1) : setMax(from - 1);
        }
        return bits != 0
                ? setBits(bits & ~(span(to - from) << (from - min)))
                : restrict(Domain.range(from, to).complement());
    }

    public boolean restrict(Bound low, Bound high) {
        if (isSmall()) {
            return setMin(low.longValue()) && setMax(high.longValue());
        }
        return replace(domain().within(low, high));
    }

    public boolean restrict(Domain allowed) {
        if (allowed.intervalCount() <= 1) {
            return !allowed.isEmpty() && restrict(allowed.lower(), allowed.upper());
        }
        if (bits == 0) {
            return replace(domain().intersect(allowed));
        }
        return setBits(bits & allowed.window(min));
    }

    /** Keeps the first {@code count} values, which ascend and all belong to the domain. */
    boolean keepOnly(Bound[] values, int count) {
        if (count == size()) {
            return true;
        }
        if (bits != 0) {
            long word = 0;
            for (int i = 0; i < count; i++) {
                word |= 1L << (values[i].longValue() - min);
            }
            return setBits(word);
        }
        Domain.Builder kept = new Domain.Builder();
        for (int i = 0; i < count; i++) {
            kept.add(values[i]);
        }
        return replace(kept.build());
    }

    /** Keeps the values {@code base + i} for the bits i of the word; this variable's domain must be a word too. */
    boolean restrictBits(long word, long base) {
        return setBits(bits & align(word, base));
    }

    private long align(long word, long base) {
        long shift = base - min;
        return Math.abs(shift) >= Long.SIZE ? 0 : shift >= 0 ? word << shift : word >>> -shift;
    }

    /** The word with bits 0 to {@code last}. */
    private static long span(long last) {
        return -1L >>> (63 - last);
    }

    private boolean narrow(long low, long high) {
        if (low > high) {
            return false;
        }
        if (bits != 0) {
            return setBits(bits & (span(high - low) << (low - min)));
        }
        if (shape != null) {
            return replace(
                    shape.within(low == min ? Bound.INF : Bound.of(low), high == max ? Bound.SUP : Bound.of(high)));
        }
        save();
        min = low;
        max = high;
        bits = high - low < Long.SIZE ? span(high - low) : 0;
        changedBounds();
        return true;
    }

    private boolean setBits(long word) {
        if (word == bits) {
            return true;
        }
        if (word == 0) {
            return false;
        }
        save();
        int skipped = Long.numberOfTrailingZeros(word);
        long high = min + 63 - Long.numberOfLeadingZeros(word);
        bits = word >>> skipped;
        if (skipped == 0 && high == max) {
            network.wake(onDomain);
        } else {
            min += skipped;
            max = high;
            changedBounds();
        }
        return true;
    }

    private boolean replace(Domain subset) {
        if (subset.isEmpty()) {
            return false;
        }
        if (subset.equals(domain())) {
            return true;
        }
        boolean sameBounds = subset.lower().equals(lower()) && subset.upper().equals(upper());
        save();
        represent(subset);
        if (!isBounded() && network.creepsForever(this)) {
            return true;
        }
        if (sameBounds) {
            network.wake(onDomain);
        } else {
            changedBounds();
        }
        return true;
    }

    private void represent(Domain domain) {
        boolean small = domain.lower().isSmall() && domain.upper().isSmall();
        min = small ? domain.lower().longValue() : Long.MIN_VALUE;
        max = small ? domain.upper().longValue() : Long.MAX_VALUE;
        bits = 0;
        if (small && max - min < Long.SIZE) {
            for (int i = 0; i < domain.intervalCount(); i++) {
                long low = domain.low(i).longValue();
                bits |= span(domain.high(i).longValue() - low) << (low - min);
            }
        }
        shape = bits != 0 || (small && domain.intervalCount() == 1) ? null : domain;
    }

    private void changedBounds() {
        if (isFixed()) {
            network.pushFixed(this);
        }
        network.wake(onBounds);
        network.wake(onDomain);
    }

    private void save() {
        long stamp = network.trail.stamp();
        if (savedAt != stamp) {
            savedAt = stamp;
            network.trail.push(new Saved(this, min, max, bits, shape));
        }
    }

    private record Saved(
            IntVar x,
            long min,
            long max,
            long bits,
            @Nullable Domain shape) implements Undoable {
        @Override
        public void undo() {
            if (x.isFixed()) {
                x.network.popFixed();
            }
            x.min = min;
            x.max = max;
            x.bits = bits;
            x.shape = shape;
        }
    }

    void subscribe(Propagator propagator, Event event) {
        TrailedList list = event == Event.FIXED ? onFixed : event == Event.BOUNDS ? onBounds : onDomain;
        list.add(propagator, network.trail);
    }

    /** The propagators on this variable that have not retired. */
    public List<Propagator> propagators() {
        List<Propagator> result = new ArrayList<>();
        onFixed.addActiveTo(result);
        onBounds.addActiveTo(result);
        onDomain.addActiveTo(result);
        return result;
    }

    /** The number of propagators ever attached on this branch of the search. */
    public int degree() {
        return onFixed.size + onBounds.size + onDomain.size;
    }

    @Override
    public String toString() {
        return domain().toString();
    }
}
