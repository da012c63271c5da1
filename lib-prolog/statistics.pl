% Timing goals. Reports go to standard error.
:- module(statistics, [time/1, call_time/2, statistics/0]).
:- meta_predicate time(0), call_time(0, -).

%! time(:Goal)
%  Calls Goal, and reports the inferences and the time that each solution, a failure or an exception took.
time(Goal) :-
    reading(Start),
    Lap = lap(Start),
    (   catch(call_cleanup(Goal, Done = true), Ball, (report(Lap), throw(Ball))),
        report(Lap),
        ( Done == true -> ! ; restart_on_redo(Lap) )
    ;   report(Lap), fail
    ).

restart_on_redo(_).
restart_on_redo(Lap) :- reading(Now), nb_setarg(1, Lap, Now), fail.

%! call_time(:Goal, -Time)
%  Calls Goal. Time is time(Inferences, CpuSeconds, WallSeconds) from the call to this solution.
call_time(Goal, Time) :- reading(Start), call(Goal), since(Start, Time).

%! statistics
%  Reports the time, inferences and memory used so far.
statistics :-
    reading(time(Inferences, Cpu, _)),
    statistics(heapused, Bytes),
    format(user_error, '% ~3f seconds of CPU time for ~D inferences; ~D bytes in use~n', [Cpu, Inferences, Bytes]).

reading(time(Inferences, Cpu, Wall)) :- statistics(inferences, Inferences), statistics(cputime, Cpu), get_time(Wall).

since(time(Inferences0, Cpu0, Wall0), time(Inferences, Cpu, Wall)) :-
    reading(time(Inferences1, Cpu1, Wall1)),
    Inferences is Inferences1 - Inferences0,
    Cpu is Cpu1 - Cpu0,
    Wall is Wall1 - Wall0.

report(lap(Start)) :-
    since(Start, time(Inferences, Cpu, Wall)),
    flush_output(user_output),
    format(user_error, '% ~D inferences, ~3f CPU in ~3f seconds~n', [Inferences, Cpu, Wall]).
