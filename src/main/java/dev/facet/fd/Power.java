package dev.facet.fd;

import java.math.BigInteger;

/** {@code x ^ y = z}, where a negative exponent needs a base of 1 or -1. Bounds come from roots and logarithms. */
final class Power extends Operation {
    /** A bound longer than this is not worth computing. */
    private static final long MOST_BITS = 1 << 16;

    private static final Bound TWO = Bound.of(2);

    Power(Network network, IntVar x, IntVar y, IntVar z) {
        super(network, Event.DOMAIN, Operator.POWER, x, y, z);
    }

    @Override
    boolean narrow() {
        if (y.isFixed() && y.min() >= 0 && y.max() <= MOST_BITS) {
            return y.min() == 0 ? retire() && z.fix(1) : enforceExponent(x, (int) y.min(), z);
        }
        Cases cases = new Cases();
        Range exponents = Range.of(y);
        addIfPossible(cases, 1, exponents, 1);
        addIfPossible(cases, -1, withParity(exponents, false), 1);
        addIfPossible(cases, -1, withParity(exponents, true), -1);
        addIfPossible(cases, 0, Range.of(y, 1, 1), 0);
        if (y.contains(0) && z.contains(1)) {
            cases.add(Range.of(x), point(0), point(1));
        }
        addGrowing(cases, 1, Range.of(y, 1, 1), 1);
        addGrowing(cases, -1, withParity(Range.of(y, 1, 1), false), 1);
        addGrowing(cases, -1, withParity(Range.of(y, 1, 1), true), -1);
        return cases.enforce();
    }

    private static Range point(int value) {
        return new Range(Bound.of(value), Bound.of(value));
    }

    private static Range withParity(Range range, boolean odd) {
        Bound low = range.low();
        Bound high = range.high();
        return new Range(low.isOdd() == odd ? low : low.add(1), high.isOdd() == odd ? high : high.add(-1));
    }

    private void addIfPossible(Cases cases, int base, Range exponents, int value) {
        if (x.contains(base) && z.contains(value)) {
            cases.add(point(base), exponents, point(value));
        }
    }

    /** The case of a base of magnitude 2 or more and a positive exponent, where the power grows with both. */
    private void addGrowing(Cases cases, int signX, Range exponents, int signZ) {
        Range bases = Range.of(x, signX, 2);
        Range values = Range.of(z, signZ, 2);
        if (bases.isEmpty() || exponents.isEmpty() || values.isEmpty()) {
            return;
        }
        Range powers = values.within(atLeast(bases.low(), exponents.low()), atMost(bases.high(), exponents.high()));
        if (!powers.isEmpty()) {
            Bound below = powers.low().add(-1);
            cases.add(
                    bases.within(root(below, exponents.high()).add(1), root(powers.high(), exponents.low()))
                            .times(signX),
                    exponents.within(logarithm(below, bases.high()).add(1), logarithm(powers.high(), bases.low())),
                    powers.times(signZ));
        }
    }

    /** Narrows {@code x ^ exponent = z} for a positive exponent. */
    static boolean enforceExponent(IntVar x, int exponent, IntVar z) {
        if (exponent == 1) {
            return Offset.enforce(x, z, 0);
        }
        Bound n = Bound.of(exponent);
        if (x.isFixed()) {
            Bound value = Operator.POWER.apply(x.lower(), n);
            return value != null && z.fix(value);
        }
        Domain.Builder bases = new Domain.Builder();
        Domain.Builder values = new Domain.Builder();
        for (int sign = -1; sign <= 1; sign += 2) {
            int signZ = n.isOdd() ? sign : 1;
            Range powers = Range.of(z, signZ, 0);
            if (powers.isEmpty()) {
                continue;
            }
            Bound least = powers.low().is(0)
                    ? Bound.ZERO
                    : root(powers.low().add(-1), n).add(1);
            Range roots = Range.of(x, sign, 0).within(least, root(powers.high(), n));
            if (!roots.isEmpty()) {
                roots.times(sign).addTo(bases);
                new Range(atLeast(roots.low(), n), atMost(roots.high(), n))
                        .times(signZ)
                        .addTo(values);
            }
        }
        return x.restrict(bases.build()) && z.restrict(values.build());
    }

    /** The power of a natural number, or {@link Bound#SUP} if it is very long. */
    private static Bound atMost(Bound base, Bound exponent) {
        if (base.isBelow(TWO)) {
            return base;
        }
        boolean tooLong = !base.isFinite() || (double) base.bitLength() * (double) exponent.longValue() > MOST_BITS;
        return tooLong ? Bound.SUP : Bound.of(base.toBigInteger().pow((int) exponent.longValue()));
    }

    /** The power of a natural number, or something smaller if it is very long. */
    private static Bound atLeast(Bound base, Bound exponent) {
        Bound power = atMost(base, exponent);
        return power.isFinite() ? power : base.max(Bound.of(BigInteger.ONE.shiftLeft((int) (MOST_BITS / 2))));
    }

    /** The greatest r with {@code r ^ exponent <= value}, by Newton's iteration from above. */
    private static Bound root(Bound value, Bound exponent) {
        if (!value.isFinite() || value.is(0)) {
            return value;
        }
        if (exponent.longValue() >= value.bitLength()) {
            return Bound.ONE;
        }
        int n = (int) exponent.longValue();
        BigInteger target = value.toBigInteger();
        BigInteger guess = BigInteger.ONE.shiftLeft(value.bitLength() / n + 1);
        while (true) {
            BigInteger next = guess.multiply(BigInteger.valueOf(n - 1L))
                    .add(target.divide(guess.pow(n - 1)))
                    .divide(BigInteger.valueOf(n));
            if (next.compareTo(guess) >= 0) {
                return Bound.of(guess);
            }
            guess = next;
        }
    }

    /** The greatest e with {@code base ^ e <= value}, for a positive value and a base of at least 2. */
    private static Bound logarithm(Bound value, Bound base) {
        if (!value.isFinite() || !base.isFinite()) {
            return value.isFinite() ? Bound.ZERO : Bound.SUP;
        }
        int low = 0;
        int high = value.bitLength() / (base.bitLength() - 1);
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (base.toBigInteger().pow(middle).compareTo(value.toBigInteger()) <= 0) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return Bound.of(low);
    }
}
