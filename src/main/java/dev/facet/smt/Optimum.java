package dev.facet.smt;

import dev.facet.number.Rational;

/** The outcome of {@link SmtSolver#minimize}. */
public sealed interface Optimum {
    /** The assertions have no solution. */
    record Infeasible() implements Optimum {}

    /** The objective goes below every number. */
    record Unbounded() implements Optimum {}

    /** The search used up the effort it was allowed. */
    record Unknown() implements Optimum {}

    /** The infimum. The model reaches it if it is attained, and is some other solution if not. */
    record Bounded(Rational value, boolean attained, Model model) implements Optimum {}
}
