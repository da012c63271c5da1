% Critical-path scheduling. Precedences are inequalities on start times. Once the end is as early
% as it can be, the tasks on the critical path have only one possible start, so they are bound.

% task(Name, Days, Predecessors)
task(foundation, 7, []).
task(walls,      9, [foundation]).
task(plumbing,   4, [foundation]).
task(roof,       5, [walls]).
task(wiring,     3, [walls]).
task(plaster,    4, [plumbing, wiring, roof]).
task(garden,     6, [walls]).
task(painting,   3, [plaster]).

schedule(Starts, End) :-
    findall(start(Name, _), task(Name, _, _), Starts),
    maplist(constrain(Starts, End), Starts).

constrain(Starts, End, start(Name, Start)) :-
    task(Name, Days, Predecessors),
    Start >= 0,
    Start + Days <= End,
    maplist(finished_by(Starts, Start), Predecessors).

finished_by(Starts, Time, Name) :-
    task(Name, Days, _),
    memberchk(start(Name, Start), Starts),
    Start + Days <= Time.

report(start(Name, Start)) :-
    (   number(Start)
    ->  printf("%-10s starts on day %d (critical)\n", [Name, Start])
    ;   inf(Start, Earliest),
        sup(Start, Latest),
        printf("%-10s starts from day %d to day %d\n", [Name, Earliest, Latest])
    ).

?- schedule(_Starts, End), minimize(End), maplist(report, _Starts).

% How does a late plumber affect the end?
?- schedule(_Starts, End), memberchk(start(plumbing, Plumbing), _Starts).
