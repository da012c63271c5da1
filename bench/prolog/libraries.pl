% Everyday library code: association lists, higher-order calls, atoms and grouping.
word(N, Word) :- K is N * N mod 997, atom_concat(w, K, Word).

tally(Word, Counts0, Counts) :-
    ( get_assoc(Word, Counts0, N) -> M is N + 1 ; M = 1 ),
    put_assoc(Word, Counts0, M, Counts).

long(Word-_) :- atom_length(Word, Length), Length > 3.
weigh(Word-Count, Sum0, Sum) :- atom_codes(Word, Codes), sum_list(Codes, Weight), Sum is Sum0 + Weight * Count.

run(Total-Groups) :-
    numlist(1, 5000, Ns), maplist(word, Ns, Words),
    empty_assoc(Empty), foldl(tally, Words, Empty, Counts), assoc_to_list(Counts, Pairs),
    include(long, Pairs, Long), foldl(weigh, Long, 0, Total),
    findall(C-Ws, setof(W, member(W-C, Pairs), Ws), Grouped), length(Grouped, Groups).

main(Times) :- ( between(1, Times, _), run(_), fail ; true ), run(Result), write(Result), nl.
