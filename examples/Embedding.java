import dev.facet.api.Answer;
import dev.facet.api.Engine;
import dev.facet.api.Query;
import dev.facet.api.TimeLimitException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Facet inside a Java program. Run it with: java -cp target/facet.jar examples/Embedding.java */
public final class Embedding {
    private static final String RULES = """
            order(Item, Count, Cost) :- price(Item, Price), Count >= 1, Cost = Count * Price.
            most(Item, Count, Budget) :- order(Item, Count, Cost), Cost <= Budget, integers([Count]), maximize(Count).
            """;

    public static void main(String[] arguments) {
        Map<String, BigDecimal> prices =
                new TreeMap<>(Map.of("bolt", new BigDecimal("0.35"), "hinge", new BigDecimal("4.20")));

        try (Engine engine = Engine.builder().sandboxed().memoryLimit(64 << 20).build()) {
            // The rules call back into Java for the prices.
            engine.define("price", 2, unused -> prices.entrySet().stream().map(e -> List.of(e.getKey(), e.getValue())));
            engine.consultText(RULES);

            try (Query query = engine.query("most(Item, Count, Budget)").bind("Budget", 10)) {
                for (Answer answer : query) {
                    System.out.println(answer.getLong("Count") + " x " + answer.getString("Item"));
                }
            }

            // An answer need not be a number.
            Answer relation =
                    engine.query("order(hinge, _, Cost), Cost <= 20").first().orElseThrow();
            System.out.println(relation.constraints());

            try {
                engine.query("repeat, fail").timeout(Duration.ofMillis(50)).first();
            } catch (TimeLimitException e) {
                System.out.println(e.getMessage());
            }
        }
    }
}
