% Lists of options, each Name(Value) or Name = Value.
:- module(option, [option/2, option/3, select_option/3, select_option/4, merge_options/3]).

%! option(?Option, +Options)
%  Option unifies with the first of Options that has its name.
option(Option, Options) :- select_option(Option, Options, _).

%! option(?Option, +Options, +Default)
%  As option/2, but the value is Default if there is no such option.
option(Option, Options, Default) :- select_option(Option, Options, _, Default).

%! select_option(?Option, +Options, -Rest)
%  As option/2; Rest holds the other options.
select_option(Option, Options, Rest) :- named_like(Option, Options, Found, Rest), Option = Found.

%! select_option(?Option, +Options, -Rest, +Default)
%  As option/3; Rest holds the other options.
select_option(Option, Options, Rest, Default) :-
    (   named_like(Option, Options, Found, Others)
    ->  Option = Found, Rest = Others
    ;   arg(1, Option, Default), Rest = Options
    ).

named_like(Option, Options, Found, Rest) :-
    functor(Option, Name, Arity),
    select(Written, Options, Rest),
    canonical(Written, Found),
    functor(Found, Name, Arity),
    !.

canonical(Written, Option) :- ( Written = (Name = Value) -> Option =.. [Name, Value] ; Option = Written ).

%! merge_options(+New, +Old, -Merged)
%  Merged holds New and those of Old with other names, sorted by name.
merge_options(New, Old, Merged) :-
    append(New, Old, Written),
    maplist(canonical, Written, Options),
    map_list_to_pairs(option_name, Options, Pairs),
    sort(1, @<, Pairs, Firsts),
    pairs_values(Firsts, Merged).

option_name(Option, Name) :- functor(Option, Name, _).
