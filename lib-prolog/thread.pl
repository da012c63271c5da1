% Goals that SWI-Prolog spreads over threads. An engine has one thread, so they run in turn.
:- module(thread, [concurrent_maplist/2, concurrent_maplist/3, concurrent_maplist/4, concurrent_forall/2, with_mutex/2]).
:- meta_predicate
    concurrent_maplist(1, +), concurrent_maplist(2, ?, ?), concurrent_maplist(3, ?, ?, ?),
    concurrent_forall(0, 0), with_mutex(+, 0).

%! concurrent_maplist(:Goal, +As)
%  The first solution of maplist/2.
concurrent_maplist(Goal, As) :- once(maplist(Goal, As)).

%! concurrent_maplist(:Goal, ?As, ?Bs)
%  The first solution of maplist/3.
concurrent_maplist(Goal, As, Bs) :- once(maplist(Goal, As, Bs)).

%! concurrent_maplist(:Goal, ?As, ?Bs, ?Cs)
%  The first solution of maplist/4.
concurrent_maplist(Goal, As, Bs, Cs) :- once(maplist(Goal, As, Bs, Cs)).

%! concurrent_forall(:Condition, :Action)
%  The same as forall/2.
concurrent_forall(Condition, Action) :- forall(Condition, Action).

%! with_mutex(+Mutex, :Goal)
%  The same as once(Goal).
with_mutex(_, Goal) :- once(Goal).
