% A cyclic roster: 22 employees, six weeks, three shifts a day.
%
% At least 6 are present in the morning, 6 in the afternoon and 3 at night. Everyone works five days a week and at
% most six in a row, also where the last week runs into the first. Employee 1 works mornings only, and employee 2
% never on a Sunday.

employees(22).
weeks(6).

% A day is day(Morning, Afternoon, Night, Works), each 0 or 1.
day(day(M, A, N, W)) :- [M, A, N, W] ins 0..1, M + A + N #= W.

works(day(_, _, _, W), W).
morning(day(M, _, _, _), M).
afternoon(day(_, A, _, _), A).
night(day(_, _, N, _), N).

count(Shift, Days, Relation, Number) :- maplist(Shift, Days, Bits), sum(Bits, Relation, Number).

week(Days) :- length(Days, 7), maplist(day, Days), count(works, Days, #=, 5).

% Among any seven days in a row, one is free.
rests([A, B, C, D, E, F, G|Days]) :- !,
    count(works, [A, B, C, D, E, F, G], #=<, 6),
    rests([B, C, D, E, F, G|Days]).
rests(_).

employee(Weeks) :-
    weeks(N), length(Weeks, N), maplist(week, Weeks),
    Weeks = [First|_], append(Weeks, Days), append(Days, First, Cycle),
    rests(Cycle).

mornings_only(Days) :- count(afternoon, Days, #=, 0), count(night, Days, #=, 0).
free_sunday([_, _, _, _, _, _, day(0, 0, 0, 0)]).

staffed(Days) :- count(morning, Days, #>=, 6), count(afternoon, Days, #>=, 6), count(night, Days, #>=, 3).

roster(Staff) :-
    employees(N), length(Staff, N), maplist(employee, Staff),
    Staff = [Early, Weekday|_], maplist(mornings_only, Early), maplist(free_sunday, Weekday),
    maplist(append, Staff, Rows), transpose(Rows, Columns), maplist(staffed, Columns),
    term_variables(Staff, Bits),
    solve(Bits).

letter(day(1, 0, 0, 1), 'M').
letter(day(0, 1, 0, 1), 'A').
letter(day(0, 0, 1, 1), 'N').
letter(day(0, 0, 0, 0), '.').

show_week(Days) :- write(' '), forall((member(Day, Days), letter(Day, Letter)), write(Letter)).

main :-
    roster(Staff),
    forall(nth1(I, Staff, Weeks), (printf("%2d", [I]), maplist(show_week, Weeks), nl)).

?- main.
