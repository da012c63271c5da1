package dev.facet.smt;

import dev.facet.number.DeltaRational;
import dev.facet.sat.SatSolver;

/** Makes the integer terms integers, by adding branches as atoms. */
final class Integrality {
    private final Expressions make;
    private final SatSolver sat;
    private final Arithmetic arithmetic;

    Integrality(Expressions make, SatSolver sat, Arithmetic arithmetic) {
        this.make = make;
        this.sat = sat;
        this.arithmetic = arithmetic;
    }

    boolean check() {
        for (Expr term : arithmetic.terms) {
            DeltaRational value = arithmetic.value(term);
            if (term.sort() == Sort.INT && term.kind != Expr.Kind.SUM && !value.isInteger()) {
                sat.prefer(arithmetic.auxiliaryLiteral(make.lessOrEqual(term, make.number(value.floor()))));
                return false;
            }
        }
        return true;
    }
}
