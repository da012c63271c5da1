/**
 * Built-ins that inspect, build, compare and sort terms, and those on integers and lists. None recurses on the
 * Java stack, and each ends on cyclic terms. Start at {@link Structures}.
 */
@NullMarked
package dev.facet.builtin.terms;

import org.jspecify.annotations.NullMarked;
