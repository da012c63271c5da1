package dev.facet;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.facet.api.Dialect;
import dev.facet.api.Engine;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The language's contract as programs: each clause {@code case(Name) :- Goal} must succeed. */
class CasesTest {
    private static final Path FOLDER = Path.of("src/test/resources/cases");
    private static final Pattern CASE = Pattern.compile("^case\\((\\w+)\\)", Pattern.MULTILINE);

    @TestFactory
    List<DynamicTest> allSuites() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        try (Stream<Path> files = Files.list(FOLDER)) {
            for (Path file : files.sorted().toList()) {
                tests.addAll(casesOf(file, "auto"));
            }
        }
        return tests;
    }

    @TestFactory
    List<DynamicTest> theLanguageOnEachBackEnd() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        for (String backEnd : List.of("interpreter", "bytecode")) {
            for (String suite : List.of("core.clp", "reals.clp", "prolog.pl")) {
                tests.addAll(casesOf(FOLDER.resolve(suite), backEnd));
            }
        }
        return tests;
    }

    private static List<DynamicTest> casesOf(Path file, String backEnd) throws IOException {
        Engine engine = Engine.builder()
                .dialect(Dialect.ofFile(file.toString()))
                .output(Writer.nullWriter())
                .errorOutput(Writer.nullWriter())
                .timeout(Duration.ofMinutes(2))
                .build();
        String suite = file.getFileName() + " (" + backEnd + ") ";
        List<DynamicTest> tests = new ArrayList<>();
        tests.add(dynamicTest(suite + "loads", () -> {
            assertTrue(engine.query("set_prolog_flag(back_end, B)")
                    .bind("B", backEnd)
                    .run());
            engine.consult(file);
        }));
        for (Matcher found = CASE.matcher(Files.readString(file)); found.find(); ) {
            String goal = found.group();
            tests.add(dynamicTest(
                    suite + goal, () -> assertTrue(engine.query(goal).run(), suite + goal)));
        }
        return tests;
    }
}
