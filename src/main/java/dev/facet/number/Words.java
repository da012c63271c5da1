package dev.facet.number;

/**
 * Arithmetic on {@code long} that reports overflow by a value instead of an exception, since overflow is routine in
 * exact computation. {@link #OVERFLOW} is contagious: as an operand it is the result.
 */
public final class Words {
    /** The result that did not fit. Every other {@code long} can be negated safely. */
    public static final long OVERFLOW = Long.MIN_VALUE;

    private Words() {}

    /** Returns {@code a * b} or {@link #OVERFLOW}. */
    public static long multiply(long a, long b) {
        long low = a * b;
        return Math.multiplyHigh(a, b) != (low >> 63) || a == OVERFLOW || b == OVERFLOW ? OVERFLOW : low;
    }

    /** Returns {@code a + b} or {@link #OVERFLOW}. */
    public static long add(long a, long b) {
        long sum = a + b;
        return ((a ^ sum) & (b ^ sum)) < 0 || a == OVERFLOW || b == OVERFLOW ? OVERFLOW : sum;
    }
}
