package dev.facet.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.List;

/** The result of running the command in this process. */
record Run(int status, String out, String err) {
    static Run of(String... arguments) {
        return withInput("", arguments);
    }

    static Run withInput(String input, String... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Command.run(
                List.of(arguments), StandardStreams.of(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err));
        return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
    }
}
