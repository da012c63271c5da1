package dev.facet.smtlib;

import dev.facet.state.Budget;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads one S-expression at a time. It never waits for input beyond the closing parenthesis. */
final class SExprReader {
    private static final int END = -1;
    private static final String SYMBOL_PUNCTUATION = "~!@$%^&*_-+=<>.?/";

    private final Reader input;
    private final Budget budget;
    private final char[] buffer = new char[1 << 14];
    private final StringBuilder text = new StringBuilder();
    private int position;
    private int limit;
    private int line = 1;
    private int column = 1;

    SExprReader(Reader input, Budget budget) {
        this.input = input;
        this.budget = budget;
    }

    /** The next expression, or null at the end of the input. An error always consumes some input. */
    @Nullable
    SExpr read() throws IOException {
        ArrayDeque<SExpr> open = new ArrayDeque<>();
        while (true) {
            budget.tick();
            skipLayout();
            int next = peek();
            SExpr complete;
            if (next == END) {
                if (open.isEmpty()) {
                    return null;
                }
                throw open.getLast().error("this parenthesis is never closed");
            } else if (next == '(') {
                open.push(new SExpr(SExpr.Type.LIST, "", new ArrayList<>(3), line, column));
                advance();
                continue;
            } else if (next == ')') {
                advance();
                if (open.isEmpty()) {
                    throw new ScriptError(line, column - 1, "this parenthesis closes nothing");
                }
                complete = open.pop();
            } else {
                complete = token(next);
            }
            if (open.isEmpty()) {
                return complete;
            }
            open.element().items().add(complete);
        }
    }

    private SExpr token(int first) throws IOException {
        int startLine = line;
        int startColumn = column;
        text.setLength(0);
        if (first != '"' && first != '|') {
            while (!endsWord(peek())) {
                text.append(advance());
            }
            String word = text.toString();
            return new SExpr(classify(word), word, List.of(), startLine, startColumn);
        }
        advance();
        while (peek() != END) {
            char c = advance();
            if (c == first) {
                if (first == '|' || peek() != '"') {
                    SExpr.Type type = first == '|' ? SExpr.Type.QUOTED_SYMBOL : SExpr.Type.STRING;
                    return new SExpr(type, text.toString(), List.of(), startLine, startColumn);
                }
                advance();
            }
            text.append(c);
        }
        throw new ScriptError(startLine, startColumn, "this quotation is never closed");
    }

    /** The type of a token written without quotes or bars. */
    static SExpr.Type classify(String word) {
        int digits = skipDigits(word, 0);
        if (digits > 0) {
            if (digits == word.length()) {
                return SExpr.Type.NUMERAL;
            }
            return word.charAt(digits) == '.' && skipDigits(word, digits + 1) == word.length()
                    ? SExpr.Type.DECIMAL
                    : SExpr.Type.OTHER;
        }
        int start = word.startsWith(":") ? 1 : 0;
        for (int i = start; i < word.length(); i++) {
            char c = word.charAt(i);
            if (!Character.isLetterOrDigit(c) && SYMBOL_PUNCTUATION.indexOf(c) < 0) {
                return SExpr.Type.OTHER;
            }
        }
        if (start == word.length()) {
            return SExpr.Type.OTHER;
        }
        return start == 0 ? SExpr.Type.SYMBOL : SExpr.Type.KEYWORD;
    }

    private static int skipDigits(String word, int from) {
        int end = from;
        while (end < word.length() && word.charAt(end) >= '0' && word.charAt(end) <= '9') {
            end++;
        }
        return end;
    }

    private static boolean endsWord(int c) {
        return c <= ' ' || c == '(' || c == ')' || c == '"' || c == '|' || c == ';';
    }

    private void skipLayout() throws IOException {
        boolean inComment = false;
        for (int c = peek(); c != END && (inComment || c <= ' ' || c == ';'); c = peek()) {
            inComment = c == ';' || (inComment && c != '\n' && c != '\r');
            advance();
        }
    }

    private int peek() throws IOException {
        while (position == limit) {
            position = 0;
            limit = input.read(buffer);
        }
        return limit == END ? END : buffer[position];
    }

    private char advance() {
        char c = buffer[position++];
        if (c == '\n') {
            line++;
            column = 1;
        } else {
            column++;
        }
        return c;
    }
}
