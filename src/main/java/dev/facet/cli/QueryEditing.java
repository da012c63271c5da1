package dev.facet.cli;

import java.util.List;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;

/** Tells the line editor when a query is finished, and which word the cursor is in. */
final class QueryEditing implements Parser {
    @Override
    public ParsedLine parse(String line, int cursor, ParseContext context) {
        if (context == ParseContext.ACCEPT_LINE && !isFinished(line)) {
            throw new EOFError(-1, -1, "missing full stop");
        }
        return new Word(line, cursor, line.substring(wordStart(line, cursor), cursor));
    }

    @Override
    public boolean isEscapeChar(char c) {
        return false;
    }

    private static boolean isFinished(String text) {
        String rest = text;
        for (int end = QueryScanner.end(rest); end != QueryScanner.NONE; end = QueryScanner.end(rest)) {
            rest = rest.substring(end);
        }
        return QueryScanner.start(rest) == QueryScanner.NONE;
    }

    /** Inside quotes, the word is all that follows the opening one. */
    private static int wordStart(String line, int cursor) {
        String before = line.substring(0, cursor);
        int last = 0;
        for (int i = 0; i < cursor; i = QueryScanner.next(before, i)) {
            last = i;
        }
        if (cursor > 0 && (before.charAt(last) == '\'' || before.charAt(last) == '"')) {
            return last + 1;
        }
        return cursor > 0 && QueryScanner.isWordPart(before.charAt(last)) ? last : cursor;
    }

    private record Word(String line, int cursor, String word) implements CompletingParsedLine {
        @Override
        public int wordCursor() {
            return word.length();
        }

        @Override
        public int wordIndex() {
            return 0;
        }

        @Override
        public List<String> words() {
            return List.of(word);
        }

        @Override
        public CharSequence escape(CharSequence candidate, boolean complete) {
            return candidate;
        }

        @Override
        public int rawWordCursor() {
            return word.length();
        }

        @Override
        public int rawWordLength() {
            return word.length();
        }
    }
}
