% Matrices as lists of rows.
:- module(clpfd_transpose, [transpose/2]).

%! transpose(+Rows, ?Columns)
%  Columns are the columns of Rows, a list of lists of one length.
transpose(Rows, Columns) :-
    (   is_list(Rows) -> true ; must_be(list, Rows) ),
    (   Rows = [First|_]
    ->  length(First, _),
        columns(First, Rows, Columns)
    ;   Columns = []
    ).

columns([], Rows, []) :- all_empty(Rows).
columns([_|More], Rows, [Column|Columns]) :- heads(Rows, Column, Tails), columns(More, Tails, Columns).

heads([], [], []).
heads([[X|Xs]|Rows], [X|Column], [Xs|Tails]) :- heads(Rows, Column, Tails).

all_empty([]).
all_empty([[]|Rows]) :- all_empty(Rows).
