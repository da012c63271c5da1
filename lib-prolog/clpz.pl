% library(clpfd) under its other name, with the prefix operator # that marks integer variables.
:- module(clpz, [op(150, fx, #)]).
:- reexport(library(clpfd)).
