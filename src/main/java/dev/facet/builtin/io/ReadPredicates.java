package dev.facet.builtin.io;

import dev.facet.builtin.io.Options.Option;
import dev.facet.machine.Machine;
import dev.facet.machine.Module;
import dev.facet.machine.Registry;
import dev.facet.machine.Topic;
import dev.facet.syntax.NamedVariable;
import dev.facet.syntax.ParsedTerm;
import dev.facet.syntax.ReadOptions;
import dev.facet.syntax.SyntaxError;
import dev.facet.syntax.TermReader;
import dev.facet.syntax.TermWriter;
import dev.facet.term.Atom;
import dev.facet.term.Dialect;
import dev.facet.term.Expect;
import dev.facet.term.Functors;
import dev.facet.term.Lists;
import dev.facet.term.PrologError;
import dev.facet.term.Struct;
import dev.facet.term.Term;
import dev.facet.term.Text;
import dev.facet.term.Var;
import dev.facet.term.Variables;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reading terms, from streams and from text. */
public final class ReadPredicates implements Topic {
    private static final Atom END_OF_FILE = Atom.of("end_of_file");

    @Override
    public void register(Registry registry) {
        DialectRegistry both = new DialectRegistry(registry);
        both.det(
                "read(-Term)",
                "Reads the next term, which ends in a full stop; end_of_file if there is none.",
                (m, dialect, args) -> read(m, dialect, current(m), args[0], Atom.NIL));
        both.det(
                "read(+Stream, -Term)",
                "As read/1, from Stream.",
                (m, dialect, args) -> read(m, dialect, args[0], args[1], Atom.NIL));
        both.det(
                "read_term(-Term, +Options)",
                "As read/1. Options: variables, variable_names, singletons, syntax_errors,"
                        + " double_quotes and module.",
                (m, dialect, args) -> read(m, dialect, current(m), args[0], args[1]));
        both.det(
                "read_term(+Stream, -Term, +Options)",
                "As read_term/2, from Stream.",
                (m, dialect, args) -> read(m, dialect, args[0], args[1], args[2]));
        both.det(
                "read_term_from_atom(+Text, -Term, +Options)",
                "As read_term/2, from Text, whose full stop is optional.",
                (m, dialect, args) -> parse(m, dialect, args[0], args[1], args[2]));
        both.det(
                "atom_to_term(+Text, -Term, -Bindings)",
                "Text reads as Term, and Bindings lists its variables as Name = Var.",
                (m, dialect, args) ->
                        parse(m, dialect, args[0], args[1], Lists.of(Struct.of("variable_names", args[2]))));
        both.det(
                "term_to_atom(?Term, ?Atom)",
                "Atom reads as Term. If Atom is unbound, it is what writeq/1 writes.",
                (m, dialect, args) -> args[1] instanceof Var
                        ? m.unify(args[1], Atom.of(Notation.of(m).text(args[0], dialect, Notation.Style.QUOTED)))
                        : parse(m, dialect, args[1], args[0], Atom.NIL));
        DialectRegistry.Body termString = ReadPredicates::termString;
        both.det("term_string(?Term, ?String)", "As term_to_atom/2, for a string.", termString);
        both.det(
                "term_string(?Term, ?String, +Options)",
                "As term_string/2, with the options of read_term/2 or write_term/2.",
                termString);
    }

    private static Term current(Machine machine) {
        return Streams.of(machine).input().handle();
    }

    private static boolean termString(Machine machine, Dialect dialect, Term[] args) {
        Term options = args.length == 3 ? args[2] : Atom.NIL;
        if (!(args[1] instanceof Var)) {
            return parse(machine, dialect, args[1], args[0], options);
        }
        Term all = Lists.of(List.of(Struct.of("quoted", Atom.TRUE), Struct.of("numbervars", Atom.TRUE)), options);
        return machine.unify(args[1], Text.of(WriteTermOptions.text(machine, dialect, args[0], all)));
    }

    private static boolean read(Machine machine, Dialect dialect, Term stream, Term result, Term optionList) {
        TextInput in = Streams.of(machine).textInput(stream);
        List<Option> options = Options.of(optionList, "read_option");
        try {
            return deliver(machine, in.read(syntax(machine, dialect, options), machine), result, options);
        } catch (SyntaxError e) {
            String place = (in.file() == null ? "" : in.file() + ":") + e.line() + ":" + e.column() + ": ";
            return refuse(machine, PrologError.syntax(e.kind()).withHint(place + e.explanation()), options);
        }
    }

    private static boolean parse(Machine machine, Dialect dialect, Term source, Term result, Term optionList) {
        String text = source == Atom.NIL ? TermWriter.plain(source) : TextArguments.text(source);
        List<Option> options = Options.of(optionList, "read_option");
        try {
            return deliver(
                    machine, TermReader.parse(text, syntax(machine, dialect, options), machine), result, options);
        } catch (SyntaxError e) {
            return refuse(machine, PrologError.syntax(e.kind()).withHint(e.explanation()), options);
        }
    }

    private static ReadOptions syntax(Machine machine, Dialect dialect, List<Option> options) {
        Notation notation = Notation.of(machine);
        Module module = notation.sourceModule();
        String quotes = machine.flags().get("double_quotes").toString();
        for (Option option : options) {
            if (option.name().equals("module")) {
                module = machine.database().module(Expect.atom(option.value()));
            } else if (option.name().equals("double_quotes")) {
                quotes = option.oneOf("string", "codes", "chars", "atom");
            }
        }
        return notation.readOptions(module, dialect).withDoubleQuotes(Notation.quotes(Atom.of(quotes)));
    }

    private static boolean refuse(Machine machine, PrologError error, List<Option> options) {
        for (Option option : options) {
            String reaction = option.name().equals("syntax_errors") ? option.oneOf("error", "fail", "quiet") : "error";
            if (reaction.equals("fail")) {
                Streams.of(machine).userError().write(ErrorMessages.describe(error.term(), machine.dialect()) + "\n");
            }
            if (!reaction.equals("error")) {
                return false;
            }
        }
        throw error;
    }

    private static boolean deliver(Machine machine, @Nullable ParsedTerm parsed, Term result, List<Option> options) {
        Term term = parsed == null ? END_OF_FILE : parsed.term();
        for (Option option : options) {
            Term value = switch (option.name()) {
                case "variables" -> Lists.of(Variables.of(term));
                case "variable_names" -> names(parsed, false);
                case "singletons" -> names(parsed, true);
                default -> option.value();
            };
            if (!machine.unify(option.value(), value)) {
                return false;
            }
        }
        return machine.unify(result, term);
    }

    /** The list of {@code Name = Var} for all named variables, or for those that occur once. */
    public static Term names(@Nullable ParsedTerm parsed, boolean onlySingletons) {
        List<Term> pairs = new ArrayList<>();
        for (NamedVariable variable : parsed == null ? List.<NamedVariable>of() : parsed.variables()) {
            if (!onlySingletons || variable.occursOnce()) {
                pairs.add(Struct.of(Functors.EQUALS, Atom.of(variable.name()), variable.variable()));
            }
        }
        return Lists.of(pairs);
    }
}
