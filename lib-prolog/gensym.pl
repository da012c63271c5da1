% Atoms that are new to this engine.
:- module(gensym, [gensym/2, reset_gensym/0, reset_gensym/1]).
:- dynamic issued/2.

%! gensym(+Base, -Atom)
%  Atom is Base followed by the next number for that base, starting at 1.
gensym(Base, Atom) :-
    must_be(atomic, Base),
    ( retract(issued(Base, Last)) -> Next is Last + 1 ; Next = 1 ),
    assertz(issued(Base, Next)),
    atom_concat(Base, Next, Atom).

%! reset_gensym
%  Starts every base again at 1.
reset_gensym :- retractall(issued(_, _)).

%! reset_gensym(+Base)
%  Starts Base again at 1.
reset_gensym(Base) :- retractall(issued(Base, _)).
