/** Built-ins on time and effort: clocks, dates and limits. None depends on the default locale. Start at {@link Clocks}. */
@NullMarked
package dev.facet.builtin.system;

import org.jspecify.annotations.NullMarked;
