/**
 * Finite-domain propagation and search on unbounded integers.
 *
 * <p>A propagator never removes a value that belongs to a solution of its constraint, and fails once its variables
 * are fixed to values that violate it. Arithmetic is in {@code long} only where it cannot overflow, and in {@link
 * dev.facet.fd.Bound} elsewhere. Start with {@link dev.facet.fd.IntVar}, {@link dev.facet.fd.Network} and {@link
 * dev.facet.fd.Search}.
 */
@NullMarked
package dev.facet.fd;

import org.jspecify.annotations.NullMarked;
