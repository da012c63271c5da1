package dev.facet.store.decide;

/** Kleene's three truth values. */
enum Truth {
    FALSE,
    OPEN,
    TRUE;

    static Truth of(boolean holds) {
        return holds ? TRUE : FALSE;
    }

    Truth not() {
        return this == OPEN ? OPEN : of(this == FALSE);
    }

    Truth and(Truth other) {
        return compareTo(other) <= 0 ? this : other;
    }

    Truth or(Truth other) {
        return compareTo(other) >= 0 ? this : other;
    }

    Truth iff(Truth other) {
        return this == OPEN || other == OPEN ? OPEN : of(this == other);
    }
}
