% Which covered squares are certainly safe, and which certainly hide a mine?
%
% A number counts the mines on the squares around it. Each covered square is a 0/1 variable, and entailed/1 says
% whether all placements of the mines agree on it.

board([[0, 1, _, _, _],
       [0, 1, 2, _, _],
       [0, 0, 1, _, _],
       [1, 1, 2, _, _],
       [_, _, _, _, _]]).

squares(Squares) :-
    board(Rows),
    findall(square(R, C, Clue, _), (nth1(R, Rows, Row), nth1(C, Row, Clue)), Squares),
    maplist(constrain(Squares), Squares).

constrain(_, square(_, _, Clue, Mine)) :- var(Clue), !, Mine in 0..1.
constrain(Squares, square(R, C, Clue, 0)) :-
    include(touches(R, C), Squares, Around),
    maplist(arg(4), Around, Mines),
    sum(Mines, #=, Clue).

touches(R, C, square(R1, C1, _, _)) :- abs(R - R1) <= 1, abs(C - C1) <= 1.

certain(Value, Places) :-
    squares(Squares),
    findall([R, C], (member(square(R, C, Clue, Mine), Squares), var(Clue), entailed(Mine = Value)), Places).

?- certain(0, Safe).
?- certain(1, Mines).
