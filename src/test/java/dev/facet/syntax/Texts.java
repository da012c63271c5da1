package dev.facet.syntax;

import dev.facet.term.Bindings;
import dev.facet.term.Dialect;
import dev.facet.term.Term;
import java.util.Objects;

/** Short ways from text to terms for the tests of this package. */
final class Texts {
    private Texts() {}

    static Bindings bindings() {
        return new Bindings();
    }

    static Term read(String text, Dialect dialect) {
        return Objects.requireNonNull(TermReader.parse(text, ReadOptions.of(dialect), bindings()))
                .term();
    }

    static String canonical(Term term) {
        return TermWriter.write(
                term, WriteOptions.of(Dialect.PROLOG).quoted(true).ignoreOps(true));
    }
}
