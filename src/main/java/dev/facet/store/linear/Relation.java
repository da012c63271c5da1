package dev.facet.store.linear;

/** How a linear form compares with zero. */
public enum Relation {
    EQUAL,
    UNEQUAL,
    AT_MOST,
    BELOW;

    /** Whether a form whose value has this sign satisfies the relation. */
    public boolean holds(int sign) {
        return switch (this) {
            case EQUAL -> sign == 0;
            case UNEQUAL -> sign != 0;
            case AT_MOST -> sign <= 0;
            case BELOW -> sign < 0;
        };
    }
}
