% Pictures of what the store allows. The region is that of the reals, closed; a disjunction
% splits it into convex parts. Each integer point is decided on its own, against everything.
:- module(plot, [plot/2, plot/3]).
:- use_module(library(clpq), [{}/1]).

%! plot(?X, ?Y)
%  Draws the feasible region of X (across) and Y (up), with its vertices and integer points.
plot(X, Y) :-
    drawing(text, X, Y, Text),
    write(Text).

%! plot(?X, ?Y, +File)
%  As plot/2, but writes the picture to File as SVG.
plot(X, Y, File) :-
    drawing(svg, X, Y, Text),
    setup_call_cleanup(open(File, write, Out), write(Out, Text), close(Out)).

drawing(Format, X, Y, Text) :-
    findall(Regions-Points, ({A = X, B = Y}, regions(A, B, Regions), integer_points(Regions, A, B, Points)), Found),
    ( Found = [Regions-Points|_] -> true ; Regions = [], Points = [] ),
    '$plot_drawing'(Format, Regions, Points, Text).

regions(X, Y, Regions) :-
    findall([Vertices, Rays], (convex_part(X, Y), generators([X, Y], Vertices, Rays)), Parts),
    sort(Parts, Regions).

convex_part(_, _) :- satisfiable.

% More points than this would only be a blur.
integer_points(Regions, X, Y, Points) :-
    '$plot_window'(Regions, [[Left, Right], [Bottom, Top]]),
    (   Regions \== [], Right - Left =< 60, Top - Bottom =< 60
    ->  findall([I, J], (between(Left, Right, I), {X = I}, between(Bottom, Top, J), {Y = J}, satisfiable), Points)
    ;   Points = []
    ).
