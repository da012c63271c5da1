package dev.facet.store.linear;

import dev.facet.term.Struct;
import dev.facet.term.Term;
import org.jspecify.annotations.Nullable;

/** The comparison operators, each as a relation on the difference of its sides. */
public enum Comparison {
    EQUAL(Relation.EQUAL, false),
    UNEQUAL(Relation.UNEQUAL, false),
    LESS(Relation.BELOW, false),
    AT_MOST(Relation.AT_MOST, false),
    GREATER(Relation.BELOW, true),
    AT_LEAST(Relation.AT_MOST, true);

    final Relation relation;

    /** Whether the relation is on right minus left. */
    final boolean reversed;

    Comparison(Relation relation, boolean reversed) {
        this.relation = relation;
        this.reversed = reversed;
    }

    /** Whether it holds between numbers whose difference, left minus right, has this sign. */
    boolean holds(int sign) {
        return relation.holds(reversed ? -sign : sign);
    }

    public static @Nullable Comparison named(String operator) {
        return switch (operator) {
            case "=", "=:=" -> EQUAL;
            case "=\\=" -> UNEQUAL;
            case "<" -> LESS;
            case "=<", "<=" -> AT_MOST;
            case ">" -> GREATER;
            case ">=" -> AT_LEAST;
            default -> null;
        };
    }

    /** The principal operator of a dereferenced term, if it is a comparison. */
    public static @Nullable Comparison of(Term term) {
        return term instanceof Struct struct && struct.arity() == 2
                ? named(struct.name().name())
                : null;
    }
}
