package dev.facet.cli;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** Does a little of everything, so that the launcher's class-data archive holds the classes that real runs load. */
public final class TrainingRun {
    private static final List<String> PROGRAMS = List.of("training.clp", "training.pl", "training.smt2");

    private TrainingRun() {}

    /** The one argument is a folder to work in. */
    public static void main(String[] arguments) throws IOException {
        Command.run(List.of("-g", "true"), StandardStreams.ofProcess());
        for (String name : PROGRAMS) {
            Path file = Path.of(arguments[0], name);
            try (var program = TrainingRun.class.getResourceAsStream(name)) {
                Files.write(file, Objects.requireNonNull(program).readAllBytes());
            }
            var input = new ByteArrayInputStream("main.\nunknown.\n".getBytes(StandardCharsets.UTF_8));
            Command.run(
                    List.of(file.toString(), "--timeout", "60"),
                    StandardStreams.of(input, OutputStream.nullOutputStream(), System.err));
        }
    }
}
