% What library(clpr) does beyond linear constraints: roots, angles and explanations.
:- use_module(library(clpr)).

budget(Food, Rent) :-
    { Food >= 300,
      Food + Rent =< 1000 },
    ( true -> { Rent >= 800 } ; true ).

case(even_roots_are_enumerated) :- findall(X, {X * X = 9}, [3.0, -3.0]).
case(an_excluded_root_is_skipped) :- findall(X, {X =< 0, X^2 = 9}, [-3.0]).
case(principal_angle) :- {sin(X) = 1}, abs(X - pi / 2) < 1.0e-12.
case(conjuncts_after_alternatives) :- findall(Y, {(X = 1 ; X = 2), Y = X + 1}, [2.0, 3.0]).
case(vertex_is_floats) :- {X >= 1, X =< 4}, sup(X, S, [X], V), S-V == 4.0-[4.0].
case(type_of_a_variable) :- {X > 0}, clp_type(X, clpr).
case(why_locates_braces) :-
    with_output_to(string(Text), why(budget(_, _))),
    sub_string(Text, _, _, _, "Food + Rent =< 1000    braces.pl:6").
case(located_clauses_are_stored_as_written) :- clause(budget(_, _), ({_}, _)).
