package dev.facet.builtin.plot;

/** A place in a picture, whose window is the unit square with the origin at the lower left. */
record Spot(double x, double y) {
    Spot towards(Spot other, double share) {
        return new Spot(x + share * (other.x - x), y + share * (other.y - y));
    }
}
