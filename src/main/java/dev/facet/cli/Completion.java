package dev.facet.cli;

import dev.facet.api.Engine;
import java.io.File;
import java.util.List;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;

/** Tab completion: file names inside quotes and after a query's opening {@code [}, and predicate names elsewhere. */
final class Completion implements Completer {
    private final Engine engine;

    Completion(Engine engine) {
        this.engine = engine;
    }

    @Override
    public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
        String word = line.word();
        String before = line.line().substring(0, line.cursor() - word.length());
        if (before.endsWith("'") || before.endsWith("\"")) {
            addFiles(word, before.substring(before.length() - 1), candidates);
        } else if (before.strip().equals("[") || before.endsWith("consult(")) {
            reader.getBuffer().cursor(before.length());
            reader.getBuffer().write('\'');
            reader.getBuffer().cursor(line.cursor() + 1);
            addFiles(word, "'", candidates);
        } else if (!word.isEmpty()) {
            for (String name : engine.predicateNames()) {
                if (name.startsWith(word)) {
                    candidates.add(candidate(name, name));
                }
            }
        }
    }

    private static void addFiles(String typed, String closingQuote, List<Candidate> candidates) {
        String folder = typed.substring(0, typed.lastIndexOf('/') + 1);
        File[] files = new File(folder.isEmpty() ? "." : folder).listFiles();
        for (File file : files == null ? new File[0] : files) {
            String path = folder + file.getName();
            if (path.startsWith(typed) && (!file.isHidden() || typed.length() > folder.length())) {
                boolean isFolder = file.isDirectory();
                candidates.add(
                        candidate(path + (isFolder ? "/" : closingQuote), file.getName() + (isFolder ? "/" : "")));
            }
        }
    }

    /** Marked as unfinished, so that no space follows it. */
    private static Candidate candidate(String value, String shown) {
        return new Candidate(value, shown, null, null, null, null, false);
    }
}
