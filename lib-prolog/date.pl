% The parts of dates.
:- module(date, [date/1, date_time_value/3, day_of_the_week/2]).

%! date(-Today)
%  Today is date(Year, Month, Day) in local time.
date(Today) :- get_time(Now), stamp_date_time(Now, Date, local), date_time_value(date, Date, Today).

%! date_time_value(?Key, +Date, ?Value)
%  Value is the year, month, day, hour, minute, second, utc_offset, date or time of a date/9 term.
date_time_value(Key, date(Y, M, D, H, N, S, Offset, _, _), Value) :-
    member(Key-Value,
           [ year-Y, month-M, day-D, hour-H, minute-N, second-S, utc_offset-Offset,
             date-date(Y, M, D), time-time(H, N, S)
           ]).

%! day_of_the_week(+Date, -Day)
%  Day is 1 if date(Year, Month, Day) is a Monday, and so on to 7.
day_of_the_week(Date, Day) :- format_time(atom(Digit), '%u', Date), atom_number(Digit, Day).
