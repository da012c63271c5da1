package dev.facet.fd;

import java.util.List;

/** A formula of linear integer arithmetic: what a propagator means, for solvers that reason about many at once. */
public sealed interface Condition permits Linear, Condition.Member, Condition.Iff, Condition.All, Condition.Any {
    static Condition all(Condition... parts) {
        return new All(List.of(parts));
    }

    static Condition any(Condition... parts) {
        return new Any(List.of(parts));
    }

    /** The variable lies in the domain. */
    record Member(IntVar variable, Domain domain) implements Condition {}

    /** The 0/1 variable is 1 exactly when the condition holds. */
    record Iff(IntVar truth, Condition condition) implements Condition {}

    /** Every part holds. */
    record All(List<Condition> parts) implements Condition {}

    /** Some part holds. */
    record Any(List<Condition> parts) implements Condition {}
}
