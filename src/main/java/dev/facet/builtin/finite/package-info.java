/**
 * The predicates of {@code library(clpfd)}. Each checks its arguments, posts to the {@link
 * dev.facet.store.finite.FiniteStore} and settles it.
 */
@NullMarked
package dev.facet.builtin.finite;

import org.jspecify.annotations.NullMarked;
