% Sets of terms, up to variants, that keep their members on backtracking.
:- module(nb_set, [empty_nb_set/1, add_nb_set/2, add_nb_set/3, gen_nb_set/2, size_nb_set/2, nb_set_to_list/2]).

%! empty_nb_set(-Set)
%  Set is a new set with no members.
empty_nb_set(Set) :- ( var(Set) -> '$variant_set'(Set) ; size_nb_set(Set, 0) ).

%! add_nb_set(+Term, +Set)
%  Makes a copy of Term a member of Set.
add_nb_set(Term, Set) :- add_nb_set(Term, Set, _).

%! add_nb_set(+Term, +Set, ?New)
%  As add_nb_set/2; New is true if Term was no member, else false. With New = false it only tests.
add_nb_set(Term, Set, New) :-
    (   New == false -> '$variant_set_contains'(Set, Term)
    ;   '$variant_set_add'(Set, Term) -> New = true
    ;   New = false
    ).

%! gen_nb_set(+Set, -Term)
%  Enumerates the members in the standard order.
gen_nb_set(Set, Term) :- nb_set_to_list(Set, List), member(Term, List).

%! size_nb_set(+Set, -Size)
%  Set has Size members.
size_nb_set(Set, Size) :- '$variant_set_members'(Set, Members), length(Members, Size).

%! nb_set_to_list(+Set, -List)
%  List holds the members in the standard order.
nb_set_to_list(Set, List) :- '$variant_set_members'(Set, Members), sort(Members, List).
