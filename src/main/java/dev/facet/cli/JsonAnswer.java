package dev.facet.cli;

import dev.facet.api.Answer;
import dev.facet.api.Value;
import java.util.Map;
import java.util.StringJoiner;

/** Answers as one line of JSON each. Values are source text in strings, so that no number loses a digit. */
final class JsonAnswer {
    static final String NONE = "{\"status\":\"false\",\"bindings\":{},\"constraints\":[]}";

    private JsonAnswer() {}

    static String of(Answer answer) {
        StringJoiner bindings = new StringJoiner(",", "{", "}");
        for (Map.Entry<String, Value> binding : answer.bindings().entrySet()) {
            bindings.add(
                    quote(binding.getKey()) + ":" + quote(binding.getValue().toString()));
        }
        StringJoiner constraints = new StringJoiner(",", "[", "]");
        for (String constraint : answer.constraints()) {
            constraints.add(quote(constraint));
        }
        return "{\"status\":\"" + (answer.isCertain() ? "true" : "maybe") + "\",\"bindings\":" + bindings
                + ",\"constraints\":" + constraints + "}";
    }

    private static String quote(String text) {
        StringBuilder json = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '"' || c == '\\') {
                json.append('\\').append(c);
            } else if (c < ' ') {
                json.append(c < 16 ? "\\u000" : "\\u001").append(Character.forDigit(c % 16, 16));
            } else {
                json.append(c);
            }
        }
        return json.append('"').toString();
    }
}
