package dev.facet.integer;

import dev.facet.number.DeltaRational;
import dev.facet.number.Rational;
import org.jspecify.annotations.Nullable;

/** The numbers between two bounds. A missing bound is infinite, and a strict one is off by an infinitesimal. */
public record Range(@Nullable DeltaRational lower, @Nullable DeltaRational upper) {
    public static final Range ALL = new Range(null, null);

    public static Range exactly(Rational value) {
        return between(value, value);
    }

    public static Range between(Rational lower, Rational upper) {
        return new Range(DeltaRational.of(lower), DeltaRational.of(upper));
    }

    public static Range atLeast(Rational value) {
        return new Range(DeltaRational.of(value), null);
    }

    public static Range atMost(Rational value) {
        return new Range(null, DeltaRational.of(value));
    }

    public static Range below(Rational value) {
        return new Range(null, DeltaRational.below(value));
    }

    public boolean contains(Rational value) {
        return includes(exactly(value));
    }

    /** Whichever holds a value: this range, or all that lies below it, or all above. */
    public Range sideOf(Rational value) {
        DeltaRational point = DeltaRational.of(value);
        if (lower != null && point.compareTo(lower) < 0) {
            return lower.isRational() ? below(lower.value()) : atMost(lower.value());
        }
        if (upper != null && point.compareTo(upper) > 0) {
            return upper.isRational() ? new Range(DeltaRational.above(upper.value()), null) : atLeast(upper.value());
        }
        return this;
    }

    boolean includes(Range other) {
        return (lower == null || (other.lower != null && lower.compareTo(other.lower) <= 0))
                && (upper == null || (other.upper != null && upper.compareTo(other.upper) >= 0));
    }

    boolean isEmpty() {
        return lower != null && upper != null && lower.compareTo(upper) > 0;
    }

    boolean isBounded() {
        return lower != null && upper != null;
    }

    /** The only number in the range, if there is just one. */
    @Nullable
    Rational point() {
        return lower != null && lower.equals(upper) ? lower.value() : null;
    }

    /** The upper or the lower bound. */
    @Nullable
    DeltaRational end(boolean isUpper) {
        return isUpper ? upper : lower;
    }

    boolean isPoint() {
        return lower != null && lower.equals(upper);
    }

    /** The distance between the bounds, or null if it is infinite. */
    @Nullable
    Rational width() {
        return lower == null || upper == null ? null : upper.value().subtract(lower.value());
    }

    Range intersect(Range other) {
        return new Range(
                lower == null || (other.lower != null && other.lower.compareTo(lower) > 0) ? other.lower : lower,
                upper == null || (other.upper != null && other.upper.compareTo(upper) < 0) ? other.upper : upper);
    }

    Range plus(Rational amount) {
        return new Range(lower == null ? null : lower.add(amount), upper == null ? null : upper.add(amount));
    }

    /** The multiples of these numbers by a factor that is not zero. */
    Range times(Rational factor) {
        DeltaRational low = lower == null ? null : lower.multiply(factor);
        DeltaRational high = upper == null ? null : upper.multiply(factor);
        return factor.signum() > 0 ? new Range(low, high) : new Range(high, low);
    }

    /** The smallest range with the same integers. */
    Range roundedInwards() {
        return new Range(
                lower == null ? null : DeltaRational.of(lower.ceiling()),
                upper == null ? null : DeltaRational.of(upper.floor()));
    }
}
