% Pseudo-random numbers and choices. set_random(seed(N)) makes a run repeatable.
:- module(random,
          [ random/1, random/3, random_between/3, maybe/0, maybe/1, maybe/2, random_member/2, random_select/3,
            random_permutation/2, random_subseq/3, random_numlist/4, random_perm2/4, randseq/3, randset/3
          ]).

%! random(-Float)
%  Float lies strictly between 0 and 1.
random(Float) :- Float is random_float.

%! random(+Low, +High, -Number)
%  Number is at least Low and below High; it is an integer if both of them are.
random(Low, High, Number) :-
    (   integer(Low), integer(High)
    ->  Low < High, Number is Low + random(High - Low)
    ;   must_be(number, Low), must_be(number, High),
        Number is Low + (High - Low) * random_float
    ).

%! random_between(+Low, +High, -Integer)
%  Integer lies between Low and High inclusive.
random_between(Low, High, Integer) :-
    ( integer(Low), integer(High) -> true ; must_be(integer, Low), must_be(integer, High) ),
    Low =< High,
    Integer is Low + random(High - Low + 1).

%! maybe
%  Succeeds half of the time.
maybe :- random(2) =:= 0.

%! maybe(+Probability)
%  Succeeds with that probability.
maybe(Probability) :- must_be(between(0.0, 1.0), Probability), random_float < Probability.

%! maybe(+K, +N)
%  Succeeds K times out of N.
maybe(K, N) :- must_be(nonneg, N), must_be(between(0, N), K), random(N) < K.

%! random_member(-Element, +List)
%  Element is a random member of List. Fails on the empty list.
random_member(X, List) :- random_index(List, Index), nth0(Index, List, X).

random_index(List, Index) :- must_be(list, List), length(List, Length), Length > 0, Index is random(Length).

%! random_select(?Element, ?List, ?Rest)
%  Takes a random element out of List, or puts Element at a random place in Rest.
random_select(X, List, Rest) :-
    ( is_list(Rest), \+ is_list(List) -> random_index([X|Rest], Index) ; random_index(List, Index) ),
    nth0(Index, List, X, Rest).

%! random_permutation(?List, ?Permutation)
%  Permutation is a random reordering of List. One of them must be a proper list.
random_permutation(Xs, Ys) :-
    (   is_list(Xs) -> shuffle(Xs, Ys)
    ;   is_list(Ys) -> shuffle(Ys, Xs)
    ;   must_be(list, Xs)
    ).

shuffle(Xs, Ys) :- map_list_to_pairs(random_key, Xs, Pairs), keysort(Pairs, Sorted), pairs_values(Sorted, Ys).

random_key(_, Key) :- Key is random_float.

%! random_subseq(+List, -Chosen, -Rest)
%  Each element of List goes to Chosen or to Rest with equal probability.
random_subseq(List, Chosen, Rest) :- must_be(list, List), partition(chosen(0.5), List, Chosen, Rest).

chosen(Probability, _) :- random_float < Probability.

%! random_numlist(+Probability, +Low, +High, -List)
%  List holds each integer from Low to High with that probability.
random_numlist(Probability, Low, High, List) :- findall(N, (between(Low, High, N), maybe(Probability)), List).

%! random_perm2(?A, ?B, ?X, ?Y)
%  X and Y are A and B in a random order.
random_perm2(A, B, X, Y) :- ( maybe -> X = A, Y = B ; X = B, Y = A ).

%! randseq(+K, +N, -List)
%  List holds K different integers from 1 to N in a random order.
randseq(K, N, List) :- randset(K, N, Set), shuffle(Set, List).

%! randset(+K, +N, -Set)
%  Set is an ordered set of K integers from 1 to N.
randset(K, N, Set) :-
    must_be(nonneg, K),
    K =< N,
    First is N - K + 1,
    empty_assoc(None),
    floyd_sample(First, N, None, Chosen),
    assoc_to_keys(Chosen, Set).

floyd_sample(Top, N, Chosen0, Chosen) :-
    (   Top > N
    ->  Chosen = Chosen0
    ;   Drawn is 1 + random(Top),
        ( get_assoc(Drawn, Chosen0, _) -> New = Top ; New = Drawn ),
        put_assoc(New, Chosen0, true, Chosen1),
        Next is Top + 1,
        floyd_sample(Next, N, Chosen1, Chosen)
    ).
