package dev.facet.smt;

import dev.facet.number.Rational;
import dev.facet.smt.Expr.Kind;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A sum in normal form: its terms are not sums, are ordered by id, and have coefficients other than zero. */
final class LinearSum {
    final Expr[] terms;
    final Rational[] coefficients;
    final Rational constant;

    private LinearSum(Expr[] terms, Rational[] coefficients, Rational constant) {
        this.terms = terms;
        this.coefficients = coefficients;
        this.constant = constant;
    }

    static LinearSum of(Expr term) {
        return flatten(term, Rational.ONE, term, Rational.ZERO);
    }

    static LinearSum difference(Expr left, Expr right) {
        return flatten(left, Rational.ONE, right, Rational.MINUS_ONE);
    }

    /** Expands the youngest sum first, so that one shared by many others is expanded only once. */
    private static LinearSum flatten(Expr first, Rational firstFactor, Expr second, Rational secondFactor) {
        TreeMap<Expr, Rational> pending = new TreeMap<>(Expressions.BY_AGE);
        pending.put(first, firstFactor);
        accumulate(pending, second, secondFactor);
        List<Expr> terms = new ArrayList<>();
        List<Rational> coefficients = new ArrayList<>();
        Rational constant = Rational.ZERO;
        for (Map.Entry<Expr, Rational> next = pending.pollLastEntry(); next != null; next = pending.pollLastEntry()) {
            Expr term = next.getKey();
            Rational factor = next.getValue();
            if (term.kind == Kind.SUM) {
                constant = constant.add(factor.multiply(term.constant));
                for (int i = 0; i < term.arguments.length; i++) {
                    accumulate(pending, term.arguments[i], factor.multiply(term.coefficients[i]));
                }
            } else if (!factor.isZero()) {
                terms.add(term);
                coefficients.add(factor);
            }
        }
        Collections.reverse(terms);
        Collections.reverse(coefficients);
        return new LinearSum(terms.toArray(new Expr[0]), coefficients.toArray(new Rational[0]), constant);
    }

    private static void accumulate(Map<Expr, Rational> sum, Expr term, Rational factor) {
        Rational earlier = sum.put(term, factor);
        if (earlier != null) {
            sum.put(term, earlier.add(factor));
        }
    }

    /** The factor whose removal leaves coprime integer coefficients, the first one positive. */
    Rational content() {
        if (coefficients.length == 1) {
            return coefficients[0];
        }
        Rational content = Rational.ZERO;
        for (Rational coefficient : coefficients) {
            if (content.isZero()) {
                content = coefficient.abs();
            } else {
                Rational ratio = coefficient.divide(content);
                BigInteger missing = ratio.isInteger() ? BigInteger.ONE : ratio.denominator();
                content = content.divide(Rational.of(missing));
            }
        }
        return coefficients[0].signum() < 0 ? content.negate() : content;
    }

    Rational[] coefficientsOver(Rational divisor) {
        Rational[] quotients = new Rational[coefficients.length];
        for (int i = 0; i < quotients.length; i++) {
            quotients[i] = coefficients[i].divide(divisor);
        }
        return quotients;
    }
}
