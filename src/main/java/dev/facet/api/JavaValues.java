package dev.facet.api;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** The conversion behind {@link Value#of}. */
final class JavaValues {
    private JavaValues() {}

    static Value convert(Object object) {
        if (object instanceof Value value) {
            return value;
        }
        if (object instanceof Integer || object instanceof Long || object instanceof Short || object instanceof Byte) {
            return Fraction.of(((Number) object).longValue());
        }
        if (object instanceof BigInteger integer) {
            return Fraction.of(integer, BigInteger.ONE);
        }
        if (object instanceof BigDecimal decimal) {
            return Fraction.of(decimal);
        }
        if (object instanceof Double || object instanceof Float) {
            // Through its text, so that 0.1f means 0.1.
            return new Value.Real(Double.parseDouble(object.toString()));
        }
        if (object instanceof CharSequence || object instanceof Character || object instanceof Boolean) {
            return new Value.Atom(object.toString());
        }
        if (object instanceof List<?> list) {
            List<Value> elements = new ArrayList<>();
            for (Object element : list) {
                elements.add(convert(element));
            }
            return new Items(elements);
        }
        throw new IllegalArgumentException("Expected a number, string, boolean, list or Value, not a "
                + object.getClass().getName());
    }
}
