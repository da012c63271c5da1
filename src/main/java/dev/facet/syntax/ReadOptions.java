package dev.facet.syntax;

import dev.facet.term.Dialect;

/**
 * How text is read.
 *
 * @param spans whether to record where each compound subterm stands
 */
public record ReadOptions(Operators operators, Dialect dialect, Quotes doubleQuotes, boolean spans) {
    /** What double-quoted text stands for. */
    public enum Quotes {
        STRING,
        CODES,
        CHARS,
        ATOM
    }

    /** The dialect's standard syntax. */
    public static ReadOptions of(Dialect dialect) {
        return new ReadOptions(Operators.standard(dialect), dialect, Quotes.STRING, false);
    }

    public ReadOptions withSpans() {
        return new ReadOptions(operators, dialect, doubleQuotes, true);
    }

    public ReadOptions withDoubleQuotes(Quotes quotes) {
        return new ReadOptions(operators, dialect, quotes, spans);
    }
}
