% FD sets: sets of integers as ground terms. A set is the ascending list of its maximal ranges Low..High.
:- module(clpfd_fdset,
          [ in_set/2, fd_set/2, is_fdset/1, empty_fdset/1, fdset_parts/4, empty_interval/2, fdset_interval/3,
            fdset_singleton/2, fdset_min/2, fdset_max/2, fdset_size/2, list_to_fdset/2, fdset_to_list/2,
            range_to_fdset/2, fdset_to_range/2, fdset_add_element/3, fdset_del_element/3, fdset_disjoint/2,
            fdset_intersect/2, fdset_intersection/3, fdset_member/2, fdset_eq/2, fdset_subset/2, fdset_subtract/3,
            fdset_union/3, fdset_union/2, fdset_complement/2
          ]).
:- use_module(library(clpfd)).

%! in_set(?X, +Set)
%  X is an integer in the FD set.
X in_set Set :- fdset_to_range(Set, Domain), X in Domain.

%! fd_set(?X, -Set)
%  Set is the domain of X as an FD set.
fd_set(X, Set) :- fd_dom(X, Domain), range_to_fdset(Domain, Set).

%! is_fdset(@Term)
%  Term is an FD set.
is_fdset(Term) :-
    ground(Term),
    is_list(Term),
    catch(normal(Term, Normal), error(domain_error(_, _), _), fail),
    Normal == Term.

%! empty_fdset(?Set)
%  Set is the empty FD set.
empty_fdset([]).

%! fdset_parts(?Set, ?Min, ?Max, ?Rest)
%  The lowest range of Set is Min..Max, and Rest is the FD set of the others.
fdset_parts([Min..Max|Rest], Min, Max, Rest) :-
    must_be(ground, [Min, Max|Rest]),
    is_fdset([Min..Max|Rest]).

%! empty_interval(+Min, +Max)
%  No integer lies in Min..Max.
empty_interval(Min, Max) :- ( Min == sup ; Max == inf ; range_to_fdset(Min..Max, []) ), !.

%! fdset_interval(?Set, ?Min, ?Max)
%  Set is the range Min..Max, which is not empty.
fdset_interval([Min..Max], Min, Max) :- \+ empty_interval(Min, Max).

%! fdset_singleton(?Set, ?Integer)
%  Integer is the only member of Set.
fdset_singleton([N..N], N) :- must_be(integer, N).

%! fdset_min(+Set, -Min)
%  Min is the least member of Set, or inf. Fails if Set is empty.
fdset_min(Set, Min) :- must_be(list, Set), Set = [Min.._|_].

%! fdset_max(+Set, -Max)
%  Max is the greatest member of Set, or sup. Fails if Set is empty.
fdset_max(Set, Max) :- must_be(list, Set), last(Set, _..Max).

%! fdset_size(+Set, -Size)
%  Size is the number of members of Set, or sup.
fdset_size(Set, Size) :- must_be(list, Set), foldl(add_size, Set, 0, Size).

add_size(Low..High, Size0, Size) :-
    (   integer(Low), integer(High), integer(Size0) -> Size is Size0 + High - Low + 1 ; Size = sup ).

%! list_to_fdset(+Integers, -Set)
%  Set has the elements of the list as its members.
list_to_fdset(Integers, Set) :- must_be(list(integer), Integers), normal(Integers, Set).

%! fdset_to_list(+Set, -Integers)
%  Integers are the members of the finite Set in ascending order.
fdset_to_list(Set, Integers) :- findall(N, member_of(Set, N), Integers).

member_of(Set, N) :-
    must_be(list, Set),
    member(Low..High, Set),
    must_be(list(integer), [Low, High]),
    between(Low, High, N).

%! range_to_fdset(+Domain, -Set)
%  Set has the members of Domain, which is written as for in/2.
range_to_fdset(Domain, Set) :- '$fd_intervals'(Domain, Set).

%! fdset_to_range(+Set, -Domain)
%  Domain is Set as in/2 reads it.
fdset_to_range(Set, Domain) :-
    must_be(list, Set),
    (   Set == [] -> Domain = 1..0
    ;   Set = [Only] -> Domain = Only
    ;   maplist(shortest, Set, [First|Parts]),
        foldl(join, Parts, First, Domain)
    ).

shortest(Range, Part) :- ( Range = N..N -> Part = N ; Part = Range ).

join(Part, Domain, Domain \/ Part).

normal(Parts, Set) :- foldl(join, Parts, 1..0, Domain), range_to_fdset(Domain, Set).

%! fdset_add_element(+Set0, +Integer, -Set)
%  Set is Set0 with Integer.
fdset_add_element(Set0, N, Set) :- fdset_singleton(One, N), fdset_union(Set0, One, Set).

%! fdset_del_element(+Set0, +Integer, -Set)
%  Set is Set0 without Integer.
fdset_del_element(Set0, N, Set) :- fdset_singleton(One, N), fdset_subtract(Set0, One, Set).

%! fdset_disjoint(+A, +B)
%  The FD sets have no member in common.
fdset_disjoint(A, B) :- fdset_intersection(A, B, []).

%! fdset_intersect(+A, +B)
%  The FD sets have a member in common.
fdset_intersect(A, B) :- \+ fdset_disjoint(A, B).

%! fdset_intersection(+A, +B, -Set)
%  Set has the members common to A and B.
fdset_intersection(A, B, Set) :- fdset_complement(B, NotB), fdset_subtract(A, NotB, Set).

%! fdset_member(?Integer, +Set)
%  Integer is a member of Set. Enumerates a finite set.
fdset_member(N, Set) :- ( var(N) -> member_of(Set, N) ; N in_set Set ).

%! fdset_eq(+A, +B)
%  The FD sets have the same members.
fdset_eq(A, B) :- must_be(list(list), [A, B]), A == B.

%! fdset_subset(+A, +B)
%  Every member of A is one of B.
fdset_subset(A, B) :- fdset_subtract(A, B, []).

%! fdset_subtract(+A, +B, -Set)
%  Set has the members of A that B lacks.
fdset_subtract(A, B, Set) :- fdset_complement(A, NotA), fdset_union(NotA, B, Others), fdset_complement(Others, Set).

%! fdset_union(+A, +B, -Set)
%  Set has the members of A and those of B.
fdset_union(A, B, Set) :- fdset_union([A, B], Set).

%! fdset_union(+Sets, -Set)
%  Set is the union of a list of FD sets.
fdset_union(Sets, Set) :- must_be(list(list), Sets), append(Sets, Ranges), normal(Ranges, Set).

%! fdset_complement(+Set, -Others)
%  Others has the integers that Set lacks.
fdset_complement(Set, Others) :- fdset_to_range(Set, Domain), '$fd_gaps'(Domain, Others).
