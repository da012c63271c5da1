% Maps as AVL trees. A tree is t, or t(Key, Value, Balance, Left, Right) with the keys of Left before Key and
% those of Right after it. Balance is < if Left is one level higher than Right, > for the reverse, and - otherwise.
:- module(assoc,
          [ empty_assoc/1, is_assoc/1, get_assoc/3, get_assoc/5, gen_assoc/3, put_assoc/4, del_assoc/4,
            del_min_assoc/4, del_max_assoc/4, min_assoc/3, max_assoc/3, list_to_assoc/2, ord_list_to_assoc/2,
            assoc_to_list/2, assoc_to_keys/2, assoc_to_values/2, map_assoc/2, map_assoc/3
          ]).
:- meta_predicate map_assoc(1, ?), map_assoc(2, ?, ?).

%! empty_assoc(?Assoc)
%  Assoc has no keys.
empty_assoc(t).

%! is_assoc(@Term)
%  Term is an ordered and balanced tree.
is_assoc(Term) :- height(Term, _), assoc_to_keys(Term, Keys), sort(Keys, Sorted), Keys == Sorted.

height(Tree, Height) :-
    (   Tree == t -> Height = 0
    ;   nonvar(Tree), Tree = t(_, _, Balance, Left, Right),
        height(Left, LeftHeight), height(Right, RightHeight),
        abs(LeftHeight - RightHeight) =< 1,
        balance(LeftHeight, RightHeight, Due), Due == Balance,
        Height is max(LeftHeight, RightHeight) + 1
    ).

balance(Left, Right, Balance) :- ( Left =:= Right -> Balance = (-) ; compare(Balance, Right, Left) ).

must_be_tree(Tree) :-
    (   var(Tree) -> instantiation_error(Tree)
    ;   Tree = t(_, _, _, _, _) -> true
    ;   Tree == t -> true
    ;   type_error(btree, Tree)
    ).

%! get_assoc(+Key, +Assoc, -Value)
%  Assoc maps Key to Value.
get_assoc(Key, Assoc, Value) :- must_be_tree(Assoc), lookup(Assoc, Key, Value).

lookup(t(K, V, _, Left, Right), Key, Value) :-
    compare(Order, Key, K),
    (   Order == (<) -> lookup(Left, Key, Value)
    ;   Order == (>) -> lookup(Right, Key, Value)
    ;   Value = V
    ).

%! get_assoc(+Key, +Assoc, ?Value, -NewAssoc, ?NewValue)
%  Assoc maps Key to Value, and NewAssoc maps it to NewValue instead.
get_assoc(Key, Assoc, Value, NewAssoc, NewValue) :-
    get_assoc(Key, Assoc, Value),
    insert(Assoc, Key, NewValue, NewAssoc, _).

%! gen_assoc(?Key, +Assoc, ?Value)
%  Enumerates the entries in the order of their keys.
gen_assoc(Key, Assoc, Value) :-
    must_be_tree(Assoc),
    ( ground(Key) -> lookup(Assoc, Key, Value) ; entry(Assoc, Key, Value) ).

entry(t(K, V, _, Left, Right), Key, Value) :-
    ( entry(Left, Key, Value) ; Key = K, Value = V ; entry(Right, Key, Value) ).

%! put_assoc(+Key, +Assoc, +Value, -NewAssoc)
%  NewAssoc is Assoc with Key mapped to Value.
put_assoc(Key, Assoc, Value, NewAssoc) :- must_be_tree(Assoc), insert(Assoc, Key, Value, NewAssoc, _).

insert(t, Key, Value, t(Key, Value, -, t, t), grew).
insert(t(K, V, Balance, Left, Right), Key, Value, Tree, Change) :-
    compare(Order, Key, K),
    (   Order == (<)
    ->  insert(Left, Key, Value, NewLeft, Below),
        (   Below == same -> Tree = t(K, V, Balance, NewLeft, Right), Change = same
        ;   tilt_left(Balance, K, V, NewLeft, Right, Tree), growth(Balance, Change)
        )
    ;   Order == (>)
    ->  insert(Right, Key, Value, NewRight, Below),
        (   Below == same -> Tree = t(K, V, Balance, Left, NewRight), Change = same
        ;   tilt_right(Balance, K, V, Left, NewRight, Tree), growth(Balance, Change)
        )
    ;   Tree = t(K, Value, Balance, Left, Right), Change = same
    ).

growth(Balance, Change) :- ( Balance == (-) -> Change = grew ; Change = same ).

% The node had Balance, and since then its left side has gained one level on the right side.
tilt_left(>, K, V, Left, Right, t(K, V, -, Left, Right)).
tilt_left(-, K, V, Left, Right, t(K, V, <, Left, Right)).
tilt_left(<, K, V, t(LK, LV, Balance, Outer, Inner), Right, Tree) :-
    (   Balance == (<) -> Tree = t(LK, LV, -, Outer, t(K, V, -, Inner, Right))
    ;   Balance == (-) -> Tree = t(LK, LV, >, Outer, t(K, V, <, Inner, Right))
    ;   Inner = t(MK, MV, Middle, A, B),
        halves(Middle, First, Second),
        Tree = t(MK, MV, -, t(LK, LV, First, Outer, A), t(K, V, Second, B, Right))
    ).

tilt_right(<, K, V, Left, Right, t(K, V, -, Left, Right)).
tilt_right(-, K, V, Left, Right, t(K, V, >, Left, Right)).
tilt_right(>, K, V, Left, t(RK, RV, Balance, Inner, Outer), Tree) :-
    (   Balance == (>) -> Tree = t(RK, RV, -, t(K, V, -, Left, Inner), Outer)
    ;   Balance == (-) -> Tree = t(RK, RV, <, t(K, V, >, Left, Inner), Outer)
    ;   Inner = t(MK, MV, Middle, A, B),
        halves(Middle, First, Second),
        Tree = t(MK, MV, -, t(K, V, First, Left, A), t(RK, RV, Second, B, Outer))
    ).

% The balances of the two children after a double rotation lifts a node with the given balance.
halves(<, -, >).
halves(-, -, -).
halves(>, <, -).

%! del_assoc(+Key, +Assoc, ?Value, -NewAssoc)
%  Assoc maps Key to Value, and NewAssoc is Assoc without Key.
del_assoc(Key, Assoc, Value, NewAssoc) :- must_be_tree(Assoc), remove(Assoc, Key, Value, NewAssoc, _).

remove(t(K, V, Balance, Left, Right), Key, Value, Tree, Change) :-
    compare(Order, Key, K),
    (   Order == (<)
    ->  remove(Left, Key, Value, NewLeft, Below),
        after_left(Below, Balance, K, V, NewLeft, Right, Tree, Change)
    ;   Order == (>)
    ->  remove(Right, Key, Value, NewRight, Below),
        after_right(Below, Balance, K, V, Left, NewRight, Tree, Change)
    ;   Value = V,
        (   Left == t -> Tree = Right, Change = shrank
        ;   Right == t -> Tree = Left, Change = shrank
        ;   min_assoc(Right, NextKey, NextValue),
            remove(Right, NextKey, _, NewRight, Below),
            after_right(Below, Balance, NextKey, NextValue, Left, NewRight, Tree, Change)
        )
    ).

after_left(same, Balance, K, V, Left, Right, t(K, V, Balance, Left, Right), same).
after_left(shrank, Balance, K, V, Left, Right, Tree, Change) :-
    tilt_right(Balance, K, V, Left, Right, Tree),
    shrinkage(Tree, Change).

after_right(same, Balance, K, V, Left, Right, t(K, V, Balance, Left, Right), same).
after_right(shrank, Balance, K, V, Left, Right, Tree, Change) :-
    tilt_left(Balance, K, V, Left, Right, Tree),
    shrinkage(Tree, Change).

shrinkage(t(_, _, Balance, _, _), Change) :- ( Balance == (-) -> Change = shrank ; Change = same ).

%! del_min_assoc(+Assoc, ?Key, ?Value, -NewAssoc)
%  Removes the entry with the least key.
del_min_assoc(Assoc, Key, Value, NewAssoc) :- min_assoc(Assoc, Key, Value), remove(Assoc, Key, _, NewAssoc, _).

%! del_max_assoc(+Assoc, ?Key, ?Value, -NewAssoc)
%  Removes the entry with the greatest key.
del_max_assoc(Assoc, Key, Value, NewAssoc) :- max_assoc(Assoc, Key, Value), remove(Assoc, Key, _, NewAssoc, _).

%! min_assoc(+Assoc, -Key, -Value)
%  The entry with the least key.
min_assoc(t(K, V, _, Left, _), Key, Value) :- ( Left == t -> Key = K, Value = V ; min_assoc(Left, Key, Value) ).

%! max_assoc(+Assoc, -Key, -Value)
%  The entry with the greatest key.
max_assoc(t(K, V, _, _, Right), Key, Value) :- ( Right == t -> Key = K, Value = V ; max_assoc(Right, Key, Value) ).

%! list_to_assoc(+Pairs, -Assoc)
%  Assoc holds the Key-Value pairs, whose keys must differ.
list_to_assoc(Pairs, Assoc) :-
    keysort(Pairs, Sorted),
    ( from_ascending(Sorted, Tree) -> Assoc = Tree ; domain_error(unique_key_pairs, Pairs) ).

%! ord_list_to_assoc(+Pairs, -Assoc)
%  As list_to_assoc/2, for pairs whose keys are strictly ascending.
ord_list_to_assoc(Pairs, Assoc) :-
    ( from_ascending(Pairs, Tree) -> Assoc = Tree ; domain_error(key_ordered_pairs, Pairs) ).

from_ascending(Pairs, Tree) :-
    sort(1, @<, Pairs, Strict),
    Strict == Pairs,
    length(Pairs, Size),
    build(Size, Pairs, [], Tree, _).

build(Size, Pairs, Rest, Tree, Height) :-
    (   Size =:= 0
    ->  Rest = Pairs, Tree = t, Height = 0
    ;   LeftSize is Size // 2, RightSize is Size - 1 - LeftSize,
        build(LeftSize, Pairs, [K-V|Later], Left, LeftHeight),
        build(RightSize, Later, Rest, Right, RightHeight),
        balance(LeftHeight, RightHeight, Balance),
        Tree = t(K, V, Balance, Left, Right), Height is LeftHeight + 1
    ).

%! assoc_to_list(+Assoc, -Pairs)
%  Pairs holds the entries in the order of their keys.
assoc_to_list(Assoc, Pairs) :- must_be_tree(Assoc), entries(Assoc, Pairs, []).

entries(t, Pairs, Pairs).
entries(t(K, V, _, Left, Right), Pairs, Rest) :- entries(Left, Pairs, [K-V|Later]), entries(Right, Later, Rest).

%! assoc_to_keys(+Assoc, -Keys)
%  Keys holds the keys in ascending order.
assoc_to_keys(Assoc, Keys) :- assoc_to_list(Assoc, Pairs), pairs_keys(Pairs, Keys).

%! assoc_to_values(+Assoc, -Values)
%  Values holds the values in the order of their keys.
assoc_to_values(Assoc, Values) :- assoc_to_list(Assoc, Pairs), pairs_values(Pairs, Values).

%! map_assoc(:Goal, +Assoc)
%  Goal holds for each value.
map_assoc(Goal, Assoc) :- assoc_to_values(Assoc, Values), maplist(Goal, Values).

%! map_assoc(:Goal, +Assoc, -NewAssoc)
%  NewAssoc has the keys of Assoc, with the values from call(Goal, Value, NewValue).
map_assoc(Goal, Assoc, NewAssoc) :- must_be_tree(Assoc), map_values(Assoc, Goal, NewAssoc).

map_values(t, _, t).
map_values(t(K, V, Balance, Left, Right), Goal, t(K, W, Balance, NewLeft, NewRight)) :-
    map_values(Left, Goal, NewLeft),
    call(Goal, V, W),
    map_values(Right, Goal, NewRight).
