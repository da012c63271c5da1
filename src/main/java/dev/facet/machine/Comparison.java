package dev.facet.machine;

import dev.facet.term.Functor;
import dev.facet.term.Num;
import dev.facet.term.Term;
import dev.facet.term.TermOrder;
import dev.facet.term.evaluation.Evaluator;

/** The six outcomes that a comparison can ask for, of numbers or in the standard order. */
public enum Comparison {
    EQUAL("=:=", "=="),
    UNEQUAL("=\\=", "\\=="),
    LESS("<", "@<"),
    AT_MOST("=<", "@=<"),
    GREATER(">", "@>"),
    AT_LEAST(">=", "@>=");

    private final String arithmeticName;
    private final String orderName;

    Comparison(String arithmeticName, String orderName) {
        this.arithmeticName = arithmeticName;
        this.orderName = orderName;
    }

    public Functor arithmetic() {
        return Functor.of(arithmeticName, 2);
    }

    public Functor order() {
        return Functor.of(orderName, 2);
    }

    /** Whether it holds, given the sign of left minus right. */
    public boolean holds(int sign) {
        return switch (this) {
            case EQUAL -> sign == 0;
            case UNEQUAL -> sign != 0;
            case LESS -> sign < 0;
            case AT_MOST -> sign <= 0;
            case GREATER -> sign > 0;
            case AT_LEAST -> sign >= 0;
        };
    }

    public boolean ofNumbers(Num left, Num right) {
        return Evaluator.unordered(left, right) ? this == UNEQUAL : holds(Evaluator.compare(left, right));
    }

    public boolean ofTerms(Term left, Term right) {
        if (this == EQUAL || this == UNEQUAL) {
            return TermOrder.identical(left, right) == (this == EQUAL);
        }
        return holds(TermOrder.of(left, right));
    }
}
