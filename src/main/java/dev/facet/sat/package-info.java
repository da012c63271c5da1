/**
 * Conflict-driven clause learning, open to theories. Every clause held follows from the clauses added and the
 * theories, never from assumptions. Start with {@link dev.facet.sat.SatSolver} and {@link dev.facet.sat.Theory}.
 */
@NullMarked
package dev.facet.sat;

import org.jspecify.annotations.NullMarked;
