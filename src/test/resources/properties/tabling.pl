% Tabled programs on random graphs, against naive iteration to a fixed point.
:- dynamic property/1, edge/3, trap/1, evaluated/1.
:- table left/2, right/2, double/2, even/2, odd/2, guarded/2, catching/2, isolated/1, fib/2, sum//0, paradox/0.
:- table cheapest(_, _, min), onwards(_, _, min), route(_, _, lattice(shorter/3)), widest(_, _, po(>=)).
:- table tally(_, sum), open/1, bounded/1.

random_graph :-
    abolish_all_tables,
    retractall(edge(_, _, _)),
    random_between(0, 14, Count),
    forall(between(1, Count, _),
           ( random_between(1, 7, X), random_between(1, 7, Y), random_between(1, 9, W), assertz(edge(X, Y, W)) )).

% The end and the length of each walk from X with at most 14 edges, which covers both parities.
walks(X, Walks) :- walks_from(1, [X], Walks).

walks_from(Length, Front, Walks) :-
    (   Length > 14
    ->  Walks = []
    ;   findall(Y, (member(X, Front), edge(X, Y, _)), Ends), sort(Ends, Next),
        findall(Y-Length, member(Y, Next), Walks, Longer),
        Length1 is Length + 1,
        walks_from(Length1, Next, Longer)
    ).

reaches(X, Y, Length) :- between(1, 7, X), walks(X, Walks), member(Y-Length, Walks).

distances(Known, Final) :-
    findall((X-Y)-W, (edge(X, Y, W) ; member((X-Z)-A, Known), edge(Z, Y, B), W is A + B), All),
    msort(All, Sorted),
    sort(1, @<, Sorted, Best),
    ( Best == Known -> Final = Known ; distances(Best, Final) ).

left(X, Y) :- left(X, Z), edge(Z, Y, _).
left(X, Y) :- edge(X, Y, _).
right(X, Y) :- edge(X, Z, _), right(Z, Y).
right(X, Y) :- edge(X, Y, _).
double(X, Y) :- double(X, Z), double(Z, Y).
double(X, Y) :- edge(X, Y, _).
even(X, Y) :- odd(X, Z), odd(Z, Y).
odd(X, Y) :- edge(X, Z, _), even(Z, Y).
odd(X, Y) :- edge(X, Y, _).
guarded(X, Y) :- edge(X, Y, _).
guarded(X, Y) :- edge(X, Z, _), guarded(Z, Y), ( retract(trap(Z)) -> throw(trapped) ; true ).
catching(X, Y) :- edge(X, Z, _), catch(catching(Z, Y), trapped, catching(Z, Y)).
catching(X, Y) :- edge(X, Y, _), ( X > 1, retract(trap(X)) -> throw(trapped) ; true ).
isolated(X) :- between(1, 7, X), tnot(right(X, X)).
cheapest(X, Y, W) :- cheapest(X, Z, A), edge(Z, Y, B), W is A + B.
cheapest(X, Y, W) :- edge(X, Y, W).
onwards(X, Y, W) :- edge(X, Z, A), onwards(Z, Y, B), W is A + B.
onwards(X, Y, W) :- edge(X, Y, W).
route(X, Y, [X, Y]) :- edge(X, Y, _).
route(X, Y, [X|Path]) :- edge(X, Z, _), route(Z, Y, Path).
shorter(P, Q, R) :- length(P, M), length(Q, N), ( M =< N -> R = P ; R = Q ).
widest(X, Y, W) :- edge(X, Y, W).
tally(X, W) :- edge(X, _, W).
fib(N, F) :- assertz(evaluated(N)), ( N < 2 -> F = N ; A is N - 1, B is N - 2, fib(A, G), fib(B, H), F is G + H ).
sum --> sum, [+], sum.
sum --> [n].
paradox :- tnot(paradox).
open(f(X, X, _)).
bounded(X) :- dif(X, a).

same_set(Template, Goal, Reference) :-
    findall(Template, Goal, Found), msort(Found, Sorted),
    findall(Template, Reference, Expected), sort(Expected, Sorted).

set_traps :- retractall(trap(_)), forall((between(1, 7, X), maybe), assertz(trap(X))).

until_untrapped(Goal) :- catch(forall(Goal, true), trapped, until_untrapped(Goal)).

property(closure) :-
    random_graph,
    forall(member(P, [left, right, double]),
           ( same_set(X-Y, (between(1, 7, X), call(P, X, Y)), reaches(X, Y, _)),
             same_set(X-Y, call(P, X, Y), reaches(X, Y, _)) )).
property(mutual_recursion) :-
    random_graph,
    same_set(X-Y, (between(1, 7, X), even(X, Y)), (reaches(X, Y, N), N mod 2 =:= 0)),
    same_set(X-Y, odd(X, Y), (reaches(X, Y, N), N mod 2 =:= 1)).
property(exceptions_lose_no_answers) :-
    random_graph,
    forall(member(P, [guarded, catching]),
           ( set_traps,
             until_untrapped((between(1, 7, X), call(P, X, _))),
             same_set(X-Y, (between(1, 7, X), call(P, X, Y)), reaches(X, Y, _)) )).
property(stratified_negation) :- random_graph, same_set(X, isolated(X), (between(1, 7, X), \+ reaches(X, X, _))).
property(shortest_paths) :-
    random_graph,
    distances([], Best),
    forall(member(P, [cheapest, onwards]), same_set((X-Y)-W, call(P, X, Y, W), member((X-Y)-W, Best))).
property(lattice) :-
    random_graph,
    same_set(Y-N, (route(1, Y, [_|Path]), length(Path, N)), aggregate(min(L), reaches(1, Y, L), N)).
property(other_modes) :-
    random_graph,
    same_set(X-Y-W, widest(X, Y, W), aggregate(max(V), edge(X, Y, V), W)),
    same_set(X-S, tally(X, S), aggregate(sum(V), Y^edge(X, Y, V), S)).
property(each_call_runs_once) :-
    abolish_all_tables, retractall(evaluated(_)), fib(30, 832040), aggregate_all(count, evaluated(_), 31).
property(left_recursive_grammar) :- phrase(sum, [n, +, n, +, n]), \+ phrase(sum, [n, +]).
property(negation_loop_is_an_error) :- catch((paradox, fail), error(permission_error(tnot, _, _), _), true).
property(answers_keep_variables_and_constraints) :- open(T), T =@= f(A, A, _), bounded(X), \+ X = a, X = b.
