package dev.facet.api;

import dev.facet.number.Rational;
import java.math.BigDecimal;
import java.math.BigInteger;

/** An exact number, in lowest terms and with a positive denominator. Integers have the denominator 1. */
public final class Fraction implements Value, Comparable<Fraction> {
    private final Rational value;

    Fraction(Rational value) {
        this.value = value;
    }

    /** The integer {@code value}. */
    public static Fraction of(long value) {
        return new Fraction(Rational.of(value));
    }

    /** The quotient; throws {@link ArithmeticException} if the denominator is zero. */
    public static Fraction of(long numerator, long denominator) {
        return new Fraction(Rational.of(numerator, denominator));
    }

    /** The quotient; throws {@link ArithmeticException} if the denominator is zero. */
    public static Fraction of(BigInteger numerator, BigInteger denominator) {
        return new Fraction(Rational.of(numerator, denominator));
    }

    /** Exactly the value of {@code decimal}. */
    public static Fraction of(BigDecimal decimal) {
        return new Fraction(Rational.of(decimal));
    }

    /** The numerator, which carries the sign. */
    public BigInteger numerator() {
        return value.numerator();
    }

    /** The denominator, at least 1. */
    public BigInteger denominator() {
        return value.denominator();
    }

    /** Whether the denominator is 1. */
    public boolean isInteger() {
        return value.isInteger();
    }

    /** The nearest double. */
    public double doubleValue() {
        return value.doubleValue();
    }

    Rational rational() {
        return value;
    }

    @Override
    public int compareTo(Fraction other) {
        return value.compareTo(other.value);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Fraction fraction && value.equals(fraction.value);
    }

    @Override
    public int hashCode() {
        return value.hashCode();
    }

    /** Such as {@code 7} or {@code -10/3}. */
    @Override
    public String toString() {
        return isInteger() ? numerator().toString() : numerator() + "/" + denominator();
    }
}
