% A constraint posted before random unifications must agree with the test made after them.
:- dynamic property/1.

random_term(Depth, Variables, Term) :-
    (   ( Depth =:= 0 ; maybe(0.4) )
    ->  random_member(Term, [a, b|Variables])
    ;   Below is Depth - 1, Term = f(Left, Right),
        random_term(Below, Variables, Left), random_term(Below, Variables, Right)
    ).

scenario(S, T, Steps) :-
    length(Variables, 3),
    random_term(1, Variables, S),
    random_term(1, Variables, T),
    length(Steps, 3),
    maplist(random_step(Variables), Steps).

random_step(Variables, X = Y) :- random_member(X, Variables), random_term(1, Variables, Y).

run(Steps) :- maplist(call, Steps).

agree(First, Second) :- ( \+ First -> \+ Second ; \+ \+ Second ).

property(dif) :-
    forall((between(1, 20, _), scenario(S, T, Steps)), agree((dif(S, T), run(Steps)), (run(Steps), S \== T))).
property(when) :-
    forall(( between(1, 10, _), scenario(S, T, Steps),
             member(Condition, [?=(S, T), ground(S), (nonvar(S), ground(T)), (ground(S) ; ?=(S, T))]) ),
           agree((when(Condition, Woken = yes), run(Steps), Woken == yes), (run(Steps), Condition))).
property(freeze) :-
    forall((between(1, 10, _), scenario(S, _, Steps)),
           agree((freeze(S, Woken = yes), run(Steps), Woken == yes), (run(Steps), nonvar(S)))).
property(residual_goals_say_the_same) :-
    forall((between(1, 10, _), scenario(S, T, [Step|Steps]), dif(S, T), Step, acyclic_term(Step)),
           ( copy_term(S-T-Steps, _-_-Copies, Goals), run(Goals), agree(run(Steps), run(Copies)) )).

:- use_module(library(reif)).

property(reified_filter_commutes_with_binding) :-
    length(Variables, 2), length(List, 3), maplist(random_term(0, Variables), [X|List]),
    maplist([V, V = C]>>random_member(C, [a, b]), Variables, Steps),
    findall(Kept, (tfilter(=(X), List, Kept), run(Steps)), [Found]),
    run(Steps), include(==(X), List, Found),
    if_((X = a ; memberd_t(X, [c, b])), true, fail).
