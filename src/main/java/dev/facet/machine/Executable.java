package dev.facet.machine;

/**
 * A clause ready to run.
 *
 * @param slots how many variables it has
 * @param marks one more than the highest mark of its body
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and read in the interpreter's inner loop.
public record Executable(Pattern[] head, Goal body, int slots, int marks) {}
