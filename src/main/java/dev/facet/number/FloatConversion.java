package dev.facet.number;

import java.math.BigInteger;

/** Conversions between doubles and fractions. Each is exact or correctly rounded. */
final class FloatConversion {
    private static final int PRECISION = 53;
    private static final int LEAST_EXPONENT = -1074;

    private FloatConversion() {}

    static Rational exact(double value) {
        if (!Double.isFinite(value)) {
            throw new ArithmeticException("not a finite number");
        }
        int exponent = Math.getExponent(value) - (PRECISION - 1);
        BigInteger mantissa = BigInteger.valueOf((long) Math.scalb(value, -exponent));
        return exponent >= 0
                ? Rational.of(mantissa.shiftLeft(exponent))
                : Rational.of(mantissa, BigInteger.ONE.shiftLeft(-exponent));
    }

    static Rational simplest(double value) {
        if (!Double.isFinite(value) || value == Math.rint(value)) {
            return exact(value);
        }
        double magnitude = Math.abs(value);
        Rational middle = exact(magnitude);
        Rational half = Rational.of(1, 2);
        Rational result = simplestBetween(
                middle.add(exact(Math.nextDown(magnitude))).multiply(half),
                middle.add(exact(Math.nextUp(magnitude))).multiply(half));
        return value < 0 ? result.negate() : result;
    }

    /** Follows the continued fractions of two positive numbers until they part. */
    private static Rational simplestBetween(Rational from, Rational to) {
        Rational low = from;
        Rational high = to;
        Rational top = Rational.ONE;
        Rational bottom = Rational.ZERO;
        Rational previousTop = Rational.ZERO;
        Rational previousBottom = Rational.ONE;
        while (true) {
            boolean last = low.ceiling().compareTo(high) <= 0;
            Rational term = last ? low.ceiling() : low.floor();
            Rational nextTop = term.multiply(top).add(previousTop);
            Rational nextBottom = term.multiply(bottom).add(previousBottom);
            if (last) {
                return nextTop.divide(nextBottom);
            }
            previousTop = top;
            previousBottom = bottom;
            top = nextTop;
            bottom = nextBottom;
            Rational nextLow = high.subtract(term).reciprocal();
            high = low.subtract(term).reciprocal();
            low = nextLow;
        }
    }

    static double nearest(BigInteger numerator, BigInteger denominator) {
        BigInteger magnitude = numerator.abs();
        // The quotient gets two or three bits more than a double holds; the remainder breaks ties.
        int scale = magnitude.bitLength() - denominator.bitLength() - (PRECISION + 2);
        BigInteger[] division = scale >= 0
                ? magnitude.divideAndRemainder(denominator.shiftLeft(scale))
                : magnitude.shiftLeft(-scale).divideAndRemainder(denominator);
        long quotient = division[0].longValue();
        int dropped = Math.max(division[0].bitLength() - PRECISION, LEAST_EXPONENT - scale);
        if (dropped >= Long.SIZE - 1) {
            return numerator.signum() * 0.0;
        }
        long kept = quotient >> dropped;
        long rest = quotient - (kept << dropped);
        long half = 1L << (dropped - 1);
        if (rest > half || (rest == half && (division[1].signum() != 0 || (kept & 1) == 1))) {
            kept++;
        }
        return numerator.signum() * Math.scalb((double) kept, scale + dropped);
    }
}
