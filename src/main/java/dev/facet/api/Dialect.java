package dev.facet.api;

import dev.facet.load.Loader;

/** The language that a program text or a query is written in. */
public enum Dialect {
    /** CLP(R): arithmetic terms stand for their exact values, and comparisons are constraints. */
    CLP,
    /** ISO Prolog with SWI-Prolog's extensions: constraints come from libraries. */
    PROLOG;

    /** The dialect of a file: {@code .pl}, {@code .pro} and {@code .prolog}, in any case, are Prolog. */
    public static Dialect ofFile(String name) {
        return of(Loader.dialectOf(name));
    }

    static Dialect of(dev.facet.term.Dialect dialect) {
        return dialect == dev.facet.term.Dialect.CLP ? CLP : PROLOG;
    }

    dev.facet.term.Dialect internal() {
        return this == CLP ? dev.facet.term.Dialect.CLP : dev.facet.term.Dialect.PROLOG;
    }
}
