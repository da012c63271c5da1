% Constraints over the integers. The constraints are built in; loading this library declares their operators.
:- module(clpfd,
          [ op(760, yfx, #<==>), op(750, xfy, #==>), op(750, yfx, #<==), op(740, yfx, #\/), op(730, yfx, #\),
            op(720, yfx, #/\), op(710, fy, #\), op(700, xfx, #>), op(700, xfx, #<), op(700, xfx, #>=),
            op(700, xfx, #=<), op(700, xfx, #=), op(700, xfx, #\=), op(700, xfx, in), op(700, xfx, ins),
            op(700, xfx, in_set), op(450, xfx, ..)
          ]).

% Custom constraints. A program adds clauses to clpfd:run_propagator/2 and calls the others with clpfd: in front.
:- multifile run_propagator/2.

make_propagator(Constraint, propagator(Constraint, _)).

init_propagator(X, propagator(Constraint, State)) :-
    (   var(X) -> '$fd_watch'(X, Constraint, State, clpfd:trigger_once(propagator(Constraint, State))) ; true ).

trigger_once(propagator(Constraint, State)) :- ( var(State) -> run_propagator(Constraint, State) ; true ).

kill(dead).
