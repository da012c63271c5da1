% Constraints over the rationals, with the interface of SICStus and SWI-Prolog.
% Not autoloaded.
:- module(clpq,
          [ {}/1, entailed/1, inf/2, inf/4, sup/2, sup/4, minimize/1, maximize/1,
            bb_inf/3, bb_inf/4, ordering/1, dump/3, clp_type/2
          ]).

%! {}(+Constraints)
%  Posts comparisons joined by commas. Alternatives joined by ; are enumerated, and so are the two
%  roots of an even power whose value is known.
{Constraints} :- '$clpq'(Constraints).
