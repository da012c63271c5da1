/**
 * Prolog terms and what can be done with them without a program: unification, comparison, copying. No operation
 * recurses on the Java stack, and each ends on cyclic terms. Start with {@link dev.facet.term.Term} and
 * {@link dev.facet.term.Bindings}.
 */
@NullMarked
package dev.facet.term;

import org.jspecify.annotations.NullMarked;
