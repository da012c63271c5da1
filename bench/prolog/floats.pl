% Points of the Mandelbrot set: floating-point arithmetic in a loop.
stays(0, _, _, _, _) :- !.
stays(N, X, Y, A, B) :-
    X * X + Y * Y =< 4.0,
    NextX is X * X - Y * Y + A, NextY is 2.0 * X * Y + B, M is N - 1,
    stays(M, NextX, NextY, A, B).

inside(Size) :- between(1, Size, I), between(1, Size, J), A is 3.0 * I / Size - 2.0, B is 2.0 * J / Size - 1.0, stays(100, 0.0, 0.0, A, B).

main(Size) :- aggregate_all(count, inside(Size), Count), write(Count), nl.
