% N queens on a board of N by N, none attacking another. Element I of the list is the row of the queen in column I.

queens(N, Rows) :-
    length(Rows, N), Rows ins 1..N,
    safe(Rows),
    labeling([ff], Rows).

safe([]).
safe([Row|Rows]) :- apart(Rows, Row, 1), safe(Rows).

apart([], _, _).
apart([Other|Rows], Row, Distance) :-
    Other #\= Row, abs(Other - Row) #\= Distance,
    apart(Rows, Row, Distance + 1).

?- queens(6, Rows).
?- once(queens(30, Rows)).
?- aggregate_all(count, queens(8, _), Count).
