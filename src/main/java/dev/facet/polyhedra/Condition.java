package dev.facet.polyhedra;

import dev.facet.number.Rational;

/** An equation, inequality or disequality: the statement that a form has a sign. */
public record Condition(Affine form, Sign sign) {
    /** Returns the condition that holds exactly where this one does not. */
    public Condition negate() {
        return switch (sign) {
            case ZERO -> new Condition(form, Sign.NONZERO);
            case NONZERO -> new Condition(form, Sign.ZERO);
            case NONPOSITIVE -> new Condition(form.times(Rational.MINUS_ONE), Sign.NEGATIVE);
            case NEGATIVE -> new Condition(form.times(Rational.MINUS_ONE), Sign.NONPOSITIVE);
        };
    }

    /** Returns the one way to write this with coprime integer coefficients, the first positive if there is a choice. */
    Condition normalized() {
        Affine scaled = form.primitive();
        boolean flip = !sign.isInequality() && scaled.coefficient(0).signum() < 0;
        return new Condition(flip ? scaled.times(Rational.MINUS_ONE) : scaled, sign);
    }
}
