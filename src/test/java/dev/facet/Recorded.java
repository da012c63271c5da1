package dev.facet;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Compares a result with the file that records it. With {@code -Dfacet.record=true} the file is rewritten first. */
public final class Recorded {
    private Recorded() {}

    public static void assertMatches(Path file, String actual) throws IOException {
        if (Boolean.getBoolean("facet.record")) {
            Files.writeString(file, actual);
        }
        assertEquals(
                Files.exists(file) ? Files.readString(file) : "",
                actual,
                file + " differs; if the new text is right, run mvn test -Dfacet.record=true");
    }
}
