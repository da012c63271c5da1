package dev.facet.simplex;

import dev.facet.number.DeltaRational;
import dev.facet.number.Rational;
import dev.facet.number.RationalSum;
import org.jspecify.annotations.Nullable;

/** The sum that a variable was introduced to stand for, over distinct older variables. */
final class Definition {
    final Variable[] variables;
    final Rational[] coefficients;
    private @Nullable SparseVector approximation;

    Definition(Variable[] variables, Rational[] coefficients) {
        this.variables = variables;
        this.coefficients = coefficients;
    }

    /** Returns the nearest doubles, indexed by variable. */
    SparseVector approximate() {
        if (approximation == null) {
            approximation = new SparseVector(variables.length);
            for (int i = 0; i < variables.length; i++) {
                approximation.add(variables[i].index, coefficients[i].doubleValue());
            }
        }
        return approximation;
    }

    /** Evaluates the sum at the current values. */
    DeltaRational value() {
        DeltaRational sum = DeltaRational.ZERO;
        for (int i = 0; i < variables.length; i++) {
            sum = sum.addProduct(coefficients[i], variables[i].value);
        }
        return sum;
    }

    /** Evaluates the sum at a point that is indexed by variable. */
    Rational evaluate(Rational[] point) {
        RationalSum sum = new RationalSum();
        for (int i = 0; i < variables.length; i++) {
            sum.addProduct(coefficients[i], point[variables[i].index]);
        }
        return sum.value();
    }
}
