% Does "while (x > 0) x = x / 2" end?
%
% step(X, H) describes one round of the loop: H is X halved and rounded down. The loop ends if every round
% lowers X by at least 1, since X stays positive while it runs.

step(X, H) :- X > 0, 2 * H <= X, X <= 2 * H + 1.

ends_over_integers :- integers([X, H]), step(X, H), entailed(X >= H + 1).
ends_over_reals    :- step(X, H), entailed(X >= H + 1).

% The rounds that make too little progress.
slow_round(X, H) :- step(X, H), X < H + 1.

?- ends_over_integers.
?- \+ ends_over_reals.
?- slow_round(X, H).
