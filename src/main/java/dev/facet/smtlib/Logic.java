package dev.facet.smtlib;

/** The logics accepted. A logic decides only the sort of numerals; every supported theory is always available. */
enum Logic {
    QF_UF,
    QF_IDL,
    QF_RDL,
    QF_LIA,
    QF_LRA,
    QF_LIRA,
    QF_UFIDL,
    QF_UFLIA,
    QF_UFLRA,
    QF_UFLIRA,
    ALL;

    static Logic named(SExpr name) {
        for (Logic logic : values()) {
            if (logic.name().equals(name.symbol())) {
                return logic;
            }
        }
        throw name.error("unsupported logic " + name);
    }

    boolean hasRealNumerals() {
        return this == QF_RDL || this == QF_LRA || this == QF_UFLRA;
    }
}
