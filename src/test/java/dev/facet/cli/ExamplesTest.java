package dev.facet.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.facet.Recorded;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every example runs without complaint and prints what it is recorded to print. */
class ExamplesTest {
    static List<Path> examples() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("examples"))) {
            return files.filter(file -> file.toString().matches(".*\\.(clp|pl|smt2)"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void printsItsAnswers(Path example) throws IOException {
        Run run = Run.of(example.toString());
        assertEquals("", run.err());
        assertEquals(0, run.status(), run.out());
        Recorded.assertMatches(Path.of("src/test/resources/examples", example.getFileName() + ".out"), run.out());
    }
}
