package dev.facet.integer;

import dev.facet.number.Rational;
import java.util.List;

/** What solving or minimising an {@link IntegerProgram} comes to. */
public sealed interface Outcome {
    /** There is no solution. */
    record Infeasible() implements Outcome {}

    /** There are solutions, and the objective goes below every number. */
    record Unbounded() implements Outcome {}

    /** The search used up the effort it was allowed. */
    record Unknown() implements Outcome {}

    /**
     * The infimum of the objective.
     *
     * @param point a solution, by variable, which reaches the infimum if that is attained
     * @param limit a limit of solutions, at which the objective equals the infimum
     */
    record Found(Rational value, boolean attained, List<Rational> point, List<Rational> limit) implements Outcome {}
}
