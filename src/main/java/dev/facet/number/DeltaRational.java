package dev.facet.number;

import org.jspecify.annotations.Nullable;

/**
 * The number {@code value + delta * d} for an infinitesimal {@code d > 0}, ordered lexicographically. It turns the
 * strict bound {@code x < c} into the weak bound {@code x <= c - d} (Dutertre and de Moura, 2006).
 */
public record DeltaRational(Rational value, Rational delta) implements Comparable<DeltaRational> {
    public static final DeltaRational ZERO = of(Rational.ZERO);

    public static DeltaRational of(Rational value) {
        return new DeltaRational(value, Rational.ZERO);
    }

    /** Returns the lower bound that stands for {@code x > value}. */
    public static DeltaRational above(Rational value) {
        return new DeltaRational(value, Rational.ONE);
    }

    /** Returns the upper bound that stands for {@code x < value}. */
    public static DeltaRational below(Rational value) {
        return new DeltaRational(value, Rational.MINUS_ONE);
    }

    public DeltaRational add(DeltaRational other) {
        return new DeltaRational(value.add(other.value), delta.add(other.delta));
    }

    public DeltaRational add(Rational other) {
        return new DeltaRational(value.add(other), delta);
    }

    public DeltaRational subtract(DeltaRational other) {
        return new DeltaRational(value.subtract(other.value), delta.subtract(other.delta));
    }

    public DeltaRational multiply(Rational factor) {
        return new DeltaRational(value.multiply(factor), delta.multiply(factor));
    }

    public DeltaRational divide(Rational divisor) {
        return multiply(divisor.reciprocal());
    }

    /** Returns {@code this + factor * other}. */
    public DeltaRational addProduct(Rational factor, DeltaRational other) {
        return new DeltaRational(value.addProduct(factor, other.value), delta.addProduct(factor, other.delta));
    }

    public DeltaRational negate() {
        return new DeltaRational(value.negate(), delta.negate());
    }

    public int signum() {
        return value.isZero() ? delta.signum() : value.signum();
    }

    public boolean isZero() {
        return value.isZero() && delta.isZero();
    }

    /** Tells whether there is no infinitesimal part. */
    public boolean isRational() {
        return delta.isZero();
    }

    public boolean isInteger() {
        return delta.isZero() && value.isInteger();
    }

    /** Returns the greatest integer that is not above this number. */
    public Rational floor() {
        return delta.signum() < 0 && value.isInteger() ? value.subtract(Rational.ONE) : value.floor();
    }

    /** Returns the least integer that is not below this number. */
    public Rational ceiling() {
        return delta.signum() > 0 && value.isInteger() ? value.add(Rational.ONE) : value.ceiling();
    }

    /** Returns the number that this becomes when {@code epsilon} stands for the infinitesimal. */
    public Rational at(Rational epsilon) {
        return value.add(delta.multiply(epsilon));
    }

    @Override
    public int compareTo(DeltaRational other) {
        int order = value.compareTo(other.value);
        return order != 0 ? order : delta.compareTo(other.delta);
    }

    // Written out because the generated methods are linked at run time, which slows start-up.
    @Override
    public boolean equals(@Nullable Object object) {
        return object instanceof DeltaRational other && value.equals(other.value) && delta.equals(other.delta);
    }

    @Override
    public int hashCode() {
        return 31 * value.hashCode() + delta.hashCode();
    }

    @Override
    public String toString() {
        return delta.isZero() ? value.toString() : value + " + " + delta + "d";
    }
}
