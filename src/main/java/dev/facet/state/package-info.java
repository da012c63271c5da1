/**
 * What every solver shares: the {@link dev.facet.state.Trail} that undoes changes on backtracking, and the
 * {@link dev.facet.state.Budget} through which any long loop can be stopped.
 */
@NullMarked
package dev.facet.state;

import org.jspecify.annotations.NullMarked;
