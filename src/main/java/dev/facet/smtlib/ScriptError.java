package dev.facet.smtlib;

/** A command that cannot be carried out, with the place in the script that is to blame. */
final class ScriptError extends RuntimeException {
    private static final long serialVersionUID = 1L;

    ScriptError(int line, int column, String complaint) {
        super("line " + line + " column " + column + ": " + complaint, null, false, false);
    }
}
