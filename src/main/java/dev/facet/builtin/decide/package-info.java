/** The built-ins of integers and formulas that call for the complete procedure of {@link dev.facet.store.decide}. */
@NullMarked
package dev.facet.builtin.decide;

import org.jspecify.annotations.NullMarked;
