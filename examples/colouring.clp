% Colours a map with as few colours as possible, so that neighbours differ.

borders(austria,     [czechia, germany, italy, switzerland]).
borders(belgium,     [france, germany, luxembourg, netherlands]).
borders(czechia,     [germany]).
borders(france,      [germany, italy, luxembourg, switzerland]).
borders(germany,     [luxembourg, netherlands, switzerland]).
borders(italy,       [switzerland]).
borders(luxembourg,  []).
borders(netherlands, []).
borders(switzerland, []).

colouring(Map, Count) :-
    findall(colour(Country, _), borders(Country, _), Map),
    length(Map, Most), Count in 1..Most,
    maplist(constrain(Map, Count), Map, Colours),
    once(labeling([ff, min(Count)], Colours)).

constrain(Map, Count, colour(Country, Colour), Colour) :-
    Colour #>= 1, Colour #=< Count,
    borders(Country, Neighbours),
    maplist(differs(Map, Colour), Neighbours).

differs(Map, Colour, Neighbour) :- memberchk(colour(Neighbour, Other), Map), Other #\= Colour.

?- colouring(Map, Count).
