% Clean-up handlers that are told how their goal ended.
:- module(cleanup, [setup_call_catcher_cleanup/4]).
:- meta_predicate setup_call_catcher_cleanup(0, 0, ?, 0).

%! setup_call_catcher_cleanup(:Setup, :Goal, ?Catcher, :Cleanup)
%  As setup_call_cleanup/3, but Cleanup runs only if Catcher unifies with exit, fail, exception(Ball) or !.
setup_call_catcher_cleanup(Setup, Goal, Catcher, Cleanup) :-
    Ending = ending(!),
    setup_call_cleanup(Setup, watched(Goal, Ending), ( arg(1, Ending, Catcher) -> Cleanup ; true )).

watched(Goal, Ending) :-
    (   catch(call_cleanup(Goal, Done = true), Ball, (nb_setarg(1, Ending, exception(Ball)), throw(Ball))),
        ( Done == true -> nb_setarg(1, Ending, exit), ! ; true )
    ;   nb_setarg(1, Ending, fail), fail
    ).
