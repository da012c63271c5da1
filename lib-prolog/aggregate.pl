% Counting, summing and collecting over the solutions of a goal.
% A specification is count, sum(E), max(E), min(E), max(E, Witness), min(E, Witness), bag(T), set(T),
% or any other compound whose arguments are specifications.
:- module(aggregate, [aggregate_all/3, aggregate_all/4, aggregate/3, aggregate/4, foreach/2, foldall/4]).
:- meta_predicate
    aggregate_all(?, 0, -), aggregate_all(?, ?, 0, -), aggregate(?, ^, -), aggregate(?, ?, ^, -),
    foreach(0, 0), foldall(2, 0, +, -).

%! aggregate_all(+Spec, :Goal, -Result)
%  Result is count, sum(E), max(E), min(E), max(E, Witness), min(E, Witness), bag(T) or set(T) over all
%  solutions of Goal. The extremes fail if there is no solution.
aggregate_all(Spec, Goal, Result) :-
    (   Spec == count
    ->  running_sum(1, Goal, Result)
    ;   nonvar(Spec), Spec = sum(E)
    ->  running_sum(E, Goal, Result)
    ;   nonvar(Spec), extreme_spec(Spec, Better, Sample, Best, Summary)
    ->  running_extreme(Better, Sample, Goal, Best), Result = Summary
    ;   sample(Spec, Sample),
        findall(Sample, Goal, Samples),
        summarise(Spec, Samples, Result)
    ).

running_sum(E, Goal, Sum) :-
    State = sum(0),
    (   call(Goal), arg(1, State, Before), After is Before + E, nb_setarg(1, State, After), fail
    ;   arg(1, State, Sum)
    ).

extreme_spec(max(E), >, E-none, Max-_, Max).
extreme_spec(min(E), <, E-none, Min-_, Min).
extreme_spec(max(E, Witness), >, E-Witness, Max-Best, max(Max, Best)).
extreme_spec(min(E, Witness), <, E-Witness, Min-Best, min(Min, Best)).

% The first solution with the best key. Keys are evaluated where they can be, and else taken in the standard order.
running_extreme(Better, E-Witness, Goal, Best) :-
    State = best(none),
    (   call(Goal),
        ( number(E) -> Key = E ; catch(Key is E, error(type_error(_, _), _), Key = E) ),
        ( arg(1, State, Incumbent-_) -> beats(Better, Key, Incumbent) ; true ),
        nb_setarg(1, State, Key-Witness),
        fail
    ;   arg(1, State, Best)
    ).

beats(Better, Key, Incumbent) :-
    \+ ( number(Key), number(Incumbent), Key =:= Incumbent ),
    compare(Better, Key, Incumbent).

%! aggregate_all(+Spec, +Discriminator, :Goal, -Result)
%  As aggregate_all/3, but solutions that agree on Discriminator and Spec count once.
aggregate_all(Spec, Discriminator, Goal, Result) :-
    sample(Spec, Sample),
    findall(Discriminator-Sample, Goal, Pairs),
    sort(Pairs, Distinct),
    pairs_values(Distinct, Samples),
    summarise(Spec, Samples, Result).

%! aggregate(+Spec, :Goal, -Result)
%  As aggregate_all/3, with one result for each binding of the free variables of Goal, like bagof/3.
aggregate(Spec, Goal, Result) :-
    sample(Spec, Sample),
    bagof(Sample, Goal, Samples),
    summarise(Spec, Samples, Result).

%! aggregate(+Spec, +Discriminator, :Goal, -Result)
%  As aggregate/3, but solutions that agree on Discriminator and Spec count once.
aggregate(Spec, Discriminator, Goal, Result) :-
    sample(Spec, Sample),
    setof(Discriminator-Sample, Goal, Pairs),
    pairs_values(Pairs, Samples),
    summarise(Spec, Samples, Result).

% Sample is what a specification needs of each solution.
sample(Spec, Sample) :-
    (   var(Spec) -> instantiation_error(Spec)
    ;   simple_sample(Spec, Simple) -> Sample = Simple
    ;   compound(Spec), Spec =.. [_|Parts], maplist(nonvar, Parts), maplist(simple_sample, Parts, Sample) -> true
    ;   domain_error(aggregate_template, Spec)
    ).

simple_sample(count, 1).
simple_sample(count(_), 1).
simple_sample(sum(E), E).
simple_sample(max(E), E).
simple_sample(min(E), E).
simple_sample(max(E, Witness), E-Witness).
simple_sample(min(E, Witness), E-Witness).
simple_sample(bag(T), T).
simple_sample(set(T), T).

summarise(Spec, Samples, Result) :-
    (   simple_sample(Spec, _)
    ->  summary(Spec, Samples, Summary)
    ;   Spec =.. [Name|Parts],
        column_summaries(Parts, Samples, Summaries),
        Summary =.. [Name|Summaries]
    ),
    Result = Summary.

column_summaries([], _, []).
column_summaries([Spec|Specs], Rows, [Summary|Summaries]) :-
    maplist(first_and_rest, Rows, Column, Rests),
    summary(Spec, Column, Summary),
    column_summaries(Specs, Rests, Summaries).

first_and_rest([X|Xs], X, Xs).

summary(count, Samples, Count) :- length(Samples, Count).
summary(count(_), Samples, Count) :- length(Samples, Count).
summary(sum(_), Samples, Sum) :- sum_list(Samples, Sum).
summary(bag(_), Samples, Samples).
summary(set(_), Samples, Set) :- sort(Samples, Set).
summary(max(_), Samples, Max) :- aggregate_all(max(E), member(E, Samples), Max).
summary(min(_), Samples, Min) :- aggregate_all(min(E), member(E, Samples), Min).
summary(max(_, _), Pairs, Max) :- aggregate_all(max(E, Witness), member(E-Witness, Pairs), Max).
summary(min(_, _), Pairs, Min) :- aggregate_all(min(E, Witness), member(E-Witness, Pairs), Min).

%! foreach(:Generator, :Goal)
%  The conjunction of Goal over all solutions of Generator. Unlike forall/2, it keeps bindings and constraints.
foreach(Generator, Goal) :-
    term_variables(Generator, Local),
    findall(Local, Generator, Instances),
    prove_each(Instances, Local, Goal).

prove_each([], _, _).
prove_each([Instance|Instances], Local, Goal) :-
    copy_term_nat(Local, Goal, Instance, Copy),
    call(Copy),
    prove_each(Instances, Local, Goal).

%! foldall(:Step, :Goal, +Start, -End)
%  Threads a value through the solutions of Goal with call(Step, Before, After).
foldall(Step, Goal, Start, End) :-
    State = value(_),
    nb_setarg(1, State, Start),
    (   call(Goal), arg(1, State, Before), call(Step, Before, After), nb_setarg(1, State, After), fail
    ;   arg(1, State, End)
    ).
