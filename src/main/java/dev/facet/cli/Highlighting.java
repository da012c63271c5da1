package dev.facet.cli;

import org.jline.reader.LineReader;
import org.jline.reader.impl.DefaultHighlighter;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;

/** Colours the query being typed, and underlines the partner of the bracket at the cursor. */
final class Highlighting extends DefaultHighlighter {
    private final boolean colour;

    Highlighting(boolean colour) {
        this.colour = colour;
    }

    @Override
    public AttributedString highlight(LineReader reader, String text) {
        String searched = reader.getSearchTerm();
        if (searched != null && !searched.isEmpty()) {
            return super.highlight(reader, text);
        }
        int cursor = reader.getBuffer().upToCursor().length();
        int partner = QueryScanner.partner(text, cursor - 1);
        if (partner == QueryScanner.NONE) {
            partner = QueryScanner.partner(text, cursor);
        }
        AttributedStringBuilder styled = new AttributedStringBuilder().tabs(4);
        for (int i = 0; i < text.length(); ) {
            int end = QueryScanner.next(text, i);
            String token = text.substring(i, end);
            styled.styled(i == partner ? AttributedStyle.BOLD.underline() : styleOf(token), token);
            i = end;
        }
        return styled.toAttributedString();
    }

    private AttributedStyle styleOf(String token) {
        char first = token.charAt(0);
        if (!colour) {
            return AttributedStyle.DEFAULT;
        } else if (first == '_' || Character.isUpperCase(first)) {
            return AttributedStyle.DEFAULT.foreground(AttributedStyle.CYAN);
        } else if (first == '\'' || first == '"' || first == '`') {
            return AttributedStyle.DEFAULT.foreground(AttributedStyle.GREEN);
        }
        return first == '%' || token.startsWith("/*") ? AttributedStyle.DEFAULT.faint() : AttributedStyle.DEFAULT;
    }
}
