% A bounded knapsack with two capacities: maximize/1 runs branch-and-cut, solve/1 reads off one best load.

% item(Name, Stock, Weight, Volume, Value)
item(tent,    1, 3.2, 14,  40).
item(stove,   1, 1.1, 3,   22).
item(water,   6, 1.5, 1.5, 13).
item(rations, 9, 0.7, 1.2, 8).
item(camera,  1, 0.9, 2,   15).
item(book,    4, 0.4, 0.6, 3).

load([], [], 0, 0, 0).
load([Name|Names], [N|Ns], Weight + N * W, Volume + N * V, Value + N * P) :-
    item(Name, Stock, W, V, P),
    integers([N]), N >= 0, N <= Stock,
    load(Names, Ns, Weight, Volume, Value).

pack(MaxWeight, MaxVolume, Names, Counts, Value) :-
    findall(Name, item(Name, _, _, _, _), Names),
    load(Names, Counts, Weight, Volume, Value),
    Weight <= MaxWeight, Volume <= MaxVolume,
    maximize(Value),
    solve(Counts).

?- pack(12, 28, Names, Counts, Value).
