package dev.facet.store.decide;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;

/** Random goals over X, Y and Z, each as source text and as a test that Java evaluates. */
final class RandomFormulas {
    private static final List<String> NAMES = List.of("X", "Y", "Z");

    record Expression(String text, ToIntFunction<int[]> value) {}

    /** The enumerations are the same goal and its negation, written with {@code ;} and without formulas. */
    record Goal(String text, Predicate<int[]> holds, String enumeration, String negatedEnumeration) {
        Goal not() {
            return new Goal("(neg " + text + ")", holds.negate(), negatedEnumeration, enumeration);
        }

        Goal and(Goal other) {
            return new Goal(
                    "(" + text + " and " + other.text + ")",
                    holds.and(other.holds),
                    "(" + enumeration + ", " + other.enumeration + ")",
                    "(" + negatedEnumeration + " ; " + other.negatedEnumeration + ")");
        }

        Goal or(Goal other) {
            return not().and(other.not()).not().written(this, "or", other);
        }

        Goal written(Goal left, String connective, Goal right) {
            return new Goal(
                    "(" + left.text + " " + connective + " " + right.text + ")",
                    holds,
                    enumeration,
                    negatedEnumeration);
        }
    }

    private final Random random;
    private final boolean piecewise;

    RandomFormulas(long seed, boolean piecewise) {
        random = new Random(seed * 0x9E3779B97F4A7C15L);
        this.piecewise = piecewise;
    }

    static List<int[]> box(int radius) {
        List<int[]> points = new ArrayList<>();
        int side = 2 * radius + 1;
        for (int i = 0; i < side * side * side; i++) {
            points.add(new int[] {i / side / side - radius, i / side % side - radius, i % side - radius});
        }
        return points;
    }

    Expression expression() {
        Expression a = linear();
        Expression b = linear();
        return switch (piecewise ? random.nextInt(12) : -1) {
            case 0 -> new Expression("abs(" + a.text + ")", p -> Math.abs(a.value.applyAsInt(p)));
            case 1 ->
                new Expression(
                        "min(" + a.text + ", " + b.text + ")",
                        p -> Math.min(a.value.applyAsInt(p), b.value.applyAsInt(p)));
            case 2 ->
                new Expression(
                        "max(" + a.text + ", " + b.text + ")",
                        p -> Math.max(a.value.applyAsInt(p), b.value.applyAsInt(p)));
            default -> a;
        };
    }

    private Expression linear() {
        int i = random.nextInt(3);
        int j = random.nextInt(3);
        int a = random.nextInt(-3, 4);
        int b = random.nextInt(-3, 4);
        return new Expression(
                "(%d) * %s + (%d) * %s".formatted(a, NAMES.get(i), b, NAMES.get(j)), p -> a * p[i] + b * p[j]);
    }

    Goal formula(int depth) {
        if (depth == 0 || random.nextInt(5) == 0) {
            return comparison();
        }
        Goal a = formula(depth - 1);
        Goal b = formula(depth - 1);
        return switch (random.nextInt(7)) {
            case 0 -> a.not();
            case 1, 2 -> a.and(b);
            case 3 -> a.not().or(b).written(a, "implies", b);
            case 4 -> a.and(b).or(a.not().and(b.not())).written(a, "iff", b);
            default -> a.or(b);
        };
    }

    private Goal comparison() {
        Expression left = expression();
        int side = random.nextInt(-4, 5);
        int kind = random.nextInt(6);
        List<String> operators = List.of("=", "<", "<=", "=\\=", ">=", ">");
        String text = left.text + " " + operators.get(kind) + " (" + side + ")";
        String opposite = left.text + " " + operators.get((kind + 3) % 6) + " (" + side + ")";
        Predicate<int[]> holds = p -> {
            int difference = left.value.applyAsInt(p) - side;
            return (kind % 3 == 0 ? difference == 0 : difference < kind % 3 - 1) == kind < 3;
        };
        return new Goal(text, holds, text, opposite);
    }

    /** A finite-domain constraint; some have a linear meaning and some have none. */
    Goal finite() {
        int c = random.nextInt(-2, 4);
        return switch (random.nextInt(9)) {
            case 0 -> plain("all_different([X, Y, Z])", p -> p[0] != p[1] && p[1] != p[2] && p[0] != p[2]);
            case 1 -> plain("X * Y #= Z + (" + c + ")", p -> p[0] * p[1] == p[2] + c);
            case 2 -> plain("X * X #> Y * Z + (" + c + ")", p -> p[0] * p[0] > p[1] * p[2] + c);
            case 3 -> plain("Y in -3 .. -2 \\/ 1 \\/ 3", p -> p[1] < -1 || p[1] == 1 || p[1] == 3);
            case 4 -> plain("(X #< Y) #<==> (Z #= " + c + ")", p -> (p[0] < p[1]) == (p[2] == c));
            case 5 -> plain("Z mod 3 #= abs(X)", p -> Math.floorMod(p[2], 3) == Math.abs(p[0]));
            case 6 -> plain("element(X, [Y, 2, -1], Z)", p -> p[0] >= 1 && p[2] == new int[] {p[1], 2, -1}[p[0] - 1]);
            case 7 -> plain("X + Y #\\= " + c, p -> p[0] + p[1] != c);
            default -> plain("2 * X - 3 * Y #=< Z", p -> 2 * p[0] - 3 * p[1] <= p[2]);
        };
    }

    private static Goal plain(String text, Predicate<int[]> holds) {
        return new Goal(text, holds, text, "\\+ " + text);
    }
}
