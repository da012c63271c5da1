package dev.facet.fd;

/** A propagator for a {@link Linear} constraint, which is posted afresh when two of its variables are unified. */
abstract class LinearPropagator extends Propagator {
    final Linear linear;

    LinearPropagator(Network network, Event event, Linear linear) {
        super(network, event, linear.variables);
        this.linear = linear;
    }

    @Override
    final boolean unified() {
        return !linear.hasUnifiedVariables() || replaceBy(linear.simplify());
    }

    @Override
    public final Condition meaning() {
        return linear;
    }

    @Override
    public final Linear relaxation() {
        return linear;
    }
}
