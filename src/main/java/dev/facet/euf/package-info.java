/**
 * Equality with uninterpreted functions, as a theory of the SAT solver. Two nodes share a class exactly if the
 * assigned literals force them to be equal. Start with {@link dev.facet.euf.CongruenceClosure}.
 */
@NullMarked
package dev.facet.euf;

import org.jspecify.annotations.NullMarked;
