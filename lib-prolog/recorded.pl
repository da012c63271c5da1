% The recorded database: terms filed under a key. Of a compound key, only the name and arity count.
:- module(recorded, [recorda/2, recorda/3, recordz/2, recordz/3, recorded/2, recorded/3, instance/2]).
:- dynamic record/2.

%! recorda(+Key, +Term)
%  Files a copy of Term first under Key.
recorda(Key, Term) :- recorda(Key, Term, _).

%! recorda(+Key, +Term, -Reference)
%  As recorda/2, with a reference for erase/1.
recorda(Key, Term, Reference) :- general(Key, General), asserta(record(General, Term), Reference).

%! recordz(+Key, +Term)
%  Files a copy of Term last under Key.
recordz(Key, Term) :- recordz(Key, Term, _).

%! recordz(+Key, +Term, -Reference)
%  As recordz/2, with a reference for erase/1.
recordz(Key, Term, Reference) :- general(Key, General), assertz(record(General, Term), Reference).

general(Key, General) :- functor(Key, Name, Arity), functor(General, Name, Arity).

%! recorded(?Key, ?Term)
%  Term is filed under Key.
recorded(Key, Term) :- record(Key, Term).

%! recorded(?Key, ?Term, ?Reference)
%  As recorded/2, with a reference for erase/1.
recorded(Key, Term, Reference) :- clause(record(Key, Term), true, Reference).

%! instance(+Reference, -Term)
%  Term is the record or the clause that Reference refers to.
instance(Reference, Term) :-
    (   recorded(_, Recorded, Reference)
    ->  Term = Recorded
    ;   clause(Head, Body, Reference), Term = (Head :- Body)
    ).
