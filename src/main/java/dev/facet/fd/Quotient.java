package dev.facet.fd;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@code x / y = z}, rounded down or towards zero, for y without zero. Each combination of signs is reflected onto a
 * division of natural numbers; for a negative quotient that is rounded down, the reflection is {@code v -> -v - 1}.
 */
final class Quotient extends Operation {
    Quotient(Network network, Operator operator, IntVar x, IntVar y, IntVar z) {
        super(network, Event.DOMAIN, operator, x, y, z);
    }

    @Override
    boolean narrow() {
        if (x.equals(y)) {
            return retire() && z.fix(1);
        }
        Cases cases = new Cases();
        for (int signY = -1; signY <= 1; signY += 2) {
            Range divisors = Range.of(y, signY, 1);
            for (int signZ = -1; signZ <= 1 && !divisors.isEmpty(); signZ += 2) {
                addQuadrant(cases, divisors, signY, signZ);
            }
        }
        return cases.enforce() && (!y.isFixed() || carryHoles(y.lower()));
    }

    private void addQuadrant(Cases cases, Range divisors, int signY, int signZ) {
        int shift = operator == Operator.FLOORED_QUOTIENT && signZ < 0 ? 1 : 0;
        Range dividends = Range.of(x, signY * signZ, shift).plus(-shift);
        if (dividends.isEmpty()) {
            return;
        }
        Range quotients = Range.of(z, signZ, shift)
                .plus(-shift)
                .within(
                        dividends.low().floorDivide(divisors.high()),
                        dividends.high().floorDivide(divisors.low()));
        if (quotients.isEmpty()) {
            return;
        }
        Bound least = quotients.low();
        Bound beyond = quotients.high().add(1);
        Range forX = dividends.within(
                least.multiply(divisors.low()), beyond.multiply(divisors.high()).add(-1));
        Range forY = divisors.within(
                dividends.low().floorDivide(beyond).add(1),
                least.is(0) ? Bound.SUP : dividends.high().floorDivide(least));
        cases.add(
                forX.plus(shift).times(signY * signZ),
                forY.times(signY),
                quotients.plus(shift).times(signZ));
    }

    private boolean carryHoles(Bound divisor) {
        if (x.isInterval() && z.isInterval()) {
            return true;
        }
        boolean floored = operator == Operator.FLOORED_QUOTIENT;
        Bound size = divisor.abs();
        Domain dividends = divisor.signum() > 0 ? x.domain() : x.domain().negate();
        Domain.Builder image = new Domain.Builder();
        for (int i = 0; i < dividends.intervalCount(); i++) {
            Bound low = dividends.low(i);
            Bound high = dividends.high(i);
            image.add(
                    floored ? low.floorDivide(size) : low.truncateDivide(size),
                    floored ? high.floorDivide(size) : high.truncateDivide(size));
        }
        if (!z.restrict(image.build())) {
            return false;
        }
        Domain quotients = z.domain();
        Domain.Builder preimage = new Domain.Builder();
        for (int i = 0; i < quotients.intervalCount(); i++) {
            Bound low = quotients.low(i);
            Bound high = quotients.high(i);
            preimage.add(
                    floored || low.signum() > 0
                            ? low.multiply(size)
                            : low.add(-1).multiply(size).add(1),
                    floored || high.signum() >= 0 ? high.add(1).multiply(size).add(-1) : high.multiply(size));
        }
        return x.restrict(
                divisor.signum() > 0 ? preimage.build() : preimage.build().negate());
    }

    @Override
    public List<IntVar> obstacles() {
        return List.of(y);
    }

    @Override
    public @Nullable Condition meaning() {
        boolean floored = operator == Operator.FLOORED_QUOTIENT;
        return y.isFixed() ? Remainder.division(x, y.lower(), z, network.newVariable(Domain.ALL), floored) : null;
    }
}
