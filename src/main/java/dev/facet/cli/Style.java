package dev.facet.cli;

/** The terminal colours in use. */
enum Style {
    ERROR("1;31"),
    WARNING("1;33"),
    VERDICT("1"),
    FAINT("2");

    private final String code;

    Style(String code) {
        this.code = code;
    }

    String paint(String text, boolean colour) {
        return colour ? "\u001b[" + code + "m" + text + "\u001b[0m" : text;
    }
}
