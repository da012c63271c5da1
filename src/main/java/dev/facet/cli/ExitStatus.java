package dev.facet.cli;

/** How the command ended, in rising order of precedence. */
enum ExitStatus {
    SUCCESS(0),
    FAILURE(1),
    ERROR(2),
    TIME_LIMIT(3);

    private final int code;

    ExitStatus(int code) {
        this.code = code;
    }

    int code() {
        return code;
    }

    ExitStatus worse(ExitStatus other) {
        return other.code > code ? other : this;
    }
}
