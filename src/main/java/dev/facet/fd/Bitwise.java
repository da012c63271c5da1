package dev.facet.fd;

/** A function on the bits of its operands. It waits for their values, and until then only bounds its result. */
final class Bitwise extends Operation {
    Bitwise(Network network, Operator operator, IntVar x, IntVar y, IntVar z) {
        super(network, Event.BOUNDS, operator, x, y, z);
    }

    @Override
    boolean narrow() {
        if (operator == Operator.HIGHEST_BIT || operator == Operator.LOWEST_BIT || operator == Operator.BIT_COUNT) {
            return x.setMin(operator == Operator.BIT_COUNT ? 0 : 1)
                    && z.restrict(Bound.ZERO, x.isBounded() ? Bound.of(x.upper().bitLength()) : Bound.SUP);
        }
        if (x.min() < 0 || y.min() < 0) {
            return true;
        }
        long allOnes = 2 * Long.highestOneBit(x.max() | y.max()) - 1;
        return z.setMin(0)
                && switch (operator) {
                    case AND -> z.setMax(Math.min(x.max(), y.max()));
                    case OR, XOR -> z.setMax(allOnes);
                    case SHIFT_RIGHT -> z.setMax(x.max());
                    default -> true;
                };
    }
}
