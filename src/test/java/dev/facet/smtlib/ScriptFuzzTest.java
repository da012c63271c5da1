package dev.facet.smtlib;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.facet.state.Budget;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** A damaged script gets responses and errors that name a place, and nothing else. */
class ScriptFuzzTest {
    private static final List<String> SCRIPT = tokens("""
            (set-option :produce-models true) (set-option :produce-unsat-cores true) (set-info :status sat)
            (set-logic ALL) (declare-sort U 0) (define-sort N () Int) (declare-fun f (N U) Int) (declare-const u U)
            (declare-const x Int) (declare-const r Real) (declare-const p Bool)
            (define-fun g ((a Int)) Bool (> (mod a 3) (div a 2))) (push 1)
            (assert (! (let ((s (+ (* 2 x) (f x u)))) (and (<= 4 s 7) (or p (g s)))) :named n))
            (assert (=> p (< 0.5 (/ r 2) (to_real (ite (distinct x 1) (abs x) (- 1))))))
            (check-sat) (get-value (x (f 1 u))) (get-model) (check-sat-assuming (p (not p))) (get-unsat-core)
            (pop 1) (get-info :name) (echo "done") (reset-assertions)
            """);
    private static final List<String> ODD =
            tokens("( ) () | \" ; 0 -1 1. #x #b2 99999999999999999999 _ as forall é \u0000");

    private static List<String> tokens(String text) {
        return List.of(text.replaceAll("[()]", " $0 ").strip().split("\\s+"));
    }

    @Test
    void damageGivesOnlyClearErrors() {
        for (int seed = 0; seed < 3000; seed++) {
            String script = damaged(new Random(seed));
            StringWriter output = new StringWriter();
            Script.Outcome outcome =
                    assertDoesNotThrow(() -> Script.run(new StringReader(script), output, new Budget()), script);
            List<String> errors = output.toString()
                    .lines()
                    .filter(line -> line.startsWith("(error "))
                    .toList();
            assertEquals(errors.isEmpty() ? Script.Outcome.SUCCESS : Script.Outcome.ERRORS, outcome, script);
            errors.forEach(error -> assertTrue(error.matches("\\(error \".*\\d.*"), error));
        }
    }

    private static String damaged(Random random) {
        List<String> tokens = new ArrayList<>(SCRIPT);
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            List<String> source = random.nextBoolean() ? SCRIPT : ODD;
            String token = source.get(random.nextInt(source.size()));
            int place = random.nextInt(tokens.size());
            switch (random.nextInt(3)) {
                case 0 -> tokens.remove(place);
                case 1 -> tokens.add(place, token);
                default -> tokens.set(place, token);
            }
        }
        return String.join(" ", tokens);
    }
}
