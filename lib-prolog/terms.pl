% Mapping over and comparing whole terms.
:- module(terms, [mapargs/3, mapsubterms/3, foldsubterms/4, same_functor/2, subsumes_chk/2, subsumes/2, variant/2]).
:- meta_predicate mapargs(2, ?, ?), mapsubterms(2, ?, ?), foldsubterms(3, +, +, -).

%! mapargs(:Goal, ?Term, ?Mapped)
%  The terms have the same functor, and Goal holds for their corresponding arguments.
mapargs(Goal, Term, Mapped) :-
    same_functor(Term, Mapped),
    Term =.. [_|As],
    Mapped =.. [_|Bs],
    maplist(Goal, As, Bs).

%! mapsubterms(:Goal, +Term, -Mapped)
%  Replaces each outermost non-variable subterm for which call(Goal, Old, New) succeeds.
mapsubterms(Goal, Term, Mapped) :-
    (   nonvar(Term), call(Goal, Term, New) -> Mapped = New
    ;   compound(Term) -> mapargs(mapsubterms(Goal), Term, Mapped)
    ;   Mapped = Term
    ).

%! foldsubterms(:Goal, +Term, +Start, -End)
%  Threads a value through the outermost subterms for which call(Goal, Sub, Before, After) succeeds.
foldsubterms(Goal, Term, Start, End) :-
    (   call(Goal, Term, Start, After) -> End = After
    ;   compound(Term) -> Term =.. [_|Arguments], foldl(foldsubterms(Goal), Arguments, Start, End)
    ;   End = Start
    ).

%! same_functor(?X, ?Y)
%  X and Y have the same name and arity. One of them must be bound.
same_functor(X, Y) :-
    (   nonvar(X)
    ->  functor(X, Name, Arity), functor(Y, Name, Arity)
    ;   functor(Y, Name, Arity), functor(X, Name, Arity)
    ).

%! subsumes_chk(@General, @Specific)
%  The older name of subsumes_term/2.
subsumes_chk(General, Specific) :- subsumes_term(General, Specific).

%! subsumes(?General, @Specific)
%  Unifies the terms if that leaves Specific as it is.
subsumes(General, Specific) :- subsumes_term(General, Specific), General = Specific.

%! variant(@X, @Y)
%  The older name of =@=/2.
variant(X, Y) :- X =@= Y.
