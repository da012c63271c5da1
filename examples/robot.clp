% A robot crosses a 10 by 10 room in fixed time slots, on the shortest path around two walls.
%
% In each slot it moves along a straight line, by at most 3 in each coordinate. The move misses a wall if both its
% ends lie beyond the same side of it: one disjunction for each slot and wall.

% wall(Left, Bottom, Right, Top)
walls([wall(2, -1, 4, 7), wall(6, 3, 8, 11)]).

misses(at(X, Y), at(U, V), wall(Left, Bottom, Right, Top)) :-
    (X <= Left and U <= Left) or (X >= Right and U >= Right) or
    (Y <= Bottom and V <= Bottom) or (Y >= Top and V >= Top).

% move(From, To, Length): Length is at least the distance along the axes.
move(at(X, Y), at(U, V), Across + Along) :-
    U >= 0, U <= 10, V >= 0, V <= 10,
    Across >= U - X, Across >= X - U, Across <= 3,
    Along >= V - Y, Along >= Y - V, Along <= 3,
    walls(Walls),
    maplist(misses(at(X, Y), at(U, V)), Walls).

path(0, Goal, Goal, [Goal], 0).
path(Slots, From, Goal, [From|Path], Step + Rest) :-
    Slots > 0,
    move(From, Next, Step),
    path(Slots - 1, Next, Goal, Path, Rest).

plan(Slots, Path, Length) :-
    path(Slots, at(0, 0), at(10, 10), Path, Length), !,
    minimize(Length),
    term_variables(Path, Coordinates),
    maplist(minimize, Coordinates).     % Of the shortest paths, the first in the order of coordinates.

?- plan(10, Path, Length).
?- \+ plan(7, _, _).
