% The loop of loop.clp, written with is/2.
total(N, Sum, Sum) :- N =< 0, !.
total(N, Sum, Total) :- M is N - 1, Next is Sum + 2 * N, total(M, Next, Total).

main(N) :- total(N, 0, Total), write(Total), nl.
