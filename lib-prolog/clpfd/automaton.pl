% Sequences that a finite automaton accepts. Each step is a table over the state, the symbol, the next state and
% the counter update that the arc takes.
:- module(clpfd_automaton, [automaton/3, automaton/8]).
:- use_module(library(clpfd)).

%! automaton(+Xs, +Nodes, +Arcs)
%  The integers Xs label a path from a source(Node) to a sink(Node) of Nodes, along terms arc(From, Integer, To).
automaton(Xs, Nodes, Arcs) :- automaton(Xs, _, Xs, Nodes, Arcs, [], [], _).

%! automaton(+Sequence, ?Template, +Signature, +Nodes, +Arcs, +Counters, +Initials, ?Finals)
%  As automaton/3 on Signature, with counters that go from Initials to Finals. An arc(From, Integer, To, Expressions)
%  gives their next values in terms of Counters and of Template, which stands for the current element of Sequence.
automaton(Sequence, Template, Signature, Nodes, Arcs0, Counters, Initials, Finals) :-
    maplist(must_be(list), [Signature, Nodes, Arcs0, Counters, Initials]),
    (   var(Sequence) -> Sequence = Signature ; must_be(list, Sequence) ),
    maplist(full_arc(Counters), Arcs0, Arcs),
    foldl(node_name, Nodes, Names0, Names1),
    foldl(arc_ends, Arcs, Names1, []),
    sort(Names0, Names),
    maplist(arg(4), Arcs, Updates0),
    list_to_set(Updates0, Updates),
    maplist(row(Names, Updates), Arcs, Rows),
    steps(Signature, First, Last, Tuples),
    states(source, Nodes, Names, First),
    states(sink, Nodes, Names, Last),
    tuples_in(Tuples, Rows),
    (   Counters == []
    ->  Finals = Initials
    ;   foldl(count(Template-Counters-Updates), Tuples, Sequence, Initials, Finals)
    ).

full_arc(Counters, Arc, Full) :-
    must_be(nonvar, Arc),
    (   Arc = arc(From, Symbol, To) -> Full = arc(From, Symbol, To, Counters)
    ;   Arc = arc(_, _, _, Update), same_length(Update, Counters) -> Full = Arc
    ;   domain_error(automaton_arc, Arc)
    ).

node_name(Node, [Name|Names], Names) :-
    must_be(nonvar, Node),
    (   ( Node = source(Name) ; Node = sink(Name) ) -> true ; domain_error(automaton_node, Node) ).

arc_ends(arc(From, _, To, _), [From, To|Names], Names).

row(Names, Updates, arc(From, Symbol, To, Update), [I, Symbol, J, K]) :-
    position(Names, From, I),
    position(Names, To, J),
    position(Updates, Update, K).

position(Terms, Term, I) :- nth1(I, Terms, Candidate), Candidate == Term, !.

steps([], State, State, []).
steps([Symbol|Symbols], State, Last, [[State, Symbol, Next, _]|Tuples]) :- steps(Symbols, Next, Last, Tuples).

states(Kind, Nodes, Names, State) :-
    findall([I], ( member(Node, Nodes), Node =.. [Kind, Name], position(Names, Name, I) ), Rows),
    tuples_in([[State]], Rows).

% An update is computed under reification, so that one that is not taken may be undefined.
count(Pattern, [_, _, _, Taken], Element, Before, After) :-
    copy_term_nat(Pattern, Element-Before-Updates),
    same_length(Before, After),
    transpose(Updates, Choices),
    maplist(next_value(Taken), Choices, After).

next_value(Taken, Expressions, Value) :-
    foldl(candidate(Taken), Expressions, Candidates, 1, _),
    element(Taken, Candidates, Value).

candidate(Taken, Expression, Value, K, Next) :-
    Next is K + 1,
    (   is_total(Expression) -> Value #= Expression
    ;   Taken #= K #==> Value #= Expression,
        Taken #\= K #==> Value #= 0
    ).

is_total(Expression) :-
    (   compound(Expression)
    ->  Expression =.. [Name|Operands],
        memberchk(Name, [+, -, *, min, max, abs]),
        maplist(is_total, Operands)
    ;   true
    ).
