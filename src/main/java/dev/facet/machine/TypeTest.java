package dev.facet.machine;

import dev.facet.term.Atom;
import dev.facet.term.BigInt;
import dev.facet.term.Functor;
import dev.facet.term.Int;
import dev.facet.term.Num;
import dev.facet.term.Real;
import dev.facet.term.Struct;
import dev.facet.term.Term;
import dev.facet.term.Var;

/** The type tests that clauses make without a call. */
public enum TypeTest {
    VAR("var"),
    NONVAR("nonvar"),
    ATOM("atom"),
    NUMBER("number"),
    INTEGER("integer"),
    FLOAT("float"),
    ATOMIC("atomic"),
    COMPOUND("compound"),
    CALLABLE("callable"),
    /** An integer or a fraction. */
    EXACT("$exact"),
    /** A term that equals an exact number just if it unifies with it. */
    PLAIN("$plain");

    private final String predicate;

    TypeTest(String predicate) {
        this.predicate = predicate;
    }

    public Functor functor() {
        return Functor.of(predicate, 1);
    }

    /** Tests a dereferenced term. */
    public boolean holds(Term term) {
        return switch (this) {
            case VAR -> term instanceof Var;
            case NONVAR -> !(term instanceof Var);
            case ATOM -> term instanceof Atom && term != Atom.NIL;
            case NUMBER -> term instanceof Num;
            case INTEGER -> term instanceof Int || term instanceof BigInt;
            case FLOAT -> term instanceof Real;
            case ATOMIC -> term.isAtomic();
            case COMPOUND -> term instanceof Struct;
            case CALLABLE -> term.isCallable() && term != Atom.NIL;
            case PLAIN -> !(term instanceof Struct) && !(term instanceof Real);
            case EXACT -> term instanceof Num && !(term instanceof Real);
        };
    }
}
