% A deterministic loop on known numbers. loop.pl is the same with is/2.
total(N, Sum, Sum) :- N <= 0, !.
total(N, Sum, Total) :- total(N - 1, Sum + 2 * N, Total).

main(N) :- total(N, 0, Total), write(Total), nl.
