% Proving that a loop ends, by finding a linear ranking function: a sum of its variables that stays
% above some floor and falls by at least 1 in each round.
%
% A loop is a list of rows le(Before, After, Bound), each saying Before.x + After.x' <= Bound of the
% values x before a round and x' after it. By Farkas' lemma, an inequality follows from the rows
% just if it is a combination of them with nonnegative weights. That turns "for all x" into linear
% constraints on the weights and on the function's unknown coefficients.

ranking(Loop, Coefficients, Floor) :-
    Loop = [le(Variables, _, _)|_],
    same_length(Variables, Coefficients),
    scaled(-1, Coefficients, Negated),
    scaled(0, Coefficients, Zeros),
    follows(Loop, le(Negated, Zeros, -Floor)),          % f(x) >= Floor
    follows(Loop, le(Negated, Coefficients, -1)).       % f(x') <= f(x) - 1

% follows(Rows, Row): subtracting multiples of the Rows from Row leaves 0 <= something nonnegative.
follows([], le(Before, After, Bound)) :-
    maplist(=(0), Before),
    maplist(=(0), After),
    Bound >= 0.
follows([le(B, A, C)|Rows], le(Before, After, Bound)) :-
    Weight >= 0,
    maplist(less(Weight), B, Before, BeforeLeft),
    maplist(less(Weight), A, After, AfterLeft),
    follows(Rows, le(BeforeLeft, AfterLeft, Bound - Weight * C)).

less(Weight, X, Y, Y - Weight * X).

scaled(_, [], []).
scaled(Factor, [X|Xs], [Factor * X|Ys]) :- scaled(Factor, Xs, Ys).

% while (i - j >= 1) { i = i - (something >= 0); j = j + (something >= 1); }
loop(closing_in, [le([-1, 1], [0, 0], -1), le([-1, 0], [1, 0], 0), le([0, 1], [0, -1], -1)]).

% while (x >= 0) { x = x + 1; }
loop(counting_up, [le([-1], [0], 0), le([-1], [1], 1), le([1], [-1], -1)]).

% All ranking functions I * i + J * j of the first loop, and the simplest: i - j.
?- loop(closing_in, _Loop), ranking(_Loop, [I, J], Floor).
?- loop(closing_in, _Loop), ranking(_Loop, [I, J], Floor), minimize(I), maximize(Floor).

% The second loop has none.
?- loop(counting_up, _Loop), \+ ranking(_Loop, _, _).
