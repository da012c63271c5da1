% Priority queues as pairing heaps: heap(Tree, Size), where a tree is nil or t(Key, Priority, Subtrees)
% and no subtree has a priority before that of its parent in the standard order.
:- module(heaps,
          [ empty_heap/1, singleton_heap/3, is_heap/1, add_to_heap/4, get_from_heap/4, delete_from_heap/4,
            min_of_heap/3, min_of_heap/5, heap_size/2, list_to_heap/2, heap_to_list/2, merge_heaps/3
          ]).

%! empty_heap(?Heap)
%  Heap has no entries.
empty_heap(heap(nil, 0)).

%! singleton_heap(?Heap, ?Priority, ?Key)
%  Heap has exactly this entry.
singleton_heap(heap(t(Key, Priority, []), 1), Priority, Key).

%! is_heap(@Term)
%  Term has the form of a heap.
is_heap(Term) :- nonvar(Term), Term = heap(Tree, Size), integer(Size), nonvar(Tree), ( Tree = nil -> true ; Tree = t(_, _, _) ).

%! heap_size(+Heap, -Size)
%  Heap has Size entries.
heap_size(heap(_, Size), Size).

%! add_to_heap(+Heap, +Priority, ?Key, -Larger)
%  Larger is Heap with one more entry.
add_to_heap(heap(Tree, Size), Priority, Key, heap(Melded, Next)) :-
    meld(Tree, t(Key, Priority, []), Melded),
    Next is Size + 1.

%! merge_heaps(+First, +Second, -Both)
%  Both holds the entries of the two heaps.
merge_heaps(heap(A, M), heap(B, N), heap(Melded, Size)) :- meld(A, B, Melded), Size is M + N.

meld(A, B, Melded) :-
    (   A = t(KeyA, PriorityA, As), B = t(KeyB, PriorityB, Bs)
    ->  ( PriorityA @< PriorityB -> Melded = t(KeyA, PriorityA, [B|As]) ; Melded = t(KeyB, PriorityB, [A|Bs]) )
    ;   A == nil -> Melded = B
    ;   Melded = A
    ).

%! get_from_heap(+Heap, ?Priority, ?Key, -Smaller)
%  Removes the entry with the least priority.
get_from_heap(heap(t(Key, Priority, Subtrees), Size), Priority, Key, heap(Tree, Next)) :-
    meld_pairs(Subtrees, Tree),
    Next is Size - 1.

meld_pairs([], nil).
meld_pairs([A|Trees], Melded) :-
    (   Trees = [B|Rest]
    ->  meld(A, B, Pair), meld_pairs(Rest, Others), meld(Pair, Others, Melded)
    ;   Melded = A
    ).

%! delete_from_heap(+Heap, -Priority, +Key, -Smaller)
%  Removes the first entry whose key unifies with Key.
delete_from_heap(Heap, Priority, Key, Smaller) :-
    get_from_heap(Heap, P, K, Rest),
    (   P-K = Priority-Key
    ->  Smaller = Rest
    ;   delete_from_heap(Rest, Priority, Key, Others), add_to_heap(Others, P, K, Smaller)
    ).

%! min_of_heap(+Heap, ?Priority, ?Key)
%  The entry with the least priority.
min_of_heap(heap(t(Key, Priority, _), _), Priority, Key).

%! min_of_heap(+Heap, ?Priority1, ?Key1, ?Priority2, ?Key2)
%  The two entries with the least priorities.
min_of_heap(Heap, Priority1, Key1, Priority2, Key2) :-
    get_from_heap(Heap, Priority1, Key1, Rest),
    min_of_heap(Rest, Priority2, Key2).

%! list_to_heap(+Pairs, -Heap)
%  Heap holds the Priority-Key pairs.
list_to_heap(Pairs, Heap) :- foldl(add_pair, Pairs, heap(nil, 0), Heap).

add_pair(Priority-Key, Heap, Larger) :- add_to_heap(Heap, Priority, Key, Larger).

%! heap_to_list(+Heap, -Pairs)
%  Pairs holds Priority-Key for each entry, least priority first.
heap_to_list(Heap, Pairs) :-
    (   get_from_heap(Heap, Priority, Key, Rest)
    ->  Pairs = [Priority-Key|Later], heap_to_list(Rest, Later)
    ;   Pairs = []
    ).
