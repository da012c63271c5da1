% Sets as lists that are strictly ascending in the standard order of terms.
:- module(ordsets,
          [ is_ordset/1, list_to_ord_set/2, ord_empty/1, ord_memberchk/2, ord_add_element/3, ord_insert/3,
            ord_del_element/3, ord_selectchk/3, ord_union/2, ord_union/3, ord_union/4, ord_intersection/2,
            ord_intersection/3, ord_intersection/4, ord_intersect/2, ord_intersect/3, ord_disjoint/2,
            ord_subtract/3, ord_symdiff/3, ord_subset/2, ord_seteq/2
          ]).

%! is_ordset(@Term)
%  Term is a strictly ascending list.
is_ordset(Term) :- is_list(Term), sort(Term, Sorted), Term == Sorted.

%! list_to_ord_set(+List, -Set)
%  Set holds the elements of List.
list_to_ord_set(List, Set) :- sort(List, Set).

%! ord_empty(?Set)
%  Set is empty.
ord_empty([]).

%! ord_seteq(+Xs, +Ys)
%  Both sets have the same elements.
ord_seteq(Xs, Ys) :- Xs == Ys.

%! ord_memberchk(@Element, +Set)
%  Element is identical to a member of Set.
ord_memberchk(X, [Y|Ys]) :- ( X @> Y -> ord_memberchk(X, Ys) ; X == Y ).

%! ord_add_element(+Set, +Element, -Larger)
%  Larger is Set with Element.
ord_add_element([], X, [X]).
ord_add_element([Y|Ys], X, Set) :-
    (   Y @< X -> Set = [Y|Rest], ord_add_element(Ys, X, Rest)
    ;   Y == X -> Set = [Y|Ys]
    ;   Set = [X, Y|Ys]
    ).

%! ord_insert(+Set, +Element, -Larger)
%  The older name of ord_add_element/3.
ord_insert(Set, X, Larger) :- ord_add_element(Set, X, Larger).

%! ord_del_element(+Set, +Element, -Smaller)
%  Smaller is Set without Element.
ord_del_element(Set, X, Smaller) :- ord_subtract(Set, [X], Smaller).

%! ord_selectchk(+Element, ?Set, ?Rest)
%  Element is in Set, and Rest holds the other members.
ord_selectchk(X, Set, Rest) :-
    (   is_list(Set)
    ->  ord_memberchk(X, Set), ord_del_element(Set, X, Rest)
    ;   \+ ord_memberchk(X, Rest), ord_add_element(Rest, X, Set)
    ).

%! ord_union(+Sets, -Union)
%  Union holds the members of all Sets.
ord_union(Sets, Union) :- append(Sets, All), sort(All, Union).

%! ord_union(+Xs, +Ys, -Union)
%  Union holds the members of both sets.
ord_union([], Ys, Ys).
ord_union([X|Xs], Ys, Union) :- union_with(Ys, X, Xs, Union).

union_with([], X, Xs, [X|Xs]).
union_with([Y|Ys], X, Xs, Union) :-
    compare(Order, X, Y),
    (   Order == (<) -> Union = [X|Rest], union_with(Xs, Y, Ys, Rest)
    ;   Order == (>) -> Union = [Y|Rest], union_with(Ys, X, Xs, Rest)
    ;   Union = [X|Rest], ord_union(Xs, Ys, Rest)
    ).

%! ord_union(+Xs, +Ys, -Union, -New)
%  As ord_union/3; New holds the members of Ys that are not in Xs.
ord_union(Xs, Ys, Union, New) :- ord_union(Xs, Ys, Union), ord_subtract(Ys, Xs, New).

%! ord_intersection(+Sets, -Common)
%  Common holds what is in every one of Sets, of which there must be at least one.
ord_intersection([Set|Sets], Common) :- foldl(ord_intersection, Sets, Set, Common).

%! ord_intersection(+Xs, +Ys, -Common)
%  Common holds what is in both sets.
ord_intersection([], _, []).
ord_intersection([X|Xs], Ys, Common) :- common_with(Ys, X, Xs, Common).

common_with([], _, _, []).
common_with([Y|Ys], X, Xs, Common) :-
    compare(Order, X, Y),
    (   Order == (<) -> common_with(Xs, Y, Ys, Common)
    ;   Order == (>) -> common_with(Ys, X, Xs, Common)
    ;   Common = [X|Rest], ord_intersection(Xs, Ys, Rest)
    ).

%! ord_intersection(+Xs, +Ys, -Common, -Others)
%  As ord_intersection/3; Others holds the members of Ys that are not in Xs.
ord_intersection(Xs, Ys, Common, Others) :- ord_intersection(Xs, Ys, Common), ord_subtract(Ys, Xs, Others).

%! ord_intersect(+Xs, +Ys)
%  The sets have a member in common.
ord_intersect([X|Xs], [Y|Ys]) :-
    (   X == Y -> true
    ;   X @< Y -> ord_intersect(Xs, [Y|Ys])
    ;   ord_intersect([X|Xs], Ys)
    ).

%! ord_intersect(+Xs, +Ys, -Common)
%  The older name of ord_intersection/3.
ord_intersect(Xs, Ys, Common) :- ord_intersection(Xs, Ys, Common).

%! ord_disjoint(+Xs, +Ys)
%  The sets have no member in common.
ord_disjoint(Xs, Ys) :- \+ ord_intersect(Xs, Ys).

%! ord_subtract(+Xs, +Ys, -Difference)
%  Difference holds the members of Xs that are not in Ys.
ord_subtract([], _, []).
ord_subtract([X|Xs], Ys, Difference) :- subtract_from(Ys, X, Xs, Difference).

subtract_from([], X, Xs, [X|Xs]).
subtract_from([Y|Ys], X, Xs, Difference) :-
    compare(Order, X, Y),
    (   Order == (<) -> Difference = [X|Rest], ord_subtract(Xs, [Y|Ys], Rest)
    ;   Order == (>) -> subtract_from(Ys, X, Xs, Difference)
    ;   ord_subtract(Xs, Ys, Difference)
    ).

%! ord_symdiff(+Xs, +Ys, -Difference)
%  Difference holds what is in exactly one of the sets.
ord_symdiff(Xs, Ys, Difference) :-
    ord_subtract(Xs, Ys, OnlyXs),
    ord_subtract(Ys, Xs, OnlyYs),
    ord_union(OnlyXs, OnlyYs, Difference).

%! ord_subset(+Subset, +Set)
%  Every member of Subset is in Set.
ord_subset([], _).
ord_subset([X|Xs], [Y|Ys]) :- ( X @> Y -> ord_subset([X|Xs], Ys) ; X == Y, ord_subset(Xs, Ys) ).
