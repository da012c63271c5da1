package dev.facet.store.linear;

import dev.facet.number.Rational;
import java.util.List;

/**
 * The infimum of an objective, which need not be attained.
 *
 * @param vertex the values of the forms asked for, at a point of the closure where the objective has that value
 */
public record Optimum(Rational value, List<Rational> vertex) {}
