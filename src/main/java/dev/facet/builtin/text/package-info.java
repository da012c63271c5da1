/**
 * Built-ins on atoms, strings and characters. Lengths and positions count Unicode code points. Start at {@link
 * TextForm}, which converts between terms and Java strings for all of them.
 */
@NullMarked
package dev.facet.builtin.text;

import org.jspecify.annotations.NullMarked;
