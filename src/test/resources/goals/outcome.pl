% Describes what a goal does in one line, the same way on Facet and on SWI-Prolog.
%
% In the .txt files beside this one, each goal is followed by an indented line with its outcome on SWI-Prolog.
% Where Facet differs, a second indented line starts with "facet: ", and docs/differences.md says why.
% To record the outcomes of new goals:
%
%     swipl -g "record('text.txt')" -t halt outcome.pl

outcome(Text, Line) :-
    with_output_to(string(Printed), catch(answers(Text, Answers), Ball, thrown(Ball, Answers))),
    ( Printed == "" -> Output = [] ; format(atom(Quoted), 'prints ~q', [Printed]), Output = [Quoted] ),
    ( Answers == [] -> Shown = [false] ; Shown = Answers ),
    append(Shown, Output, Parts),
    atomic_list_concat(Parts, ' ; ', Line).

answers(Text, Answers) :-
    atom_to_term(Text, Goal, Bindings),
    exclude(hidden, Bindings, Named),
    findall(Answer, (limit(12, Goal), shown(Named, Answer)), Answers).

hidden(Name = _) :- sub_atom(Name, 0, 1, _, '_').

thrown(Ball, [Text]) :- ( Ball = error(Formal, _) -> shown(error(Formal), Text) ; shown(throw(Ball), Text) ).

shown(Term, Text) :-
    copy_term_nat(Term, Copy),
    term_variables(Copy, Variables),
    foldl(name_variable, Variables, Names, 1, _),
    (   Copy == []
    ->  Text = true
    ;   format(atom(Text), '~W', [Copy, [quoted(true), variable_names(Names)]])
    ).

name_variable(Variable, Name = Variable, N, Next) :- atom_concat('_', N, Name), Next is N + 1.

record(File) :-
    read_file_to_string(File, Content, [encoding(utf8)]),
    split_string(Content, "\n", "", Lines),
    setup_call_cleanup(open(File, write, Out, [encoding(utf8)]), forall(member(Line, Lines), record(Line, Out)), close(Out)).

record(Line, Out) :-
    (   ( sub_string(Line, 0, _, _, "% ") ; sub_string(Line, 0, _, _, "    facet: ") )
    ->  format(Out, '~w~n', [Line])
    ;   ( Line == "" ; sub_string(Line, 0, _, _, " ") )
    ->  true
    ;   outcome(Line, Outcome), format(Out, '~w~n    ~w~n', [Line, Outcome])
    ).
