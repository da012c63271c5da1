% Goals that wait for a condition. Each variable that can bring the condition closer lists the same
% waiting(Woken, Variables, Condition, Goal), newest first. The first of them to be bound sets Woken and
% posts what is left of the condition afresh.
:- module(when, [when/2]).
:- meta_predicate when(+, 0).

%! when(@Condition, :Goal)
%  Calls Goal as soon as Condition holds: nonvar(X), ground(T), ?=(X, Y), or these joined by commas and semicolons.
when(Condition, Goal) :- check(Condition), post(Condition, Goal).

check(Condition) :-
    (   var(Condition) -> instantiation_error(Condition)
    ;   ( Condition = (A, B) ; Condition = (A ; B) ) -> check(A), check(B)
    ;   ( Condition = nonvar(_) ; Condition = ground(_) ; Condition = ?=(_, _) ) -> true
    ;   domain_error(when_condition, Condition)
    ).

post(Condition, Goal) :-
    simplify(Condition, Rest, Triggers, []),
    (   Rest == true
    ->  call(Goal)
    ;   term_variables(Triggers, Variables),
        attach(Variables, [waiting(_, Variables, Rest, Goal)])
    ).

simplify(nonvar(X), Rest, Triggers, Tail) :-
    ( nonvar(X) -> Rest = true, Triggers = Tail ; Rest = nonvar(X), Triggers = [X|Tail] ).
simplify(ground(T), Rest, Triggers, Tail) :-
    ( nonground(T, X) -> Rest = ground(T), Triggers = [X|Tail] ; Rest = true, Triggers = Tail ).
simplify(?=(X, Y), Rest, Triggers, Tail) :-
    (   unifiable(X, Y, Unifier), Unifier \== []
    ->  Rest = ?=(X, Y), Triggers = [Unifier|Tail]
    ;   Rest = true, Triggers = Tail
    ).
simplify((A, B), Rest, Triggers, Tail) :-
    simplify(A, RestA, TriggersA, []),
    (   RestA == true
    ->  simplify(B, Rest, Triggers, Tail)
    ;   simplify(B, RestB, _, []),
        ( RestB == true -> Rest = RestA ; Rest = (RestA, RestB) ),
        Triggers = [TriggersA|Tail]
    ).
simplify((A ; B), Rest, Triggers, Tail) :-
    simplify(A, RestA, Triggers, Middle),
    simplify(B, RestB, Middle, Tail),
    ( ( RestA == true ; RestB == true ) -> Rest = true ; Rest = (RestA ; RestB) ).

attach([], _).
attach([X|Xs], New) :-
    ( get_attr(X, when, Old) -> without_woken(Old, Live), append(New, Live, All) ; All = New ),
    put_attr(X, when, All),
    attach(Xs, New).

without_woken(Waiting, Live) :-
    ( Waiting = [waiting(Woken, _, _, _)|Rest], nonvar(Woken) -> without_woken(Rest, Live) ; Live = Waiting ).

attr_unify_hook(Waiting, _) :- wake(Waiting).

wake([]).
wake([waiting(Woken, _, Condition, Goal)|Older]) :-
    wake(Older),
    ( var(Woken) -> Woken = true, post(Condition, Goal) ; true ).

attribute_goals(X) --> { get_attr(X, when, Waiting) }, owned(Waiting, X).

owned([], _) --> [].
owned([waiting(Woken, [Owner|_], Condition, Goal)|Older], X) -->
    owned(Older, X),
    ( { var(Woken), Owner == X } -> [when(Condition, Goal)] ; [] ).
