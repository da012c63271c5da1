package dev.facet.integer;

import dev.facet.number.Rational;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the variables of somebody's simplex stand for: each is structural, or a slack that equals a form. */
final class Columns {
    private final List<@Nullable Form> definitions = new ArrayList<>();
    private final BitSet structural = new BitSet();
    private final BitSet integers = new BitSet();

    void addVariable(int variable, boolean isInteger) {
        define(variable, Form.of(variable), isInteger);
        structural.set(variable);
    }

    void addSlack(int variable, Form form) {
        Rational content = form.content();
        define(variable, form, content.isInteger() && form.isOver(integers::get));
        structural.clear(variable);
    }

    private void define(int variable, Form form, boolean isInteger) {
        while (definitions.size() <= variable) {
            definitions.add(null);
        }
        definitions.set(variable, form);
        integers.set(variable, isInteger);
    }

    int size() {
        return definitions.size();
    }

    boolean isStructural(int variable) {
        return structural.get(variable);
    }

    /** Whether the variable is an integer in every solution. */
    boolean isInteger(int variable) {
        return integers.get(variable);
    }

    /** The variable in terms of structural ones; zero for one that was never declared. */
    Form definition(int variable) {
        Form form = variable < definitions.size() ? definitions.get(variable) : null;
        return form == null ? Form.ZERO : form;
    }
}
