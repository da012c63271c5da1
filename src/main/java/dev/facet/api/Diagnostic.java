package dev.facet.api;

import java.util.Optional;

/**
 * An error or a warning met while loading.
 *
 * @param term the error as a program would see it, or else the message as an atom
 */
public record Diagnostic(boolean isError, String message, Value term, Optional<SourcePosition> position) {
    /** In the form {@code source:line:column: message}. */
    @Override
    public String toString() {
        return (position.isPresent() ? position.get() + ": " : "") + (isError ? "" : "warning: ") + message;
    }
}
