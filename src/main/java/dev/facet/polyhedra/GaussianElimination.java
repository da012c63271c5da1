package dev.facet.polyhedra;

import dev.facet.polyhedra.ConditionSet.Entry;
import dev.facet.state.Budget;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Takes the equations out of a system, solving each for a variable that is not kept if it has one. */
final class GaussianElimination {
    private final ConditionSet system;
    private final int kept;
    private final Budget budget;
    private final Deque<Entry> pending = new ArrayDeque<>();

    /** The weight of all forms combined so far. */
    private long work;

    GaussianElimination(ConditionSet system, int kept, Budget budget) {
        this.system = system;
        this.kept = kept;
        this.budget = budget;
        for (Entry entry : system.entries()) {
            if (entry.sign() == Sign.ZERO) {
                pending.add(entry);
            }
        }
    }

    /** Eliminates unwanted variables, and returns false if it stops because the work so far is beyond a limit. */
    boolean eliminateUnwanted(long limit) {
        // Rewritten equations go to the back, so a chain is halved in each round and its numbers stay short.
        while (!pending.isEmpty() && work <= limit) {
            Entry equation = pending.remove();
            int variable = system.contains(equation) ? rarestUnwanted(equation.form()) : -1;
            if (variable >= 0) {
                substitute(equation, variable);
            }
        }
        return pending.isEmpty();
    }

    private int rarestUnwanted(Affine form) {
        int best = -1;
        for (int variable : form.variables) {
            if (variable >= kept
                    && (best < 0
                            || system.with(variable).size() < system.with(best).size())) {
                best = variable;
            }
        }
        return best;
    }

    private void substitute(Entry equation, int variable) {
        system.remove(equation);
        List<Entry> users = new ArrayList<>(system.with(variable));
        for (Entry user : users) {
            system.remove(user);
        }
        for (Entry user : users) {
            budget.tick();
            work += user.form().weight() + equation.form().weight();
            Entry rewritten = system.add(new Condition(user.form().cancel(variable, equation.form()), user.sign()));
            if (rewritten != null && rewritten.sign() == Sign.ZERO) {
                pending.add(rewritten);
            }
        }
    }

    /** Takes out the remaining equations, in reduced echelon form and each with the leading coefficient one. */
    List<Condition> solveForKept() {
        TreeMap<Integer, Affine> echelon = new TreeMap<>();
        for (Entry entry : system.entries()) {
            if (entry.sign() == Sign.ZERO) {
                system.remove(entry);
                Affine form = entry.form();
                while (form.size() > 0) {
                    budget.tick();
                    Affine earlier = echelon.putIfAbsent(form.variable(0), form);
                    if (earlier == null) {
                        break;
                    }
                    form = form.cancel(form.variable(0), earlier);
                }
            }
        }
        Map<Integer, Affine> solved = new HashMap<>();
        Deque<Condition> equations = new ArrayDeque<>();
        for (Affine form : echelon.descendingMap().values()) {
            Affine reduced = reduce(form, solved).times(form.coefficient(0).reciprocal());
            solved.put(form.variable(0), reduced);
            equations.addFirst(new Condition(reduced, Sign.ZERO));
        }
        if (!solved.isEmpty()) {
            List<Condition> rest = new ArrayList<>();
            for (Entry entry : system.entries()) {
                rest.add(new Condition(reduce(entry.form(), solved), entry.sign()));
            }
            system.replaceAll(rest);
        }
        return new ArrayList<>(equations);
    }

    private Affine reduce(Affine form, Map<Integer, Affine> solved) {
        Affine result = form;
        for (int variable : form.variables) {
            Affine equation = solved.get(variable);
            if (equation != null) {
                budget.tick();
                result = result.cancel(variable, equation);
            }
        }
        return result;
    }
}
