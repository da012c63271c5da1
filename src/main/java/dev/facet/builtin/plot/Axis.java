package dev.facet.builtin.plot;

import dev.facet.number.Rational;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The visible stretch of one coordinate. Both ends are multiples of the step, which is 1, 2 or 5 times a power of 10. */
record Axis(Rational low, Rational high, Rational step) {
    private static final int MOST_STEPS = 8;
    private static final Rational DEFAULT_SPAN = Rational.of(4);
    private static final Rational TEN = Rational.of(10);

    /** Shows the values with a margin, and with more room on a side towards which one of the directions leads. */
    static Axis around(List<Rational> values, List<Rational> directions) {
        Rational low = values.isEmpty() ? Rational.ZERO : Collections.min(values);
        Rational high = values.isEmpty() ? Rational.ZERO : Collections.max(values);
        boolean flat = low.equals(high);
        Rational span = flat ? DEFAULT_SPAN : high.subtract(low);
        Rational margin = flat ? Rational.ONE : span.divide(TEN);
        low = low.subtract(directions.stream().anyMatch(d -> d.signum() < 0) ? span : margin);
        high = high.add(directions.stream().anyMatch(d -> d.signum() > 0) ? span : margin);
        Rational step = roundUp(high.subtract(low).divide(Rational.of(MOST_STEPS)));
        return new Axis(
                low.divide(step).floor().multiply(step),
                high.divide(step).ceiling().multiply(step),
                step);
    }

    private static Rational roundUp(Rational least) {
        Rational power = Rational.ONE;
        while (power.compareTo(least) < 0) {
            power = power.multiply(TEN);
        }
        while (power.compareTo(least) > 0) {
            power = power.divide(TEN);
        }
        for (long factor : new long[] {1, 2, 5}) {
            if (power.multiply(Rational.of(factor)).compareTo(least) >= 0) {
                return power.multiply(Rational.of(factor));
            }
        }
        return power.multiply(TEN);
    }

    List<Rational> ticks() {
        List<Rational> ticks = new ArrayList<>();
        for (Rational tick = low; tick.compareTo(high) <= 0; tick = tick.add(step)) {
            ticks.add(tick);
        }
        return ticks;
    }

    Rational span() {
        return high.subtract(low);
    }

    /** From 0 at the low end to 1 at the high end. */
    double place(Rational value) {
        return value.subtract(low).divide(span()).doubleValue();
    }
}
