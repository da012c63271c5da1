% Lists of Key-Value pairs.
:- module(pairs,
          [ pairs_keys_values/3, pairs_keys/2, pairs_values/2, group_pairs_by_key/2,
            transpose_pairs/2, map_list_to_pairs/3
          ]).
:- meta_predicate map_list_to_pairs(2, +, -).

%! pairs_keys_values(?Pairs, ?Keys, ?Values)
%  Pairs joins corresponding Keys and Values. Deterministic if any of the three is a list.
pairs_keys_values(Pairs, Keys, Values) :-
    (   nonvar(Pairs) -> unzip(Pairs, Keys, Values)
    ;   nonvar(Keys) -> zip_keys(Keys, Values, Pairs)
    ;   zip_values(Values, Keys, Pairs)
    ).

unzip([], [], []).
unzip([K-V|Pairs], [K|Ks], [V|Vs]) :- unzip(Pairs, Ks, Vs).

zip_keys([], [], []).
zip_keys([K|Ks], [V|Vs], [K-V|Pairs]) :- zip_keys(Ks, Vs, Pairs).

zip_values([], [], []).
zip_values([V|Vs], [K|Ks], [K-V|Pairs]) :- zip_values(Vs, Ks, Pairs).

%! pairs_keys(?Pairs, ?Keys)
%  Keys are the keys of Pairs.
pairs_keys([], []).
pairs_keys([K-_|Pairs], [K|Ks]) :- pairs_keys(Pairs, Ks).

%! pairs_values(?Pairs, ?Values)
%  Values are the values of Pairs.
pairs_values([], []).
pairs_values([_-V|Pairs], [V|Vs]) :- pairs_values(Pairs, Vs).

%! group_pairs_by_key(+Pairs, -Groups)
%  Groups holds Key-Values for each run of pairs with identical keys.
group_pairs_by_key([], []).
group_pairs_by_key([K-V|Pairs], [K-[V|Vs]|Groups]) :-
    run_of(Pairs, K, Vs, Rest),
    group_pairs_by_key(Rest, Groups).

run_of([K-V|Pairs], Key, [V|Vs], Rest) :- K == Key, !, run_of(Pairs, Key, Vs, Rest).
run_of(Rest, _, [], Rest).

%! transpose_pairs(+Pairs, -Transposed)
%  Swaps each key with its value and sorts on the new keys.
transpose_pairs(Pairs, Transposed) :-
    unzip(Pairs, Keys, Values),
    zip_keys(Values, Keys, Swapped),
    keysort(Swapped, Transposed).

%! map_list_to_pairs(:Goal, +List, -Pairs)
%  Pairs holds Key-X for each X in List, with the key from call(Goal, X, Key).
map_list_to_pairs(Goal, List, Pairs) :- keyed(List, Goal, Pairs).

keyed([], _, []).
keyed([X|Xs], Goal, [K-X|Pairs]) :- call(Goal, X, K), keyed(Xs, Goal, Pairs).
