% Numbering variables, and the reverse.
:- module(varnumbers, [numbervars/1, varnumbers/2]).

%! numbervars(+Term)
%  Numbers the variables of Term from 0.
numbervars(Term) :- numbervars(Term, 0, _).

%! varnumbers(+Term, -Copy)
%  Copy is Term with a fresh variable for each different '$VAR'(N).
varnumbers(Term, Copy) :- empty_assoc(None), unnumber(Term, Copy, None, _).

unnumber(Term, Copy, Seen0, Seen) :-
    (   \+ compound(Term)
    ->  Copy = Term, Seen = Seen0
    ;   Term = '$VAR'(N), integer(N)
    ->  ( get_assoc(N, Seen0, X) -> Copy = X, Seen = Seen0 ; put_assoc(N, Seen0, Copy, Seen) )
    ;   compound_name_arguments(Term, Name, Arguments),
        foldl(unnumber, Arguments, Copies, Seen0, Seen),
        compound_name_arguments(Copy, Name, Copies)
    ).
