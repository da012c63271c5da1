/**
 * Convex polyhedra over the rationals, with numbered variables. {@link dev.facet.polyhedra.Projection} eliminates
 * variables from a system of conditions; {@link dev.facet.polyhedra.Generators} converts between conditions and points
 * with rays.
 */
@NullMarked
package dev.facet.polyhedra;

import org.jspecify.annotations.NullMarked;
