package dev.facet.load.clp;

import dev.facet.machine.ClauseParts;
import dev.facet.machine.Machine;
import dev.facet.machine.Module;
import dev.facet.machine.Procedure;
import dev.facet.machine.Translation;
import dev.facet.syntax.ParsedTerm;
import dev.facet.term.Atom;
import dev.facet.term.CommaLists;
import dev.facet.term.Dialect;
import dev.facet.term.Functor;
import dev.facet.term.Functors;
import dev.facet.term.Struct;
import dev.facet.term.Term;
import dev.facet.term.TermStack;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives the constraints in the braces of a Prolog clause their places in the source. It changes no meaning. */
public final class LocatedBraces implements Translation {
    private static final Set<String> LIBRARIES = Set.of("clpq", "clpr");
    private static final Functor FORMULA = Functor.of("$clp_formula", 3);

    private final Term clause;
    private final Origins origins;

    private LocatedBraces(Term clause, Origins origins) {
        this.clause = clause;
        this.origins = origins;
    }

    /** Whether braces in this module call a constraint library. Loads nothing. */
    public static boolean areConstraintsIn(Module module) {
        Procedure braces = module.visible(Functors.CURLY);
        return braces != null
                && braces.module().isLibrary()
                && LIBRARIES.contains(braces.module().name().name());
    }

    /** Null if the clause posts no constraints. Nothing may bind its variables later. */
    public static @Nullable LocatedBraces of(Term clause, Module module, @Nullable ParsedTerm parsed, String file) {
        if (parsed == null || !(clause instanceof Struct rule && rule.is(Functors.NECK)) || !areConstraintsIn(module)) {
            return null;
        }
        TermStack pending = new TermStack();
        pending.push(rule.second());
        while (!pending.isEmpty()) {
            Term goal = pending.pop().deref();
            if (goal.is(Functors.CURLY)) {
                return new LocatedBraces(clause, new Origins(parsed, file));
            }
            for (int i = 0; goal instanceof Struct control && isControl(control) && i < control.arity(); i++) {
                pending.push(control.arg(i));
            }
        }
        return null;
    }

    private static boolean isControl(Struct goal) {
        return goal.is(Functors.COMMA)
                || goal.is(Functors.SEMICOLON)
                || goal.is(Functors.ARROW)
                || goal.is(Functors.SOFT_ARROW)
                || goal.is(Functors.NOT);
    }

    @Override
    public Term translate(Machine machine, Module module, Term storedHead, Term storedBody) {
        Procedure braces = module.link(Functors.CURLY).procedure();
        if (!areConstraintsIn(module)) {
            return Struct.of(Functors.NECK, storedHead, storedBody);
        }
        ClauseParts parts = ClauseParts.of(machine.database(), clause, module);
        Struct holder = Struct.of(Functors.CALL, parts.body());
        TermStack copies = new TermStack();
        copies.push(holder);
        while (!copies.isEmpty()) {
            Struct copy = (Struct) copies.pop();
            for (int i = 0; i < copy.arity(); i++) {
                if (copy.arg(i).deref() instanceof Struct goal && goal.is(Functors.CURLY)) {
                    copy.setArg(i, located(goal.first(), braces.module().name()));
                } else if (copy.arg(i).deref() instanceof Struct control && isControl(control)) {
                    copy.setArg(i, Struct.of(control.functor(), control.args()));
                    copies.push(copy.arg(i));
                }
            }
        }
        return Struct.of(Functors.NECK, parts.head(), holder.first());
    }

    /** The origins are joined by commas just as the conjuncts are. */
    private Term located(Term formula, Atom library) {
        List<Term> conjuncts = CommaLists.members(formula);
        List<Term> places = new ArrayList<>();
        for (Term conjunct : conjuncts) {
            places.add(origins.of(conjunct));
        }
        return Struct.of(
                FORMULA, CommaLists.of(conjuncts), library, Struct.of(Functors.CONSTANT, CommaLists.of(places)));
    }

    @Override
    public Dialect dialect() {
        return Dialect.PROLOG;
    }

    @Override
    public boolean isOpen(Functor functor) {
        return false;
    }
}
