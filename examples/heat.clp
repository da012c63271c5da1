% Steady heat on a plate: each inner point has the mean temperature of its four neighbours.
% A plate is a list of rows. Each equation is stated once, and together they are solved exactly.

steady([_, _]).
steady([Above, Row, Below|Rows]) :-
    steady_row(Above, Row, Below),
    steady([Row, Below|Rows]).

steady_row([_, _], [_, _], [_, _]).
steady_row([_, Up|Ups], [Left, Here, Right|Rest], [_, Down|Downs]) :-
    Here = (Up + Down + Left + Right) / 4,
    steady_row([Up|Ups], [Here, Right|Rest], [Down|Downs]).

% plate(Top, Sides, Centre, Plate): five by five, with one temperature on top and one elsewhere.
plate(T, S, Centre, [[T, T, T,      T, T],
                     [S, _, _,      _, S],
                     [S, _, Centre, _, S],
                     [S, _, _,      _, S],
                     [S, S, S,      S, S]]).

show(Plate) :- forall(member(Row, Plate), printf("%7.2f %7.2f %7.2f %7.2f %7.2f\n", Row)).

?- plate(100, 0, _, _Plate), steady(_Plate), show(_Plate).

% How hot must the top edge be to keep the centre at 40 degrees in a room at 20?
?- plate(Top, 20, 40, _Plate), steady(_Plate).

% The law behind both answers.
?- plate(Top, Sides, Centre, _Plate), steady(_Plate).
