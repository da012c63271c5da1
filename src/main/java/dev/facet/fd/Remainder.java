package dev.facet.fd;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@code x mod y = z} or {@code x rem y = z}, for y without zero. Each combination of signs is reflected onto a
 * remainder modulo a positive number.
 */
final class Remainder extends Operation {
    Remainder(Network network, Operator operator, IntVar x, IntVar y, IntVar z) {
        super(network, Event.BOUNDS, operator, x, y, z);
    }

    @Override
    boolean narrow() {
        if (x.equals(y)) {
            return retire() && z.fix(0);
        }
        Cases cases = new Cases();
        for (int signY = -1; signY <= 1; signY += 2) {
            Range moduli = Range.of(y, signY, 1);
            if (moduli.isEmpty()) {
                continue;
            }
            if (operator == Operator.MOD) {
                add(cases, Range.of(x).times(signY), signY, moduli, signY);
            } else {
                add(cases, Range.of(x, 1, 0), 1, moduli, signY);
                add(cases, Range.of(x, -1, 0), -1, moduli, signY);
            }
        }
        return cases.enforce();
    }

    private void add(Cases cases, Range dividends, int sign, Range moduli, int signY) {
        Range rests = Range.of(z, sign, 0).within(Bound.ZERO, moduli.high().add(-1));
        if (dividends.isEmpty() || rests.isEmpty()) {
            return;
        }
        moduli = moduli.within(rests.low().add(1), Bound.SUP);
        if (dividends.low().signum() >= 0) {
            rests = rests.within(Bound.ZERO, dividends.high());
            dividends = dividends.within(rests.low(), Bound.SUP);
            if (dividends.high().isBelow(moduli.low())) {
                rests = rests.within(dividends.low(), dividends.high());
                dividends = rests;
            } else if (rests.high().isBelow(dividends.low())) {
                moduli = moduli.within(Bound.ONE, dividends.high().subtract(rests.low()));
            }
        }
        if (moduli.isPoint() && !rests.isEmpty()) {
            Bound modulus = moduli.low();
            dividends = snap(dividends, modulus, rests);
            Bound low = dividends.low();
            Bound high = dividends.high();
            if (low.isFinite() && high.isFinite() && low.floorDivide(modulus).equals(high.floorDivide(modulus))) {
                rests = rests.within(low.mod(modulus), high.mod(modulus));
            }
        }
        cases.add(dividends.times(sign), moduli.times(signY), rests.times(sign));
    }

    /** Moves each finite end inwards to the nearest number whose remainder is in range. */
    private static Range snap(Range dividends, Bound modulus, Range rests) {
        Bound low = dividends.low();
        Bound high = dividends.high();
        if (low.isFinite() && isOutside(low.mod(modulus), rests)) {
            low = low.add(rests.low().subtract(low).mod(modulus));
        }
        if (high.isFinite() && isOutside(high.mod(modulus), rests)) {
            high = high.subtract(high.subtract(rests.high()).mod(modulus));
        }
        return new Range(low, high);
    }

    private static boolean isOutside(Bound value, Range range) {
        return value.isBelow(range.low()) || range.high().isBelow(value);
    }

    @Override
    public List<IntVar> obstacles() {
        return List.of(y);
    }

    @Override
    public @Nullable Condition meaning() {
        return y.isFixed()
                ? division(x, y.lower(), network.newVariable(Domain.ALL), z, operator == Operator.MOD)
                : null;
    }

    /** Says that dividing x by a constant gives this quotient and this rest. */
    static Condition division(IntVar x, Bound divisor, IntVar quotient, IntVar rest, boolean floored) {
        Linear identity =
                new Sum().add(divisor, quotient).add(1, rest).add(-1, x).toZero(Linear.Relation.EQUAL);
        Domain natural = Domain.range(Bound.ZERO, divisor.abs().add(-1));
        Condition up = new Condition.Member(rest, natural);
        Condition down = new Condition.Member(rest, natural.negate());
        if (floored) {
            return Condition.all(identity, divisor.signum() > 0 ? up : down);
        }
        return Condition.all(
                identity,
                Condition.any(
                        Condition.all(new Condition.Member(x, Domain.NATURAL), up),
                        Condition.all(new Condition.Member(x, Domain.NATURAL.negate()), down)));
    }

    @Override
    public List<Linear> relaxation() {
        if (x.lower().signum() < 0 || y.lower().signum() < 0) {
            return List.of();
        }
        Linear.Relation relation = x.upper().isBelow(y.lower()) ? Linear.Relation.EQUAL : Linear.Relation.AT_MOST;
        return List.of(
                Linear.difference(z, x, relation, Bound.ZERO),
                Linear.difference(z, y, Linear.Relation.AT_MOST, Bound.MINUS_ONE));
    }
}
