% Everything that .clp programs can do with real constraints and formulas, for .pl programs.
:- module(clp,
          [ why/1, ordering/1,
            op(700, xfx, <=), op(750, fy, neg), op(760, xfy, and), op(770, xfy, or),
            op(780, xfy, implies), op(790, xfx, iff)
          ]).
:- meta_predicate why(0).

%! ordering(+Order)
%  Order is a list of variables, A < B or B > A. Answers and dump/1,2,3 solve equations for the
%  variables that come first.
ordering(Order) :- var(Order), !, instantiation_error(Order).
ordering(A < B) :- !, '$clp_rank'([A, B]).
ordering(B > A) :- !, '$clp_rank'([A, B]).
ordering(Variables) :- '$clp_rank'(Variables).

%! why(:Goal)
%  If Goal fails on constraints, prints a minimal set of them that clash, each with its place in
%  the source and its multiplier in the proof. Of many failures, the one that came after the most
%  constraints is explained. Always succeeds, and binds nothing.
why(Goal) :-
    '$conflict'(Goal, Explanation),
    \+ \+ print_explanation(Explanation).

print_explanation(solvable) :-
    format("The goal has a solution.~n").
print_explanation(none) :-
    format("The goal fails, but not on a linear constraint.~n").
print_explanation(nonlinear) :-
    format("The linear constraints have a real solution; a finite domain or a nonlinear constraint rules it out.~n").
print_explanation(sum(Pairs, Constant)) :-
    format("These constraints cannot hold together:~n"),
    print_lines(Pairs),
    (   Constant =:= 0
    ->  Absurd = "0 < 0"
    ;   number_text(Constant, Text),
        string_concat(Text, " <= 0", Absurd)
    ),
    format("Multiplied as shown and added up, they say ~w.~n", [Absurd]).
print_explanation(core(Core)) :-
    (   selectchk('$integers', Core, Origins)
    ->  format("These constraints cannot hold together over the integers:~n")
    ;   Origins = Core,
        format("These constraints cannot hold together:~n")
    ),
    maplist(unweighted, Origins, Pairs),
    print_lines(Pairs).
print_explanation(forced(Disequality, Origins)) :-
    format("These constraints cannot hold together:~n"),
    append(Origins, [Disequality], All),
    maplist(unweighted, All, Pairs),
    print_lines(Pairs),
    (   Origins == [] -> true ; format("The two sides of the last one are forced to be equal.~n") ).

unweighted(Origin, none-Origin).

print_lines(Pairs0) :-
    merge_parts(Pairs0, Pairs),
    maplist(describe, Pairs, Described),
    copy_term_nat(Described, Lines0),
    numbervars(Lines0, 0, _),
    merge_repeats(Lines0, Lines),
    maplist(columns, Lines, Weights, Texts),
    max_length(Weights, WeightWidth),
    max_length(Texts, TextWidth),
    maplist(print_line(WeightWidth, TextWidth), Lines, Weights, Texts).

% A comparison and the equations for its nonlinear subterms are one line. Its sides are those of
% the newest, which had the most values.
merge_parts(Pairs0, Pairs) :-
    findall(Id-Sides, member(_-part(Id, _, Sides), Pairs0), Parts),
    (   Parts == []
    ->  Pairs = Pairs0
    ;   reverse(Parts, Newest),
        exclude(is_part_of(Pairs0), Pairs0, Kept),
        maplist(with_sides(Newest), Kept, Pairs)
    ).

is_part_of(Pairs, _-part(Id, _, _)) :- memberchk(_-whole(Id, _, _), Pairs).

with_sides(Parts, Weight-whole(Id, Origin, _), Weight-whole(Id, Origin, Sides)) :- memberchk(Id-Sides, Parts), !.
with_sides(_, Pair, Pair).

describe(Weight-Seen, line(Weight, Source, Place, Values)) :-
    (   ( Seen = whole(_, Origin, Sides) ; Seen = part(_, Origin, Sides) )
    ->  source(Origin, Source, Place),
        known_values(Source, Sides, Values)
    ;   source(Seen, Source, Place),
        Values = []
    ).

source(origin(_, _, ''), text('(a goal built at run time)'), "") :- !.
source(origin(File, Line, Text), text(Text), Place) :-
    !,
    file_base_name(File, Name),
    format(string(Place), "~w:~w", [Name, Line]).
source([], text('(a unification)'), "") :- !.
source(Goal, term(Goal), "").

% Values lists Name = Number for the variables of the source text that were numbers when it was posted.
known_values(text(Text), Left-Right, Values) :-
    catch(term_string(Written, Text, [variable_names(Names), module(clp)]), error(_, _), fail),
    (   Written =.. [_, A, B], ( matches(A-B, Left-Right) ; matches(A-B, Right-Left) )
    ;   matches(Written, Right)
    ),
    !,
    include(has_number, Names, Values).
known_values(term(Goal), Left-Right, Values) :-
    Goal =.. [_, A, B],
    term_variables(Goal, Variables),
    copy_term_nat(Variables-(A-B), Instances-Written),
    matches(Written, Left-Right),
    !,
    foldl(known_value, Variables, Instances, Values, []).
known_values(_, _, []).

known_value(Variable, Instance) --> ( { number(Instance) } -> [Variable = Instance] ; [] ).

has_number(_ = Value) :- number(Value).

matches(Written, Posted) :-
    (   var(Written) -> ( number(Posted) -> Written = Posted ; true )
    ;   number(Written) -> number(Posted)
    ;   nonvar(Posted),
        Written =.. [Name|Writtens],
        Posted =.. [Name|Posteds],
        maplist(matches, Writtens, Posteds)
    ).

% A constraint that a recursion posted more than three times gets a single line.
merge_repeats([], []).
merge_repeats([Line0|Lines0], [Line|Lines]) :-
    Line0 = line(_, Source, Place, _),
    partition(is_from(Source, Place), Lines0, Repeats, Others),
    length([_|Repeats], Count),
    (   Count > 3
    ->  Line = line(times(Count), Source, Place, []),
        merge_repeats(Others, Lines)
    ;   Line = Line0,
        merge_repeats(Lines0, Lines)
    ).

is_from(Source, Place, line(_, Source, Place, _)).

columns(line(Weight, Source, _, Values), WeightText, Text) :-
    weight_text(Weight, WeightText),
    source_text(Source, Written),
    (   Values == []
    ->  Text = Written
    ;   maplist(value_text, Values, Texts),
        atomic_list_concat(Texts, ', ', Joined),
        format(string(Text), "~w  (~w)", [Written, Joined])
    ).

value_text(Name = Value, Text) :-
    (   float(Value) -> Number = Value ; number_text(Value, Number) ),
    format(string(Text), "~w = ~w", [Name, Number]).

weight_text(none, "") :- !.
weight_text(times(Count), Text) :- !, format(string(Text), "(~d uses)", [Count]).
weight_text(Weight, Text) :- number_text(Weight, Number), string_concat(Number, " x", Text).

source_text(text(Text), Text).
source_text(term(Goal), Text) :- format(string(Text), "~p", [Goal]).

number_text(Number, Text) :-
    rational(Number, Numerator, Denominator),
    (   max(abs(Numerator), Denominator) >= 10^15
    ->  Shift is max(0, msb(abs(Numerator) // Denominator + 1) * 3 // 10 - 290),
        Near is float(Number rdiv 10^Shift),
        (   Shift =:= 0
        ->  format(string(Text), "~6g", [Near])
        ;   format(string(Text), "~6g * 10^~d", [Near, Shift])
        )
    ;   Denominator =:= 1
    ->  number_string(Numerator, Text)
    ;   format(string(Text), "~d/~d", [Numerator, Denominator])
    ).

max_length(Texts, Width) :-
    maplist(string_length, Texts, Lengths),
    max_list(Lengths, Width).

print_line(WeightWidth, TextWidth, line(_, _, Place, _), Weight, Text) :-
    WeightEnd is WeightWidth + 2,
    PlaceStart is WeightEnd + TextWidth + 6,
    (   Place == ""
    ->  format(string(Line), "~t~w~*|  ~w", [Weight, WeightEnd, Text])
    ;   format(string(Line), "~t~w~*|  ~w~t~*|~w", [Weight, WeightEnd, Text, PlaceStart, Place])
    ),
    writeln(Line).
