% Solutions grouped by the bindings of a goal's free variables.
:- module(bags, [bagof/3, setof/3]).
:- meta_predicate bagof(?, ^, -), setof(?, ^, -).

%! bagof(?Template, ^Goal, -Bag)
%  Bag has Template for each solution of Goal, and is not empty. There is one bag for each
%  binding of the variables of Goal that are neither in Template nor marked as V^Goal.
bagof(Template, Goal, Bag) :-
    '$free_variables'(Template, Goal, Inner, Free),
    (   Free == []
    ->  findall(Template, Inner, Found),
        Found \== [],
        Bag = Found
    ;   findall(Free-Template, Inner, Pairs),
        share_variables(Pairs, _),
        keysort(Pairs, [Key-First|Sorted]),
        group(Sorted, Key, First, Free, Bag)
    ).

%! setof(?Template, ^Goal, -Set)
%  As bagof/3, with each bag sorted and free of duplicates.
setof(Template, Goal, Set) :-
    bagof(Template, Goal, Bag),
    sort(Bag, Set).

% Gives all keys the same variables in the same order, so that variants become identical.
% Keys under constraints stay apart, since unifying them would join their constraints.
share_variables([], _).
share_variables([Key-_|Pairs], Shared) :-
    (   term_attvars(Key, [])
    ->  term_variables(Key, Variables),
        prefix_of(Variables, Shared)
    ;   true
    ),
    share_variables(Pairs, Shared).

group(Pairs, Key, First, Free, Bag) :-
    same_key(Pairs, Key, Others, Rest),
    (   Rest = [NextKey-Next|More]
    ->  (   Free = Key, Bag = [First|Others]
        ;   group(More, NextKey, Next, Free, Bag)
        )
    ;   Free = Key, Bag = [First|Others]
    ).

same_key([Key1-Value|Pairs], Key, [Value|Values], Rest) :-
    Key1 == Key, !,
    same_key(Pairs, Key, Values, Rest).
same_key(Rest, _, [], Rest).

prefix_of([], _).
prefix_of([X|Xs], [X|Ys]) :- prefix_of(Xs, Ys).
