% The container libraries and the text searches, against plain lists.
:- dynamic property/1.

random_list(List) :- random_between(0, 25, Length), length(List, Length), maplist(random_between(1, 20), List).

toggle(Key, Assoc0-Keys0, Assoc-Keys) :-
    (   selectchk(Key, Keys0, Keys)
    ->  del_assoc(Key, Assoc0, value(Key), Assoc)
    ;   \+ get_assoc(Key, Assoc0, _), put_assoc(Key, Assoc0, value(Key), Assoc), sort([Key|Keys0], Keys)
    ),
    is_assoc(Assoc),
    assoc_to_keys(Assoc, Keys).

random_atom(Longest, Atom) :-
    random_between(0, Longest, Length),
    findall(C, (between(1, Length, _), random_member(C, [a, b, '😀'])), Chars),
    atom_chars(Atom, Chars).

window(Atom, w(Before, Length, After, Sub)) :-
    atom_chars(Atom, Chars),
    append(Front, Rest, Chars), append(Middle, Back, Rest),
    maplist(length, [Front, Middle, Back], [Before, Length, After]),
    atom_chars(Sub, Middle).

property(assoc_stays_balanced) :-
    random_list(Start), sort(Start, Keys),
    findall(K-value(K), member(K, Keys), Pairs), list_to_assoc(Pairs, Assoc),
    random_list(Changes), foldl(toggle, Changes, Assoc-Keys, _).
property(ordered_sets) :-
    random_list(As), random_list(Bs), sort(As, A), sort(Bs, B),
    union(A, B, Both), sort(Both, Union), ord_union(A, B, Union),
    intersection(A, B, Common), ord_intersection(A, B, Common),
    subtract(A, B, Rest), ord_subtract(A, B, Rest),
    ord_subset(Common, A), ( ord_subset(A, B) -> Rest == [] ; Rest \== [] ).
property(heap_sorts) :- random_list(Ps), pairs_keys_values(Pairs, Ps, Ps), list_to_heap(Pairs, H), heap_to_list(H, L), msort(Pairs, L).
property(predsort_sorts) :- random_list(List), predsort(compare, List, Sorted), sort(List, Sorted).
property(chunks_add_up) :-
    random_list(List), random_between(1, 5, N),
    findall(Chunk, findnsols(N, X, member(X, List), Chunk), Chunks), append(Chunks, List).
property(topological_order) :-
    random_list(As), findall(A-B, (member(A, As), random_between(A, 20, B), A < B), Edges),
    vertices_edges_to_ugraph([], Edges, Graph), top_sort(Graph, Order),
    forall(member(A-B, Edges), (nth1(I, Order, A), nth1(J, Order, B), I < J)).
property(sub_atom_in_every_mode) :-
    forall(between(1, 10, _),
           ( random_atom(6, Atom),
             maplist([N]>>( maybe -> random_between(0, 4, N) ; true ), [B, L, A]),
             ( maybe -> random_atom(2, Sub) ; true ),
             W = w(B, L, A, Sub),
             findall(W, sub_atom(Atom, B, L, A, Sub), Found),
             findall(W, (window(Atom, Any), Any = W), Found) )).
