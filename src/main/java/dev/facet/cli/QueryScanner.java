package dev.facet.cli;

import java.util.ArrayDeque;
import java.util.Deque;

/** Finds full stops and brackets in text as it is typed, passing over quotes and comments. It judges nothing. */
final class QueryScanner {
    static final int NONE = -1;
    private static final String SYMBOLS = "+-*/\\^<>=~:.?@#&$";

    private QueryScanner() {}

    /** The offset of the first character that is neither layout nor comment, or {@link #NONE}. */
    static int start(String text) {
        for (int i = 0; i < text.length(); i = next(text, i)) {
            char c = text.charAt(i);
            boolean comment = c == '%' || (text.startsWith("/*", i) && text.indexOf("*/", i + 2) >= 0);
            if (!comment && !Character.isWhitespace(c) && !Character.isSpaceChar(c) && c != '\ufeff') {
                return i;
            }
        }
        return NONE;
    }

    /** The offset just after the first full stop, or {@link #NONE}. */
    static int end(String text) {
        for (int i = 0; i < text.length(); ) {
            int after = next(text, i);
            if (text.charAt(i) == '.'
                    && after == i + 1
                    && (after == text.length()
                            || Character.isWhitespace(text.charAt(after))
                            || text.charAt(after) == '%')) {
                return after;
            }
            i = after;
        }
        return NONE;
    }

    /** The offset of the bracket that pairs with the one at {@code position}, or {@link #NONE}. */
    static int partner(String text, int position) {
        Deque<Integer> open = new ArrayDeque<>();
        for (int i = 0; i < text.length(); i = next(text, i)) {
            int closer = ")]}".indexOf(text.charAt(i));
            if ("([{".indexOf(text.charAt(i)) >= 0) {
                open.push(i);
            } else if (closer >= 0 && !open.isEmpty()) {
                int opener = open.pop();
                if (text.charAt(opener) == "([{".charAt(closer) && (i == position || opener == position)) {
                    return i == position ? opener : i;
                }
            }
        }
        return NONE;
    }

    /** The end of the token, comment or layout character that starts at {@code from}. */
    static int next(String text, int from) {
        char c = text.charAt(from);
        if (c == '%' || text.startsWith("/*", from)) {
            String closer = c == '%' ? "\n" : "*/";
            int end = text.indexOf(closer, c == '%' ? from : from + 2);
            return end < 0 ? text.length() : end + closer.length();
        }
        if (c == '\'' || c == '"' || c == '`') {
            return afterQuoted(text, from);
        }
        if (text.startsWith("0'", from)) {
            boolean twoCharacters = text.startsWith("\\", from + 2) || text.startsWith("''", from + 2);
            return Math.min(text.length(), from + (twoCharacters ? 4 : 3));
        }
        int end = from + 1;
        while (end < text.length() && sameKind(c, text.charAt(end))) {
            end++;
        }
        return end;
    }

    private static boolean sameKind(char first, char other) {
        return SYMBOLS.indexOf(first) >= 0 ? SYMBOLS.indexOf(other) >= 0 : isWordPart(first) && isWordPart(other);
    }

    static boolean endsInSymbol(String text) {
        return SYMBOLS.indexOf(text.charAt(text.length() - 1)) >= 0;
    }

    static boolean isWordPart(char c) {
        return c == '_' || Character.isLetterOrDigit(c);
    }

    /** A quote left open on a line that ends in a full stop is a slip: it stands alone, and the reader reports it. */
    private static int afterQuoted(String text, int from) {
        for (int i = from + 1; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == text.charAt(from)) {
                return i + 1;
            } else if (c == '\n' && text.charAt(i - 1) == '.') {
                return from + 1;
            } else if (c == '\\') {
                i = afterEscape(text, i) - 1;
            }
        }
        return text.endsWith(".") ? from + 1 : text.length();
    }

    /** A numeric escape ends in a backslash of its own. */
    private static int afterEscape(String text, int backslash) {
        int end = backslash + 1;
        if (end >= text.length() || (text.charAt(end) != 'x' && !Character.isDigit(text.charAt(end)))) {
            return end + 1;
        }
        do {
            end++;
        } while (end < text.length() && Character.digit(text.charAt(end), 16) >= 0);
        return text.startsWith("\\", end) ? end + 1 : end;
    }
}
