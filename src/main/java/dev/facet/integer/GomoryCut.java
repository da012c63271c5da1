package dev.facet.integer;

import dev.facet.number.Rational;
import dev.facet.simplex.Bound;
import dev.facet.simplex.Simplex;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Gomory's mixed-integer cut from a row of the exact tableau, with the bounds it rests on.
 *
 * <p>Measuring each nonbasic variable as a distance {@code t >= 0} from the bound it sits at, the row reads
 * {@code basic + sum(a * t) = b}. For the basic variable to be an integer, the sum must go up to the fraction of
 * {@code b} or down to that less one, and the cut charges each term for the cheaper way.
 */
final class GomoryCut {
    private GomoryCut() {}

    /** The cut for a basic integer variable; null if a variable that matters is not at a bound. */
    static Step.@Nullable Cut from(int basic, Simplex simplex, Columns columns) {
        dev.facet.simplex.Row row = simplex.row(basic);
        Rational down = fraction(simplex.value(basic).value());
        if (row == null || down.isZero()) {
            return null;
        }
        Rational up = Rational.ONE.subtract(down);
        Form.Builder form = new Form.Builder();
        Rational least = Rational.ONE;
        int[] reasons = new int[2 * row.size()];
        int count = 0;
        for (int i = 0; i < row.size(); i++) {
            int variable = row.variable(i);
            boolean integer =
                    columns.isInteger(variable) && simplex.value(variable).isInteger();
            if (integer && row.coefficient(i).isInteger()) {
                continue;
            }
            Bound bound = boundAt(variable, simplex);
            if (bound == null) {
                return null;
            }
            reasons[count++] = bound.reason();
            Bound opposite = bound.isUpper() ? simplex.lower(variable) : simplex.upper(variable);
            if (opposite != null && simplex.isFixed(variable)) {
                reasons[count++] = opposite.reason();
                continue;
            }
            Rational a =
                    bound.isUpper() ? row.coefficient(i) : row.coefficient(i).negate();
            Rational charge = integer
                    ? fraction(a).divide(down).min(fraction(a.negate()).divide(up))
                    : a.divide(down).max(a.negate().divide(up));
            Rational factor = bound.isUpper() ? charge.negate() : charge;
            form.add(factor, columns.definition(variable));
            least = least.add(factor.multiply(bound.value().value()));
        }
        return rounded(form.build(), least, Arrays.copyOf(reasons, count), columns);
    }

    /** The cut with coprime coefficients and, if its form is an integer, an integer bound. */
    static Step.Cut rounded(Form form, Rational least, int[] reasons, Columns columns) {
        if (form.size() == 0) {
            return new Step.Cut(form, least, reasons);
        }
        Rational scale = form.content().reciprocal();
        Rational bound = least.multiply(scale);
        return new Step.Cut(form.times(scale), form.isOver(columns::isInteger) ? bound.ceiling() : bound, reasons);
    }

    private static @Nullable Bound boundAt(int variable, Simplex simplex) {
        Bound lower = simplex.lower(variable);
        Bound bound = lower != null && lower.value().equals(simplex.value(variable)) ? lower : simplex.upper(variable);
        return bound != null && bound.value().equals(simplex.value(variable)) ? bound : null;
    }

    private static Rational fraction(Rational value) {
        return value.subtract(value.floor());
    }
}
