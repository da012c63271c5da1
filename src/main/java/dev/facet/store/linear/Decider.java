package dev.facet.store.linear;

import dev.facet.term.Term;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The complete procedure, to which the store hands what linear algebra over the reals cannot decide. */
public interface Decider {
    /** Whether the store holds integers, disjunctions, piecewise functions or anything else beyond its relaxation. */
    boolean isNeeded();

    /** Whether a formula that {@link #post} took may still be open. */
    boolean hasFormulas();

    /** Posts a formula whose principal connective is {@code or}, {@code neg}, {@code implies} or {@code iff}. */
    boolean post(Term formula, Term origin);

    /** Whether the store has a solution, waiting nonlinear constraints aside. Leaves the store unchanged. */
    boolean isSatisfiable();

    /** What has been posted on this branch that only this procedure understands. */
    Premises premises();

    /** The infimum over all solutions, or null if there is none. Leaves the store unchanged. */
    @Nullable
    Optimum minimize(LinearForm objective, List<LinearForm> vertex);
}
