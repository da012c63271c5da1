% Taking goals and predicate indicators apart.
:- module(prolog_code, [comma_list/2, semicolon_list/2, pi_head/2, most_general_goal/2]).

%! comma_list(?Conjunction, ?Goals)
%  Goals lists the members of Conjunction.
comma_list(Conjunction, Goals) :- operands(Conjunction, ',', Goals).

%! semicolon_list(?Disjunction, ?Goals)
%  Goals lists the branches of Disjunction.
semicolon_list(Disjunction, Goals) :- operands(Disjunction, ;, Goals).

operands(Term, Operator, List) :-
    (   var(Term), is_list(List)
    ->  List = [First|Rest], join(Rest, First, Operator, Term)
    ;   split(Term, Operator, List, [])
    ).

join([], Last, _, Last).
join([Next|Rest], X, Operator, Term) :- Term =.. [Operator, X, Right], join(Rest, Next, Operator, Right).

split(Term, Operator, List, Tail) :-
    (   compound(Term), Term =.. [Operator, Left, Right]
    ->  split(Left, Operator, List, Middle), split(Right, Operator, Middle, Tail)
    ;   List = [Term|Tail]
    ).

%! pi_head(?Indicator, ?Head)
%  Head is a goal of the predicate Name/Arity or Name//Arity, perhaps with a module.
pi_head(Indicator, Head) :-
    (   ( nonvar(Indicator) -> Indicator = _:_ ; nonvar(Head), Head = _:_ )
    ->  Indicator = Module:Plain, Head = Module:Goal, pi_head(Plain, Goal)
    ;   nonvar(Indicator), Indicator = Name//Arguments
    ->  Arity is Arguments + 2, functor(Head, Name, Arity)
    ;   Indicator = Name/Arity, functor(Head, Name, Arity)
    ).

%! most_general_goal(+Goal, -General)
%  General is Goal with fresh variables as its arguments.
most_general_goal(Goal, General) :- pi_head(Indicator, Goal), pi_head(Indicator, General).
