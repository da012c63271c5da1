% Quicksort and merge sort written in Prolog: guards before a cut, and if-then-else.
quick([], Rest, Rest).
quick([X|Xs], Sorted, Rest) :- split(Xs, X, Low, High), quick(Low, Sorted, [X|Upper]), quick(High, Upper, Rest).

split([X|Xs], Pivot, [X|Low], High) :- X =< Pivot, !, split(Xs, Pivot, Low, High).
split([X|Xs], Pivot, Low, [X|High]) :- split(Xs, Pivot, Low, High).
split([], _, [], []).

merge_sort([], []) :- !.
merge_sort([X], [X]) :- !.
merge_sort(Xs, Sorted) :- deal(Xs, As, Bs), merge_sort(As, Cs), merge_sort(Bs, Ds), join(Cs, Ds, Sorted).

deal([], [], []).
deal([X|Xs], [X|As], Bs) :- deal(Xs, Bs, As).

join([], Ys, Ys) :- !.
join(Xs, [], Xs) :- !.
join([X|Xs], [Y|Ys], [Z|Zs]) :- ( X @=< Y -> Z = X, join(Xs, [Y|Ys], Zs) ; Z = Y, join([X|Xs], Ys, Zs) ).

numbers(0, _, []) :- !.
numbers(N, Seed, [Next|Rest]) :- Next is (Seed * 1103515245 + 12345) mod 2147483648, M is N - 1, numbers(M, Next, Rest).

run(Last) :- numbers(2000, 1, Xs), quick(Xs, Sorted, []), merge_sort(Xs, Sorted), last(Sorted, Last).

main(Times) :- ( between(1, Times, _), run(_), fail ; true ), run(Last), write(Last), nl.
