package dev.facet.store.linear;

import dev.facet.number.Rational;
import dev.facet.state.Budget;
import dev.facet.state.Trail;
import dev.facet.state.Undoable;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites forms over a {@link Basis} by replacing defined unknowns.
 *
 * <p>Weights flow from the form down through the definitions in topological order, so each definition is used once.
 * The result for each unknown that was asked about is kept as its shortcut; a recursion that extends a chain by one link
 * and then tests its end therefore pays for one link.
 */
final class Substitution {
    private final Trail trail;
    private final Budget budget;
    private final DepthFirstOrder orders;

    Substitution(Trail trail, Budget budget, DepthFirstOrder orders) {
        this.trail = trail;
        this.budget = budget;
        this.orders = orders;
    }

    /** The most direct form known to equal a defined unknown. */
    static LinearForm replacement(Unknown defined) {
        return Objects.requireNonNull(defined.shortcut != null ? defined.shortcut : defined.definition);
    }

    LinearForm rewrite(LinearForm form, Basis basis) {
        if (isOver(form, basis)) {
            return form.current();
        }
        LinearForm.Builder sum = new LinearForm.Builder().add(form.constant());
        for (int i = 0; i < form.size(); i++) {
            Unknown unknown = form.unknown(i);
            if (basis.replaces(unknown)) {
                sum.addCurrent(form.coefficient(i), shorten(unknown, basis));
            } else {
                sum.addCurrent(form.coefficient(i), unknown);
            }
        }
        return sum.build();
    }

    private LinearForm shorten(Unknown defined, Basis basis) {
        LinearForm known = replacement(defined);
        if (isOver(known, basis)) {
            return known;
        }
        LinearForm shortcut = flatten(known, basis);
        trail.push(new Shortened(defined, defined.shortcut));
        defined.shortcut = shortcut;
        return shortcut;
    }

    private LinearForm flatten(LinearForm form, Basis basis) {
        List<Unknown> order = orders.ofDefinitions(form, basis);
        for (int i = 0; i < order.size(); i++) {
            order.get(i).weight = Rational.ZERO;
        }
        LinearForm.Builder sum = new LinearForm.Builder();
        distribute(Rational.ONE, form, basis, sum);
        for (int i = order.size() - 1; i >= 0; i--) {
            budget.tick();
            Unknown defined = order.get(i);
            Rational weight = defined.weight;
            defined.weight = Rational.ZERO;
            if (!weight.isZero()) {
                distribute(weight, replacement(defined), basis, sum);
            }
        }
        return sum.build();
    }

    private static void distribute(Rational weight, LinearForm form, Basis basis, LinearForm.Builder sum) {
        sum.add(weight.multiply(form.constant()));
        for (int i = 0; i < form.size(); i++) {
            Unknown unknown = form.unknown(i);
            Rational share = weight.multiply(form.coefficient(i));
            if (basis.replaces(unknown)) {
                unknown.weight = unknown.weight.add(share);
            } else {
                sum.addCurrent(share, unknown);
            }
        }
    }

    private static boolean isOver(LinearForm form, Basis basis) {
        for (int i = 0; i < form.size(); i++) {
            if (basis.replaces(form.unknown(i))) {
                return false;
            }
        }
        return true;
    }

    private record Shortened(Unknown unknown, @Nullable LinearForm previous) implements Undoable {
        @Override
        public void undo() {
            unknown.shortcut = previous;
        }
    }
}
