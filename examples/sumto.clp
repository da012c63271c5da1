% sumto(N, S): S is 0 + 1 + ... + N.
%
% N - 1 and S - N are numbers, not structures, and the comparisons are constraints, not tests.
% So the same two clauses compute a sum, find N from its sum, or list every pair.

sumto(0, 0).
sumto(N, S) :- N >= 1, N <= S, sumto(N - 1, S - N).

?- S <= 3, sumto(N, S).
