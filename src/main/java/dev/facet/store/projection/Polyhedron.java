package dev.facet.store.projection;

import dev.facet.number.Rational;
import dev.facet.polyhedra.Affine;
import dev.facet.polyhedra.Condition;
import dev.facet.polyhedra.Generators;
import dev.facet.polyhedra.Projection;
import dev.facet.polyhedra.Sign;
import dev.facet.state.Budget;
import dev.facet.store.linear.Constraint;
import dev.facet.store.linear.LinearForm;
import dev.facet.store.linear.LinearStore;
import dev.facet.store.linear.Relation;
import dev.facet.store.linear.Unknown;
import dev.facet.term.Term;
import java.util.ArrayList;
import java.util.List;

/** The set of values that some linear forms can take together, read from the store or imposed on it. */
public final class Polyhedron {
    /** A hull with more facets than this is posted as a combination of its generators instead. */
    private static final int MAX_FACETS = 1000;

    private final LinearStore store;
    private final List<LinearForm> coordinates;
    private final Budget budget;

    public Polyhedron(LinearStore store, List<LinearForm> coordinates) {
        this.store = store;
        this.coordinates = coordinates;
        budget = store.machine().budget();
    }

    /** Describes the closure of what the linear constraints allow over the reals. */
    public Generators generators() {
        List<Unknown> axes = new ArrayList<>();
        List<Unknown> seeds = new ArrayList<>();
        List<Constraint> closure = new ArrayList<>();
        for (LinearForm coordinate : coordinates) {
            Unknown axis = store.newAuxiliary();
            LinearForm form = coordinate.current();
            axes.add(axis);
            closure.add(new Constraint(LinearForm.of(axis).minus(form), Relation.EQUAL));
            for (int i = 0; i < form.size(); i++) {
                seeds.add(form.unknown(i));
            }
        }
        for (Constraint constraint : store.component(seeds).constraints()) {
            if (constraint.relation() != Relation.UNEQUAL) {
                closure.add(new Constraint(
                        constraint.form(),
                        constraint.relation() == Relation.EQUAL ? Relation.EQUAL : Relation.AT_MOST));
            }
        }
        Shadow shadow = new Shadow(closure, axes, Projection.Effort.COMPLETE, budget);
        return Generators.of(shadow.conditions(), axes.size(), budget);
    }

    /** Posts that the coordinates lie in the hull of the points, of which there is at least one, plus the rays' cone. */
    public boolean confineTo(Generators generators, Term origin) {
        List<Condition> facets = generators.conditions(MAX_FACETS, budget);
        if (facets == null) {
            return store.postAll(combination(generators, origin));
        }
        List<Constraint> constraints = new ArrayList<>();
        for (Condition facet : facets) {
            Affine form = facet.form();
            LinearForm.Builder sum = new LinearForm.Builder().add(form.constant());
            for (int i = 0; i < form.size(); i++) {
                sum.add(form.coefficient(i), coordinates.get(form.variable(i)));
            }
            constraints.add(
                    new Constraint(sum.build(), facet.sign() == Sign.ZERO ? Relation.EQUAL : Relation.AT_MOST, origin));
        }
        return store.postAll(constraints);
    }

    private List<Constraint> combination(Generators generators, Term origin) {
        List<LinearForm.Builder> sums = new ArrayList<>();
        for (LinearForm coordinate : coordinates) {
            sums.add(new LinearForm.Builder().add(Rational.MINUS_ONE, coordinate));
        }
        LinearForm.Builder total = new LinearForm.Builder().add(Rational.MINUS_ONE);
        List<List<Rational>> all = new ArrayList<>(generators.points());
        all.addAll(generators.rays());
        List<Constraint> constraints = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            Unknown weight = store.newAuxiliary();
            constraints.add(new Constraint(LinearForm.of(weight).negate(), Relation.AT_MOST, origin));
            total.add(i < generators.points().size() ? Rational.ONE : Rational.ZERO, weight);
            for (int axis = 0; axis < sums.size(); axis++) {
                sums.get(axis).add(all.get(i).get(axis), weight);
            }
        }
        sums.add(total);
        for (LinearForm.Builder sum : sums) {
            constraints.add(new Constraint(sum.build(), Relation.EQUAL, origin));
        }
        return constraints;
    }
}
