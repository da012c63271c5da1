% Constraints over the reals, with the interface of SICStus and SWI-Prolog. The solver is exact;
% only the values it binds are floats, and they remember the fractions they stand for.
% Not autoloaded.
:- module(clpr,
          [ {}/1, entailed/1, inf/2, inf/4, sup/2, sup/4, minimize/1, maximize/1,
            bb_inf/3, bb_inf/5, ordering/1, dump/3, clp_type/2
          ]).

%! {}(+Constraints)
%  As in library(clpq). In addition, a known sine, cosine or tangent gives its principal angle.
{Constraints} :- '$clpr'(Constraints).

%! inf(+Expression, -Infimum)
%! inf(+Expression, -Infimum, +Vector, -Vertex)
%  The greatest lower bound, and the values of Vector there, as floats.
inf(Expression, Inf) :- '$clpr_bound'(inf, Expression, Inf, [], _).
inf(Expression, Inf, Vector, Vertex) :- '$clpr_bound'(inf, Expression, Inf, Vector, Vertex).

%! sup(+Expression, -Supremum)
%! sup(+Expression, -Supremum, +Vector, -Vertex)
%  The least upper bound, and the values of Vector there, as floats.
sup(Expression, Sup) :- '$clpr_bound'(sup, Expression, Sup, [], _).
sup(Expression, Sup, Vector, Vertex) :- '$clpr_bound'(sup, Expression, Sup, Vector, Vertex).

%! bb_inf(+Integers, +Expression, -Infimum)
%! bb_inf(+Integers, +Expression, -Infimum, -Vertex, +Tolerance)
%  The infimum, as a float, when Integers take integer values; Vertex lists those values.
%  Exact arithmetic has no use for the Tolerance.
bb_inf(Integers, Expression, Inf) :-
    bb_inf(Integers, Expression, Inf, _, 0).
bb_inf(Integers, Expression, Inf, Vertex, _Tolerance) :-
    system:bb_inf(Integers, Expression, Exact, Vertex),
    '$clpr'(Float = Exact),
    Inf = Float.
