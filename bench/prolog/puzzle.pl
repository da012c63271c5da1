% Five neighbours and their habits: unification of structures, and deep backtracking.
left_of(A, B, [A, B|_]).
left_of(A, B, [_|Rest]) :- left_of(A, B, Rest).
beside(A, B, Row) :- left_of(A, B, Row) ; left_of(B, A, Row).

street(Row) :-
    Row = [h(_, ann, _, _, _), _, h(_, _, _, milk, _), _, _],
    member(h(red, bob, _, _, _), Row), member(h(_, cy, dog, _, _), Row),
    member(h(green, _, _, coffee, _), Row), member(h(_, dee, _, tea, _), Row),
    left_of(h(ivory, _, _, _, _), h(green, _, _, _, _), Row),
    member(h(_, _, snail, _, chess), Row), member(h(yellow, _, _, _, golf), Row),
    beside(h(_, _, _, _, judo), h(_, _, fox, _, _), Row), beside(h(_, _, _, _, golf), h(_, _, horse, _, _), Row),
    member(h(_, _, _, juice, polo), Row), member(h(_, eve, _, _, darts), Row),
    beside(h(_, ann, _, _, _), h(blue, _, _, _, _), Row), member(h(_, _, zebra, _, _), Row).

main(Times) :- ( between(1, Times, _), street(_), fail ; true ), street(Row), member(h(_, Who, zebra, _, _), Row), write(Who), nl.
