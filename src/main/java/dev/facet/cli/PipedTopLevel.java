package dev.facet.cli;

import java.io.IOException;

/** The top-level without a terminal: it answers each query of its input in full, and shows no prompt. */
final class PipedTopLevel {
    private PipedTopLevel() {}

    static void run(Session session, LineInput input) throws IOException {
        String pending = "";
        for (String line = input.nextLine(); line != null; line = input.nextLine()) {
            pending += line;
            if (line.indexOf('.') < 0) {
                continue;
            }
            for (int end = QueryScanner.end(pending); end != QueryScanner.NONE; end = QueryScanner.end(pending)) {
                answer(session, pending.substring(0, end));
                pending = pending.substring(end);
            }
        }
        answer(session, pending);
    }

    /** {@code false} is an answer like any other here, and leaves the exit status alone. */
    private static void answer(Session session, String text) {
        int start = QueryScanner.start(text);
        if (start != QueryScanner.NONE) {
            ExitStatus outcome = session.ask(text.substring(start), null);
            session.record(outcome == ExitStatus.FAILURE ? ExitStatus.SUCCESS : outcome);
        }
    }
}
