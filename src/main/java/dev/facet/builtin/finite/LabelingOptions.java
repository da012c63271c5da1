package dev.facet.builtin.finite;

import dev.facet.fd.Strategy;
import dev.facet.term.Atom;
import dev.facet.term.Expect;
import dev.facet.term.PrologError;
import dev.facet.term.Struct;
import dev.facet.term.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads the options of labeling/2, of which there may be one of each kind and any number of objectives. */
final class LabelingOptions {
    private final Term list;
    private final Map<String, String> chosen = new HashMap<>();
    private final List<Struct> objectives = new ArrayList<>();
    private Strategy.Selection selection = Strategy.Selection.LEFTMOST;
    private Strategy.Order order = Strategy.Order.UP;
    private Strategy.Branching branching = Strategy.Branching.STEP;
    private long seed;

    LabelingOptions(Term list) {
        this.list = list;
        for (Term item : Expect.list(list)) {
            Term option = Expect.nonvar(item);
            boolean known =
                    option instanceof Atom name ? read(name.name()) : option instanceof Struct call && read(call);
            if (!known) {
                throw PrologError.domain("labeling_option", option);
            }
        }
    }

    private boolean read(String name) {
        switch (name) {
            case "leftmost" -> select(name, Strategy.Selection.LEFTMOST);
            case "ff" -> select(name, Strategy.Selection.SMALLEST_DOMAIN);
            case "ffc" -> select(name, Strategy.Selection.SMALLEST_DOMAIN_MOST_CONSTRAINED);
            case "min" -> select(name, Strategy.Selection.LEAST_LOWER_BOUND);
            case "max" -> select(name, Strategy.Selection.GREATEST_UPPER_BOUND);
            case "up" -> order(name, Strategy.Order.UP);
            case "down" -> order(name, Strategy.Order.DOWN);
            case "step" -> branch(name, Strategy.Branching.STEP);
            case "enum" -> branch(name, Strategy.Branching.ENUMERATE);
            case "bisect" -> branch(name, Strategy.Branching.BISECT);
            default -> {
                return false;
            }
        }
        return true;
    }

    private boolean read(Struct option) {
        String name = option.arity() == 1 ? option.name().name() : "";
        switch (name) {
            case "min", "max" -> {
                return objectives.add(option);
            }
            case "random_variable" -> select(name, Strategy.Selection.RANDOM);
            case "random_value" -> order(name, Strategy.Order.RANDOM);
            default -> {
                return false;
            }
        }
        seed = Expect.integer(option.first()).toBigInteger().longValue();
        return true;
    }

    private void select(String name, Strategy.Selection value) {
        choose("selection", name);
        selection = value;
    }

    private void order(String name, Strategy.Order value) {
        choose("order", name);
        order = value;
    }

    private void branch(String name, Strategy.Branching value) {
        choose("branching", name);
        branching = value;
    }

    private void choose(String kind, String name) {
        String earlier = chosen.put(kind, name);
        if (earlier != null) {
            throw PrologError.domain(
                    earlier.equals(name) ? "nonrepeating_labeling_options" : "consistent_labeling_options", list);
        }
    }

    Strategy strategy() {
        return new Strategy(selection, order, branching, seed);
    }

    List<Struct> objectives() {
        return objectives;
    }
}
