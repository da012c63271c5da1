package dev.facet.api;

/**
 * A place in a program or a query.
 *
 * @param source the name of the file or text
 * @param line counted from 1
 * @param column counted from 1
 * @param lineText the whole line, or empty if it is not known
 */
public record SourcePosition(String source, int line, int column, String lineText) {
    /** In the form {@code source:line:column}. */
    @Override
    public String toString() {
        return source + ":" + line + ":" + column;
    }
}
