/**
 * Linear tabling: a call runs its clauses to exhaustion before it returns any answer, a recursive variant call reads
 * the answers found so far, and the oldest call of a recursive group repeats until no reader has missed an answer.
 * Start at {@link TabledCode}, then {@link Scheduler}.
 */
@NullMarked
package dev.facet.builtin.tabling;

import org.jspecify.annotations.NullMarked;
