% Integer constraints with their truth as the atom true or false, as conditions such as if_/3 expect.
:- module(clpfd_truth, [(#=)/3, (#<)/3, clpz_t/2]).
:- use_module(library(clpfd)).

%! clpz_t(+Constraint, ?Truth)
%  Truth is true if the reifiable Constraint holds, and false if it does not. Tries both while that is open.
clpz_t(Constraint, Truth) :-
    Constraint #<==> Bit,
    (   nonvar(Truth) -> truth_bit(Truth, Bit) ; bit_truth(Bit, Truth) ).

truth_bit(false, 0).
truth_bit(true, 1).

bit_truth(0, false).
bit_truth(1, true).

%! '#='(?X, ?Y, ?Truth)
%  As clpz_t(X #= Y, Truth).
#=(X, Y, Truth) :- clpz_t(X #= Y, Truth).

%! '#<'(?X, ?Y, ?Truth)
%  As clpz_t(X #< Y, Truth).
#<(X, Y, Truth) :- clpz_t(X #< Y, Truth).
