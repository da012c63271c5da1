% The shortest round trip through some towns. Element I of Next is the town that comes after town I.

distances([[ 0, 16, 59, 40, 56, 21, 47, 16, 14],
           [16,  0, 74, 55, 72, 23, 63,  4, 21],
           [59, 74,  0, 22,  4, 66, 13, 74, 61],
           [40, 55, 22,  0, 19, 45,  9, 56, 39],
           [56, 72,  4, 19,  0, 63, 10, 72, 58],
           [21, 23, 66, 45, 63,  0, 53, 26,  8],
           [47, 63, 13,  9, 10, 53,  0, 63, 48],
           [16,  4, 74, 56, 72, 26, 63,  0, 23],
           [14, 21, 61, 39, 58,  8, 48, 23,  0]]).

tour(Next, Length) :-
    distances(Rows),
    same_length(Rows, Next),
    circuit(Next),
    maplist(element, Next, Rows, Legs),
    sum(Legs, #=, Length),
    once(labeling([ff, min(Length)], Next)).

?- tour(Next, Length).
