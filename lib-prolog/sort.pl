% Sorting by a comparison written in Prolog.
:- module(sort, [predsort/3]).
:- meta_predicate predsort(3, +, -).

%! predsort(:Compare, +List, -Sorted)
%  Sorts by call(Compare, Order, X, Y), and keeps only the first of two elements for which Order is =.
predsort(Compare, List, Sorted) :-
    length(List, Length),
    ( Length =:= 0 -> Result = [] ; once(merge_sort(Length, Compare, List, _, Result)) ),
    Sorted = Result.

merge_sort(Length, Compare, List, Rest, Sorted) :-
    (   Length =:= 1
    ->  List = [X|Rest], Sorted = [X]
    ;   Front is Length // 2, Back is Length - Front,
        merge_sort(Front, Compare, List, Middle, Xs),
        merge_sort(Back, Compare, Middle, Rest, Ys),
        merge_runs(Xs, Ys, Compare, Sorted)
    ).

merge_runs(Xs, Ys, Compare, Merged) :-
    (   Xs = [X|Xs1], Ys = [Y|Ys1]
    ->  call(Compare, Order, X, Y),
        (   Order = (<) -> Merged = [X|Rest], merge_runs(Xs1, Ys, Compare, Rest)
        ;   Order = (>) -> Merged = [Y|Rest], merge_runs(Xs, Ys1, Compare, Rest)
        ;   Order = (=), Merged = [X|Rest], merge_runs(Xs1, Ys1, Compare, Rest)
        )
    ;   Xs == [] -> Merged = Ys
    ;   Merged = Xs
    ).
