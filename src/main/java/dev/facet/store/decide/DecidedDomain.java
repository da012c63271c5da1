package dev.facet.store.decide;

import dev.facet.machine.ConstraintDomain;
import dev.facet.machine.Machine;
import dev.facet.store.finite.FiniteStore;
import dev.facet.store.linear.LinearStore;
import dev.facet.term.Dialect;
import dev.facet.term.Expect;
import dev.facet.term.Lists;
import dev.facet.term.Struct;
import dev.facet.term.Term;
import dev.facet.term.Var;
import dev.facet.term.Variables;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** States the formulas and applications that bear on some variables, and checks the whole store before an answer. */
final class DecidedDomain implements ConstraintDomain {
    private final Machine machine;
    private final StoreDecider decider;

    DecidedDomain(Machine machine, StoreDecider decider) {
        this.machine = machine;
        this.decider = decider;
    }

    @Override
    public void reach(List<Var> variables, List<Var> further) {
        List<Term> goals = new ArrayList<>();
        residualGoals(variables, Purpose.COPY, goals);
        further.addAll(Variables.of(Lists.of(goals)));
    }

    @Override
    public void residualGoals(List<Var> variables, Purpose purpose, List<Term> goals) {
        if (!decider.hasFormulas()) {
            return;
        }
        Set<Object> seeds = new HashSet<>();
        for (Var variable : variables) {
            seeds.add(LinearStore.find(variable));
            seeds.add(FiniteStore.find(variable.deref()));
        }
        seeds.remove(null);
        if (seeds.isEmpty()) {
            return;
        }
        for (Part part : decider.parts()) {
            if (part.unknowns.stream().anyMatch(seeds::contains)
                    || part.finite.stream().anyMatch(seeds::contains)) {
                part.formulas.forEach(formula -> goals.add(goalOf(formula.source(), purpose)));
                part.applications.forEach(application -> goals.add(application.goal()));
            }
        }
    }

    private Term goalOf(Term formula, Purpose purpose) {
        if (purpose == Purpose.COPY) {
            return Struct.of("$clp_post", formula);
        }
        return machine.dialect() == Dialect.CLP ? formula : Struct.of("{}", formula);
    }

    @Override
    public Verdict check() {
        Finding finding = decider.check(Expect.longValue(machine.flags().get("answer_check_effort")));
        if (finding instanceof Finding.Best) {
            return decider.seesEverything() ? Verdict.SATISFIABLE : Verdict.UNKNOWN;
        }
        return finding == Finding.None.INFEASIBLE ? Verdict.UNSATISFIABLE : Verdict.UNKNOWN;
    }
}
