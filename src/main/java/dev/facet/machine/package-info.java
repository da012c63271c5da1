/**
 * SLD resolution. Continuations and choice points live on the heap and {@link dev.facet.machine.Machine} runs them in
 * a loop, so the depth of a computation is bounded by memory alone.
 *
 * <p>Start with {@link dev.facet.machine.Code}, the calling convention. A {@link dev.facet.machine.Clause} becomes a
 * graph of {@link dev.facet.machine.Goal}s, which the interpreter runs and a {@link dev.facet.machine.BackEnd} may
 * compile. Built-ins are added through {@link dev.facet.machine.Registry}.
 */
@NullMarked
package dev.facet.machine;

import org.jspecify.annotations.NullMarked;
