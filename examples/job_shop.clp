% The 6 by 6 job shop of Fisher and Thompson (1963). Its shortest schedule takes 55.
%
% Two operations on one machine run in either order. Written with `or`, that choice stays in the store, where
% minimize/1 learns from each conflict. Written with `;`, Prolog would try the orders one by one.

% A job is a list of op(Machine, Duration, Start).
jobs([[op(2,1,_), op(0,3,_), op(1,6,_),  op(3,7,_),  op(5,3,_),  op(4,6,_)],
      [op(1,8,_), op(2,5,_), op(4,10,_), op(5,10,_), op(0,10,_), op(3,4,_)],
      [op(2,5,_), op(3,4,_), op(5,8,_),  op(0,9,_),  op(1,1,_),  op(4,7,_)],
      [op(1,5,_), op(0,5,_), op(2,5,_),  op(3,3,_),  op(4,8,_),  op(5,9,_)],
      [op(2,9,_), op(1,3,_), op(4,5,_),  op(5,4,_),  op(0,3,_),  op(3,1,_)],
      [op(1,3,_), op(3,3,_), op(5,9,_),  op(0,10,_), op(4,4,_),  op(2,1,_)]]).

% in_order(Ready, End, Job): the operations of Job run one after another between Ready and End.
in_order(Ready, End, []) :- Ready <= End.
in_order(Ready, End, [op(_, D, S)|Ops]) :- Ready <= S, in_order(S + D, End, Ops).

apart(op(M, D, S), op(N, E, T)) :- ( M == N -> (S + D <= T or T + E <= S) ; true ).

share_machines([]).
share_machines([Op|Ops]) :- maplist(apart(Op), Ops), share_machines(Ops).

start(op(_, _, S), S).

schedule(Jobs, End) :-
    jobs(Jobs),
    maplist(in_order(0, End), Jobs),
    append(Jobs, Ops),
    share_machines(Ops),
    minimize(End),
    maplist(start, Ops, Starts),
    maplist(minimize, Starts).          % Of the shortest schedules, the one that starts each operation soonest.

show(Job) :- forall(member(op(M, D, S), Job), printf("  m% %2d-%2d", [M, S, S + D])), nl.

main(End) :- schedule(Jobs, End), maplist(show, Jobs).

?- main(End).
