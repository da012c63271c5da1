% Goals that wait for a variable to be bound. The attribute is goal(Goal) or both(Earlier, Later).
:- module(freeze, [freeze/2, frozen/2]).
:- meta_predicate freeze(?, 0).

%! freeze(?Variable, :Goal)
%  Calls Goal as soon as Variable is bound.
freeze(X, Goal) :- ( nonvar(X) -> call(Goal) ; wait(X, goal(Goal)) ).

wait(X, Goals) :-
    (   get_attr(X, freeze, Earlier)
    ->  put_attr(X, freeze, both(Earlier, Goals))
    ;   put_attr(X, freeze, Goals)
    ).

attr_unify_hook(Goals, Value) :- ( var(Value) -> wait(Value, Goals) ; wake(Goals) ).

wake(goal(Goal)) :- call(Goal).
wake(both(Earlier, Later)) :- wake(Earlier), wake(Later).

attribute_goals(X) --> { get_attr(X, freeze, Goals) }, waiting(Goals, X).

waiting(goal(Goal), X) --> [freeze(X, Goal)].
waiting(both(Earlier, Later), X) --> waiting(Earlier, X), waiting(Later, X).

%! frozen(@Term, -Goal)
%  Goal is the conjunction of the constraints that wait on the variables of Term, or true.
frozen(Term, Goal) :-
    term_attvars(Term, Variables),
    copy_term(Variables, Copies, Goals),
    Copies = Variables,
    ( Goals == [] -> Goal = true ; comma_list(Goal, Goals) ).
