package dev.facet.builtin.text;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.facet.api.Answer;
import dev.facet.api.Engine;
import org.junit.jupiter.api.Test;

class ClpNumeralsTest {
    @Test
    void fractionsAreSpelledAsTheyAreWritten() {
        try (Engine engine = Engine.create()) {
            Answer answer = engine.query("atom_concat(a, 0.5, A), atomic_list_concat([1/3, 0.25], ' ', B)")
                    .first()
                    .orElseThrow();
            assertEquals("a0.5", answer.getString("A"));
            assertEquals("1/3 0.25", answer.getString("B"));
        }
    }
}
