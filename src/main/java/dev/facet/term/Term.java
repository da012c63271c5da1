package dev.facet.term;

/**
 * A Prolog term. Any term may be a bound {@link Var}, so look at it through {@link #deref}. Atomic terms are equal by
 * value, variables and structures by identity; {@link TermOrder} compares whole terms.
 */
public abstract sealed class Term permits Var, Atom, Num, Text, Handle, Struct {
    /** This term, or what it is bound to. The result is no bound variable. */
    public final Term deref() {
        Term term = this;
        while (term instanceof Var variable) {
            Term value = variable.value;
            if (value == null) {
                break;
            }
            term = value;
        }
        return term;
    }

    /** Whether this dereferenced term is neither a variable nor a structure. */
    public final boolean isAtomic() {
        return !(this instanceof Var) && !(this instanceof Struct);
    }

    /** Whether this dereferenced term is an atom or a structure. */
    public final boolean isCallable() {
        return this instanceof Atom || this instanceof Struct;
    }

    /** Whether this dereferenced term is a structure with the functor. */
    public final boolean is(Functor functor) {
        return this instanceof Struct struct && struct.functor() == functor;
    }
}
