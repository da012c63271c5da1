% Applying a goal to the elements of lists. Helpers take a list first, for indexing.
:- module(apply,
          [ maplist/2, maplist/3, maplist/4, maplist/5, maplist/6, maplist/7,
            foldl/4, foldl/5, foldl/6, foldl/7, scanl/4, scanl/5, scanl/6,
            include/3, exclude/3, partition/4, partition/5, convlist/3
          ]).
:- meta_predicate
    maplist(1, ?), maplist(2, ?, ?), maplist(3, ?, ?, ?), maplist(4, ?, ?, ?, ?),
    maplist(5, ?, ?, ?, ?, ?), maplist(6, ?, ?, ?, ?, ?, ?),
    foldl(3, ?, +, -), foldl(4, ?, ?, +, -), foldl(5, ?, ?, ?, +, -), foldl(6, ?, ?, ?, ?, +, -),
    scanl(3, ?, +, -), scanl(4, ?, ?, +, -), scanl(5, ?, ?, ?, +, -),
    include(1, +, -), exclude(1, +, -), partition(1, +, -, -), partition(2, +, -, -, -), convlist(2, +, -).

%! maplist(:Goal, ?As)
%  Goal holds for each element.
maplist(Goal, As) :- map(As, Goal).

map([], _).
map([A|As], Goal) :-
    call(Goal, A),
    map(As, Goal).

%! maplist(:Goal, ?As, ?Bs)
%  Goal holds for the corresponding elements of two lists.
maplist(Goal, As, Bs) :- map(As, Bs, Goal).

map([], [], _).
map([A|As], [B|Bs], Goal) :-
    call(Goal, A, B),
    map(As, Bs, Goal).

%! maplist(:Goal, ?As, ?Bs, ?Cs)
%  Goal holds for the corresponding elements of three lists.
maplist(Goal, As, Bs, Cs) :- map(As, Bs, Cs, Goal).

map([], [], [], _).
map([A|As], [B|Bs], [C|Cs], Goal) :-
    call(Goal, A, B, C),
    map(As, Bs, Cs, Goal).

%! maplist(:Goal, ?As, ?Bs, ?Cs, ?Ds)
%  Goal holds for the corresponding elements of four lists.
maplist(Goal, As, Bs, Cs, Ds) :- map(As, Bs, Cs, Ds, Goal).

map([], [], [], [], _).
map([A|As], [B|Bs], [C|Cs], [D|Ds], Goal) :-
    call(Goal, A, B, C, D),
    map(As, Bs, Cs, Ds, Goal).

%! maplist(:Goal, ?As, ?Bs, ?Cs, ?Ds, ?Es)
%  Goal holds for the corresponding elements of five lists.
maplist(Goal, As, Bs, Cs, Ds, Es) :- map(As, Bs, Cs, Ds, Es, Goal).

map([], [], [], [], [], _).
map([A|As], [B|Bs], [C|Cs], [D|Ds], [E|Es], Goal) :-
    call(Goal, A, B, C, D, E),
    map(As, Bs, Cs, Ds, Es, Goal).

%! maplist(:Goal, ?As, ?Bs, ?Cs, ?Ds, ?Es, ?Fs)
%  Goal holds for the corresponding elements of six lists.
maplist(Goal, As, Bs, Cs, Ds, Es, Fs) :- map(As, Bs, Cs, Ds, Es, Fs, Goal).

map([], [], [], [], [], [], _).
map([A|As], [B|Bs], [C|Cs], [D|Ds], [E|Es], [F|Fs], Goal) :-
    call(Goal, A, B, C, D, E, F),
    map(As, Bs, Cs, Ds, Es, Fs, Goal).

%! foldl(:Goal, ?As, +Start, -End)
%  Threads a value through the list from the left with call(Goal, A, Before, After).
foldl(Goal, As, Start, End) :- fold(As, Goal, Start, End).

fold([], _, End, End).
fold([A|As], Goal, Before, End) :-
    call(Goal, A, Before, After),
    fold(As, Goal, After, End).

%! foldl(:Goal, ?As, ?Bs, +Start, -End)
%  Threads a value through two lists from the left with call(Goal, A, B, Before, After).
foldl(Goal, As, Bs, Start, End) :- fold(As, Bs, Goal, Start, End).

fold([], [], _, End, End).
fold([A|As], [B|Bs], Goal, Before, End) :-
    call(Goal, A, B, Before, After),
    fold(As, Bs, Goal, After, End).

%! foldl(:Goal, ?As, ?Bs, ?Cs, +Start, -End)
%  Threads a value through three lists from the left with call(Goal, A, B, C, Before, After).
foldl(Goal, As, Bs, Cs, Start, End) :- fold(As, Bs, Cs, Goal, Start, End).

fold([], [], [], _, End, End).
fold([A|As], [B|Bs], [C|Cs], Goal, Before, End) :-
    call(Goal, A, B, C, Before, After),
    fold(As, Bs, Cs, Goal, After, End).

%! foldl(:Goal, ?As, ?Bs, ?Cs, ?Ds, +Start, -End)
%  Threads a value through four lists from the left with call(Goal, A, B, C, D, Before, After).
foldl(Goal, As, Bs, Cs, Ds, Start, End) :- fold(As, Bs, Cs, Ds, Goal, Start, End).

fold([], [], [], [], _, End, End).
fold([A|As], [B|Bs], [C|Cs], [D|Ds], Goal, Before, End) :-
    call(Goal, A, B, C, D, Before, After),
    fold(As, Bs, Cs, Ds, Goal, After, End).

%! scanl(:Goal, ?As, +Start, -Values)
%  Values holds Start and each value that foldl/4 passes through.
scanl(Goal, As, Start, [Start|Values]) :- scan(As, Goal, Start, Values).

scan([], _, _, []).
scan([A|As], Goal, Before, [After|Values]) :-
    call(Goal, A, Before, After),
    scan(As, Goal, After, Values).

%! scanl(:Goal, ?As, ?Bs, +Start, -Values)
%  Values holds Start and each value that foldl/5 passes through.
scanl(Goal, As, Bs, Start, [Start|Values]) :- scan(As, Bs, Goal, Start, Values).

scan([], [], _, _, []).
scan([A|As], [B|Bs], Goal, Before, [After|Values]) :-
    call(Goal, A, B, Before, After),
    scan(As, Bs, Goal, After, Values).

%! scanl(:Goal, ?As, ?Bs, ?Cs, +Start, -Values)
%  Values holds Start and each value that foldl/6 passes through.
scanl(Goal, As, Bs, Cs, Start, [Start|Values]) :- scan(As, Bs, Cs, Goal, Start, Values).

scan([], [], [], _, _, []).
scan([A|As], [B|Bs], [C|Cs], Goal, Before, [After|Values]) :-
    call(Goal, A, B, C, Before, After),
    scan(As, Bs, Cs, Goal, After, Values).

%! include(:Goal, +List, -Kept)
%  Kept holds the elements for which Goal succeeds.
include(Goal, List, Kept) :- keep(List, Goal, Kept).

keep([], _, []).
keep([X|Xs], Goal, Kept) :-
    ( call(Goal, X) -> Kept = [X|Rest] ; Kept = Rest ),
    keep(Xs, Goal, Rest).

%! exclude(:Goal, +List, -Kept)
%  Kept holds the elements for which Goal fails.
exclude(Goal, List, Kept) :- drop(List, Goal, Kept).

drop([], _, []).
drop([X|Xs], Goal, Kept) :-
    ( call(Goal, X) -> Kept = Rest ; Kept = [X|Rest] ),
    drop(Xs, Goal, Rest).

%! partition(:Goal, +List, -Included, -Excluded)
%  Splits List by whether Goal succeeds.
partition(Goal, List, Included, Excluded) :- split(List, Goal, Included, Excluded).

split([], _, [], []).
split([X|Xs], Goal, Included, Excluded) :-
    (   call(Goal, X)
    ->  Included = [X|Rest], split(Xs, Goal, Rest, Excluded)
    ;   Excluded = [X|Rest], split(Xs, Goal, Included, Rest)
    ).

%! partition(:Goal, +List, -Less, -Equal, -Greater)
%  Splits List by the order, one of <, = and >, that call(Goal, X, Order) gives.
partition(Goal, List, Less, Equal, Greater) :- split(List, Goal, Less, Equal, Greater).

split([], _, [], [], []).
split([X|Xs], Goal, Less, Equal, Greater) :-
    call(Goal, X, Order),
    (   Order == (<) -> Less = [X|Rest], split(Xs, Goal, Rest, Equal, Greater)
    ;   Order == (=) -> Equal = [X|Rest], split(Xs, Goal, Less, Rest, Greater)
    ;   Order == (>) -> Greater = [X|Rest], split(Xs, Goal, Less, Equal, Rest)
    ;   must_be(oneof([<, =, >]), Order)
    ).

%! convlist(:Goal, +Xs, -Ys)
%  As maplist/3, but skips the elements for which Goal fails.
convlist(Goal, Xs, Ys) :- convert(Xs, Goal, Ys).

convert([], _, []).
convert([X|Xs], Goal, Ys) :-
    ( call(Goal, X, Y) -> Ys = [Y|Rest] ; Ys = Rest ),
    convert(Xs, Goal, Rest).
