package dev.facet.number;

import java.math.BigInteger;

/** Greatest common divisors: Stein's algorithm on words and Lehmer's (Knuth, 4.5.2 L) on long numbers. */
public final class Gcd {
    private static final int LEADING_BITS = 61;

    private Gcd() {}

    /** Returns the non-negative gcd. Neither argument may be {@code Long.MIN_VALUE}. */
    public static long of(long first, long second) {
        long a = Math.max(Math.abs(first), Math.abs(second));
        long b = Math.min(Math.abs(first), Math.abs(second));
        if (b <= 1) {
            return b == 0 ? a : 1;
        }
        // One division first, because subtraction is slow to close a gap in size.
        a %= b;
        if (a == 0) {
            return b;
        }
        int twos = Long.numberOfTrailingZeros(a | b);
        a >>= Long.numberOfTrailingZeros(a);
        while (b != 0) {
            b >>= Long.numberOfTrailingZeros(b);
            long difference = Math.abs(b - a);
            a = Math.min(a, b);
            b = difference;
        }
        return a << twos;
    }

    /** Returns the non-negative gcd. */
    public static BigInteger of(BigInteger first, BigInteger second) {
        BigInteger a = first.abs().max(second.abs());
        BigInteger b = first.abs().min(second.abs());
        if (b.equals(BigInteger.ONE)) {
            return b;
        }
        while (b.bitLength() >= Long.SIZE) {
            // Run Euclid on the leading bits for as long as the quotients are sure to be the true ones.
            int shift = a.bitLength() - LEADING_BITS;
            long x = a.shiftRight(shift).longValue();
            long y = b.shiftRight(shift).longValue();
            long p = 1;
            long q = 0;
            long r = 0;
            long s = 1;
            while (y + r != 0 && y + s != 0) {
                long quotient = (x + p) / (y + r);
                if (quotient != (x + q) / (y + s)) {
                    break;
                }
                long nextR = p - quotient * r;
                long nextS = q - quotient * s;
                long nextY = x - quotient * y;
                p = r;
                q = s;
                x = y;
                r = nextR;
                s = nextS;
                y = nextY;
            }
            BigInteger smaller = q == 0 ? a.mod(b) : combine(r, a, s, b);
            a = q == 0 ? b : combine(p, a, q, b);
            b = smaller;
        }
        if (b.signum() == 0) {
            return a;
        }
        long rest = a.bitLength() < Long.SIZE ? a.longValue() : a.mod(b).longValue();
        return BigInteger.valueOf(of(b.longValue(), rest));
    }

    /** Returns the least common multiple of two positive numbers. */
    public static BigInteger lcm(BigInteger a, BigInteger b) {
        return a.equals(b) ? a : a.multiply(b.divide(of(a, b)));
    }

    /**
     * Divides the first {@code size} numbers in place by the factor that they share with a positive denominator, and
     * returns what is left of the denominator. It takes about one division for each number.
     */
    public static BigInteger divideByCommonFactor(BigInteger denominator, BigInteger[] numbers, int size) {
        BigInteger common = denominator;
        for (int i = 0; i < size && i < 2; i++) {
            common = of(common, numbers[i]);
        }
        for (int i = 0; i < size && !common.equals(BigInteger.ONE); i++) {
            BigInteger[] division = numbers[i].divideAndRemainder(common);
            if (division[1].signum() == 0) {
                numbers[i] = division[0];
                continue;
            }
            BigInteger smaller = of(common, division[1]);
            BigInteger excess = common.divide(smaller);
            for (int j = 0; j < i; j++) {
                numbers[j] = numbers[j].multiply(excess);
            }
            numbers[i] = numbers[i].divide(smaller);
            common = smaller;
        }
        return denominator.divide(common);
    }

    private static BigInteger combine(long p, BigInteger a, long q, BigInteger b) {
        return a.multiply(BigInteger.valueOf(p)).add(b.multiply(BigInteger.valueOf(q)));
    }
}
