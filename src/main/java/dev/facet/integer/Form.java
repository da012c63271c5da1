package dev.facet.integer;

import dev.facet.number.DeltaRational;
import dev.facet.number.Rational;
import dev.facet.simplex.Simplex;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** An immutable sum of multiples of variables. The variables ascend, and no coefficient is zero. */
public final class Form {
    public static final Form ZERO = new Form(new int[0], new Rational[0]);

    private final int[] variables;
    private final Rational[] coefficients;

    private Form(int[] variables, Rational[] coefficients) {
        this.variables = variables;
        this.coefficients = coefficients;
    }

    public static Form of(int variable) {
        return new Form(new int[] {variable}, new Rational[] {Rational.ONE});
    }

    public int size() {
        return variables.length;
    }

    public int variable(int index) {
        return variables[index];
    }

    public Rational coefficient(int index) {
        return coefficients[index];
    }

    Rational coefficientOf(int variable) {
        int index = Arrays.binarySearch(variables, variable);
        return index < 0 ? Rational.ZERO : coefficients[index];
    }

    public Form times(Rational factor) {
        return factor.isOne() ? this : ZERO.plus(factor, this);
    }

    /** This form plus a multiple of another. */
    public Form plus(Rational factor, Form other) {
        int[] sumVariables = new int[size() + other.size()];
        Rational[] sumCoefficients = new Rational[sumVariables.length];
        int count = 0;
        int i = 0;
        int j = 0;
        while (i < size() || j < other.size()) {
            int variable = Math.min(
                    i < size() ? variables[i] : Integer.MAX_VALUE,
                    j < other.size() ? other.variables[j] : Integer.MAX_VALUE);
            Rational sum = i < size() && variables[i] == variable ? coefficients[i++] : Rational.ZERO;
            if (j < other.size() && other.variables[j] == variable) {
                sum = sum.add(factor.multiply(other.coefficients[j++]));
            }
            if (!sum.isZero()) {
                sumVariables[count] = variable;
                sumCoefficients[count++] = sum;
            }
        }
        return new Form(Arrays.copyOf(sumVariables, count), Arrays.copyOf(sumCoefficients, count));
    }

    public Rational valueAt(List<Rational> point) {
        Rational sum = Rational.ZERO;
        for (int i = 0; i < size(); i++) {
            sum = sum.add(coefficients[i].multiply(point.get(variables[i])));
        }
        return sum;
    }

    DeltaRational valueAt(IntFunction<DeltaRational> point) {
        DeltaRational sum = DeltaRational.ZERO;
        for (int i = 0; i < size(); i++) {
            sum = sum.addProduct(coefficients[i], point.apply(variables[i]));
        }
        return sum;
    }

    /** This form with each variable replaced by a form. */
    Form substitute(IntFunction<Form> replacement) {
        Builder sum = new Builder();
        for (int i = 0; i < size(); i++) {
            sum.add(coefficients[i], replacement.apply(variables[i]));
        }
        return sum.build();
    }

    /** The terms whose variables pass a test. */
    Form restrictedTo(IntPredicate test) {
        int[] keptVariables = new int[size()];
        Rational[] keptCoefficients = new Rational[size()];
        int count = 0;
        for (int i = 0; i < size(); i++) {
            if (test.test(variables[i])) {
                keptVariables[count] = variables[i];
                keptCoefficients[count++] = coefficients[i];
            }
        }
        return count == size()
                ? this
                : new Form(Arrays.copyOf(keptVariables, count), Arrays.copyOf(keptCoefficients, count));
    }

    /** Defines a new variable of a simplex as this form. */
    int addTo(Simplex simplex) {
        return simplex.addRow(variables, coefficients);
    }

    boolean isOver(IntPredicate test) {
        for (int variable : variables) {
            if (!test.test(variable)) {
                return false;
            }
        }
        return true;
    }

    /** The positive number that divides the coefficients into coprime integers; zero for the empty form. */
    Rational content() {
        Rational gcd = Rational.ZERO;
        for (Rational coefficient : coefficients) {
            gcd = gcd.gcd(coefficient);
        }
        return gcd;
    }

    /** The largest magnitude of a coefficient. */
    Rational height() {
        Rational largest = Rational.ZERO;
        for (Rational coefficient : coefficients) {
            largest = largest.max(coefficient.abs());
        }
        return largest;
    }

    Rational dot(Form other) {
        Rational sum = Rational.ZERO;
        int j = 0;
        for (int i = 0; i < size(); i++) {
            while (j < other.size() && other.variables[j] < variables[i]) {
                j++;
            }
            if (j < other.size() && other.variables[j] == variables[i]) {
                sum = sum.add(coefficients[i].multiply(other.coefficients[j]));
            }
        }
        return sum;
    }

    @Override
    public boolean equals(@Nullable Object object) {
        return object instanceof Form other
                && Arrays.equals(variables, other.variables)
                && Arrays.equals(coefficients, other.coefficients);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(variables) + Arrays.hashCode(coefficients);
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < size(); i++) {
            text.append(i == 0 ? "" : " + ")
                    .append(coefficients[i])
                    .append(" x")
                    .append(variables[i]);
        }
        return size() == 0 ? "0" : text.toString();
    }

    /** Collects terms in any order; a variable may come more than once. */
    public static final class Builder {
        private final Map<Integer, Rational> terms = new TreeMap<>();

        public Builder add(Rational coefficient, int variable) {
            Rational sum = terms.getOrDefault(variable, Rational.ZERO).add(coefficient);
            if (sum.isZero()) {
                terms.remove(variable);
            } else {
                terms.put(variable, sum);
            }
            return this;
        }

        public Builder add(Rational factor, Form form) {
            for (int i = 0; i < form.size(); i++) {
                add(factor.multiply(form.coefficients[i]), form.variables[i]);
            }
            return this;
        }

        public Form build() {
            int[] variables = new int[terms.size()];
            int count = 0;
            for (int variable : terms.keySet()) {
                variables[count++] = variable;
            }
            return new Form(variables, terms.values().toArray(new Rational[0]));
        }
    }
}
