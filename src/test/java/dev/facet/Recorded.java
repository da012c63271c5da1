package dev.facet;

import static org.junit.jupiter.api.Assertions.assertLinesMatch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Compares a result with the file that records it. Where a search may find any of many solutions, a recorded line is a
 * regular expression. With {@code -Dfacet.record=true} a file that does not match is rewritten.
 */
public final class Recorded {
    private Recorded() {}

    public static void assertMatches(Path file, String actual) throws IOException {
        try {
            assertLinesMatch(
                    Files.exists(file) ? Files.readAllLines(file) : List.of(),
                    actual.lines().toList(),
                    file + " differs; if the new text is right, run mvn test -Dfacet.record=true");
        } catch (AssertionError difference) {
            if (!Boolean.getBoolean("facet.record")) {
                throw difference;
            }
            Files.writeString(file, actual);
        }
    }
}
