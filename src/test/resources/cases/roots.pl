% Where library(clpr) goes further than waiting, as the libraries of other systems do.
:- use_module(library(clpr)).

case(even_roots_are_enumerated) :- findall(X, {X * X = 9}, [3.0, -3.0]).
case(an_excluded_root_is_skipped) :- findall(X, {X =< 0, X^2 = 9}, [-3.0]).
case(principal_angle) :- {sin(X) = 1}, abs(X - pi / 2) < 1.0e-12.
case(conjuncts_after_alternatives) :- findall(Y, {(X = 1 ; X = 2), Y = X + 1}, [2.0, 3.0]).
case(vertex_is_floats) :- {X >= 1, X =< 4}, sup(X, S, [X], V), S-V == 4.0-[4.0].
case(type_of_a_variable) :- {X > 0}, clp_type(X, clpr).
