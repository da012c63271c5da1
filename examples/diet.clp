% The cheapest diet, in daily portions of three foods; and why a stricter one does not exist.

diet(Oats, Milk, Beans, Cost) :-
    Oats >= 0, Milk >= 0, Beans >= 0,
    Oats <= 4, Milk <= 8, Beans <= 2,
    110 * Oats + 160 * Milk + 260 * Beans >= 2000,     % energy
    4 * Oats + 8 * Milk + 14 * Beans >= 55,            % protein
    2 * Oats + 285 * Milk + 80 * Beans >= 800,         % calcium
    Cost = 3 * Oats + 9 * Milk + 19 * Beans.

little_milk(Oats, Milk, Beans) :-
    diet(Oats, Milk, Beans, _),
    Milk <= 5.

?- diet(Oats, Milk, Beans, Cost), minimize(Cost).

% The range of milk that a budget of 110 leaves.
?- diet(_, Milk, _, _Cost), _Cost <= 110.

?- \+ little_milk(_, _, _).

% Of the eleven constraints, why/1 picks those that clash, and the multipliers that prove it.
?- why(little_milk(_, _, _)).
