/**
 * Text to terms and back, for both dialects. Whatever {@link dev.facet.syntax.TermWriter} writes quoted,
 * {@link dev.facet.syntax.TermReader} reads as the same term, and neither uses the Java stack in proportion to its
 * input. Start with those two.
 */
@NullMarked
package dev.facet.syntax;

import org.jspecify.annotations.NullMarked;
