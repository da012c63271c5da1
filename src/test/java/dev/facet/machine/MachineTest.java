package dev.facet.machine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.facet.load.TestEngine;
import org.junit.jupiter.api.Test;

class MachineTest {
    private final TestEngine engine = new TestEngine("");

    @Test
    void sharedAndCyclicTermsAreStoredWithoutUnfolding() {
        engine.load("dag(0, _) :- !. dag(N, f(T, T)) :- M is N - 1, dag(M, T).");
        assertEquals("", engine.run("dag(80, T), assertz(p(T)), p(U), U = T, assertz((q(V) :- V = T)), q(T)"));
        assertEquals("", engine.run("X = g(X, Y, Y), assertz(r(X)), r(Z), Z = g(g(_, 1, _), _, W), W == 1"));
    }

    @Test
    void anErrorNamesItsClause() {
        assertEquals(
                "t.pl:2",
                engine.load("outer :- inner(a), true.\ninner(X) :- _ is X + 1.\n:- outer.")
                        .replaceAll("(?s).*\\(in inner/1 at (.*?)\\).*", "$1"));
    }

    @Test
    void aProgramCatchesItsOwnTimeLimitAndCleansUp() {
        // Loads the built-ins, so that the limit is spent in the loop.
        engine.run("catch(setup_call_cleanup(true, repeat, write(a)), _, true)");
        assertEquals(
                "cleaned caught ",
                engine.run(
                        "call_with_time_limit(0.5, catch(setup_call_cleanup(true, (repeat, fail), write('cleaned ')),"
                                + " time_limit_exceeded, write('caught ')))"));
    }

    @Test
    void aCatchThatHasExitedCatchesOnlyAfterBacktrackingIntoIt() {
        assertEquals(
                "outer", engine.run("catch((catch(member(_, [1, 2]), _, write(inner)), throw(x)), x, write(outer))"));
        assertEquals("inner", engine.run("catch((X = 1 ; throw(x)), x, write(inner)), X \\== 1"));
    }
}
