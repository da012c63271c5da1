% Programs load this to have maplist/N compiled away. Facet runs them as they are.
:- module(apply_macros, []).
