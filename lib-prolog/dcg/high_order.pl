% Grammar rules that take grammar rules as arguments.
:- module(dcg_high_order, [sequence//2, sequence//3, sequence//5, optional//2]).
:- meta_predicate
    sequence(3, ?, ?, ?), sequence(3, //, ?, ?, ?), sequence(//, 3, //, //, ?, ?, ?), optional(//, //, ?, ?).

%! sequence(:Element, ?List)//
%  One call(Element, X) for each X in List, most first.
sequence(Element, List) --> elements(List, Element).

elements([X|Xs], Element) --> call(Element, X), elements(Xs, Element).
elements([], _) --> [].

%! sequence(:Element, :Separator, ?List)//
%  As sequence//2, with Separator between the elements. An element must follow each separator.
sequence(Element, Separator, [X|Xs]) --> call(Element, X), separated(Xs, Element, Separator).
sequence(_, _, []) --> [].

separated(List, Element, Separator) -->
    (   { List = [X|Xs] }, phrase_body(Separator)
    ->  call(Element, X), separated(Xs, Element, Separator)
    ;   { List = [] }
    ).

phrase_body(Body, Before, After) :- phrase(Body, Before, After).

%! sequence(:Start, :Element, :Separator, :End, ?List)//
%  The first match of Start, sequence//3 and End.
sequence(Start, Element, Separator, End, List) -->
    phrase_body(Start), sequence(Element, Separator, List), phrase_body(End), !.

%! optional(:Match, :Default)//
%  Match if it applies, and otherwise Default.
optional(Match, Default) --> ( phrase_body(Match) -> [] ; phrase_body(Default) ).
