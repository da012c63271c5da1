% Sudoku: rows, columns and boxes each hold the digits 1 to 9 once.

sudoku(Rows) :-
    append(Rows, Cells), Cells ins 1..9,
    transpose(Rows, Columns),
    bands(Rows),
    maplist(all_distinct, Rows),
    maplist(all_distinct, Columns),
    labeling([ff], Cells).

bands([]).
bands([Top, Middle, Bottom|Rows]) :- boxes(Top, Middle, Bottom), bands(Rows).

boxes([], [], []).
boxes([A, B, C|Top], [D, E, F|Middle], [G, H, I|Bottom]) :-
    all_distinct([A, B, C, D, E, F, G, H, I]),
    boxes(Top, Middle, Bottom).

puzzle([[8, _, _, _, _, _, _, _, _],
        [_, _, 3, 6, _, _, _, _, _],
        [_, 7, _, _, 9, _, 2, _, _],
        [_, 5, _, _, _, 7, _, _, _],
        [_, _, _, _, 4, 5, 7, _, _],
        [_, _, _, 1, _, _, _, 3, _],
        [_, _, 1, _, _, _, _, 6, 8],
        [_, _, 8, 5, _, _, _, 1, _],
        [_, 9, _, _, _, _, 4, _, _]]).

show_all :- puzzle(Rows), forall(sudoku(Rows), maplist(writeln, Rows)).

?- show_all.
