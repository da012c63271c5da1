% Read by TrainingRun: a little of everything in CLP(R).
sumto(0, 0).
sumto(N, S) :- N >= 1, N <= S, sumto(N - 1, S - N).

?- S <= 3, sumto(N, S).
?- sumto(N, 5050).
?- X + Y = 10, X >= 2 * Y, Y >= T, T > 0.5, _Z >= X, X * T = W.
?- X >= 0, Y >= 0, 2 * X + 3 * Y <= 7, maximize(X + 2 * Y), printf("% %.2f\n", [X, Y]).
?- integers([X, Y]), X >= 0, Y >= 0, 2 * X + 3 * Y <= 7, 3 * X <= 4, maximize(X + Y).
?- X <= 1 or X >= 5, X > 2, abs(X - Y) <= 1, inf(Y, V), entailed(Y > 0).
