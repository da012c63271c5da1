package dev.facet.polyhedra;

import dev.facet.number.Rational;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** An immutable sum of a constant and multiples of variables. The variables ascend, and no coefficient is zero. */
public final class Affine {
    final int[] variables;
    final Rational[] coefficients;
    private final Rational constant;

    private Affine(int[] variables, Rational[] coefficients, int size, Rational constant) {
        this.variables = size == variables.length ? variables : Arrays.copyOf(variables, size);
        this.coefficients = size == coefficients.length ? coefficients : Arrays.copyOf(coefficients, size);
        this.constant = constant;
    }

    public static Affine of(SortedMap<Integer, Rational> terms, Rational constant) {
        int[] variables = new int[terms.size()];
        Rational[] coefficients = new Rational[terms.size()];
        int size = 0;
        for (Map.Entry<Integer, Rational> term : terms.entrySet()) {
            if (!term.getValue().isZero()) {
                variables[size] = term.getKey();
                coefficients[size++] = term.getValue();
            }
        }
        return new Affine(variables, coefficients, size, constant);
    }

    /** Reads a vector that holds the coefficient of each variable and then the constant. */
    public static Affine of(Rational... vector) {
        int dimension = vector.length - 1;
        int[] variables = new int[dimension];
        Rational[] coefficients = new Rational[dimension];
        int size = 0;
        for (int i = 0; i < dimension; i++) {
            if (!vector[i].isZero()) {
                variables[size] = i;
                coefficients[size++] = vector[i];
            }
        }
        return new Affine(variables, coefficients, size, vector[dimension]);
    }

    /** The converse of {@link #of(Rational...)}. */
    Rational[] toVector(int dimension) {
        Rational[] vector = new Rational[dimension + 1];
        Arrays.fill(vector, Rational.ZERO);
        for (int i = 0; i < variables.length; i++) {
            vector[variables[i]] = coefficients[i];
        }
        vector[dimension] = constant;
        return vector;
    }

    public int size() {
        return variables.length;
    }

    public int variable(int position) {
        return variables[position];
    }

    public Rational coefficient(int position) {
        return coefficients[position];
    }

    public Rational constant() {
        return constant;
    }

    /** Returns the room that the coefficients take, in half words. */
    long weight() {
        long weight = 0;
        for (Rational coefficient : coefficients) {
            weight += 1 + coefficient.bitLength() / Integer.SIZE;
        }
        return weight;
    }

    Rational coefficientOf(int variable) {
        int position = Arrays.binarySearch(variables, variable);
        return position < 0 ? Rational.ZERO : coefficients[position];
    }

    Affine withoutConstant() {
        return new Affine(variables, coefficients, size(), Rational.ZERO);
    }

    public Affine times(Rational nonzero) {
        if (nonzero.isOne()) {
            return this;
        }
        Rational[] scaled = new Rational[size()];
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] = coefficients[i].multiply(nonzero);
        }
        return new Affine(variables, scaled, size(), constant.multiply(nonzero));
    }

    /** Returns the positive multiple whose coefficients are coprime integers. */
    public Affine primitive() {
        Rational common = Rational.ZERO;
        for (Rational coefficient : coefficients) {
            common = common.gcd(coefficient);
        }
        return common.isZero() ? this : times(common.reciprocal());
    }

    /** Adds the multiple of another form that cancels a variable of both. */
    Affine cancel(int variable, Affine other) {
        Rational factor =
                coefficientOf(variable).divide(other.coefficientOf(variable)).negate();
        int[] merged = new int[size() + other.size()];
        Rational[] sums = new Rational[merged.length];
        int count = 0;
        for (int i = 0, j = 0; i < size() || j < other.size(); ) {
            int own = i < size() ? variables[i] : Integer.MAX_VALUE;
            int theirs = j < other.size() ? other.variables[j] : Integer.MAX_VALUE;
            Rational left = own <= theirs ? coefficients[i++] : Rational.ZERO;
            Rational right = theirs <= own ? other.coefficients[j++] : Rational.ZERO;
            merged[count] = Math.min(own, theirs);
            sums[count] = merged[count] == variable ? Rational.ZERO : left.add(right.multiply(factor));
            if (!sums[count].isZero()) {
                count++;
            }
        }
        return new Affine(merged, sums, count, constant.add(other.constant.multiply(factor)));
    }

    @Override
    public boolean equals(@Nullable Object object) {
        return object instanceof Affine other
                && Arrays.equals(variables, other.variables)
                && Arrays.equals(coefficients, other.coefficients)
                && constant.equals(other.constant);
    }

    @Override
    public int hashCode() {
        return 31 * (31 * Arrays.hashCode(variables) + Arrays.hashCode(coefficients)) + constant.hashCode();
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < size(); i++) {
            text.append(coefficients[i]).append("*x").append(variables[i]).append(" + ");
        }
        return text.append(constant).toString();
    }
}
