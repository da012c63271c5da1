% The built-ins of CLP(R) 1.2 that Prolog lacks, so that its programs run as they are.
:- module(classic,
          [ real/1, arithmetic/1, nonground/1, functor/1, occurs/2, floor/2,
            (dynamic)/2, rule/2, deny/2, fassert/1, fasserta/1, fassertz/1, prot/1, prot/2,
            set_counter/2, add_counter/2, counter_value/2, ztime/0, ctime/1, rand/1, srand/1,
            flush/0, clpr/0, implicit/0, noimplicit/0, partial_implicit/0, warning/1
          ]).
:- meta_predicate dynamic(:, +), rule(:, ?), deny(:, ?), fassert(:), fasserta(:), fassertz(:).

%! real(?X)
%  Constrains X to be a number.
real(X) :- number(X), !.
real(X) :- var(X), '$clp_post'(X = X + 0).

%! arithmetic(@X)
%  X is a number, or a variable that is constrained to be one.
arithmetic(X) :- number(X), !.
arithmetic(X) :- clp_type(X, _).

%! nonground(@Term)
%  Term contains a variable.
nonground(Term) :- \+ ground(Term).

%! functor(@Term)
%  Term is an atom or a compound term.
functor(Term) :- nonvar(Term), \+ number(Term).

%! occurs(@Variable, @Term)
%  Variable occurs in Term.
occurs(Variable, Term) :-
    term_variables(Term, Variables),
    member(Found, Variables),
    Found == Variable,
    !.

%! floor(+Number, ?Integer)
%  Integer is the greatest integer that does not exceed Number.
floor(Number, Integer) :- Integer is floor(Number).

%! dynamic(:Name, +Arity)
%  The same as dynamic(Name/Arity).
dynamic(Module:Name, Arity) :- dynamic(Module:Name/Arity).

%! rule(:Head, ?Body)
%  Head :- Body is a clause, with its arithmetic terms as written.
rule(Head, Body) :- clause(Head, Body).

%! deny(:Head, ?Body)
%  Removes a clause that matches Head :- Body, and the next one on backtracking.
deny(Module:Head, Body) :- retract(Module:(Head :- Body)).

%! fassert(:Clause)
%! fassertz(:Clause)
%! fasserta(:Clause)
%  Adds Clause without the constraints on its variables.
fassert(Clause) :- assertz(Clause).
fassertz(Clause) :- assertz(Clause).
fasserta(Clause) :- asserta(Clause).

%! set_counter(+Name, +Number)
%  Sets a counter, which keeps its value on backtracking.
set_counter(Name, Number) :-
    must_be(number, Number),
    counter_key(Name, Key),
    nb_setval(Key, Number).

%! counter_value(+Name, ?Number)
%  The value of a counter; 0 if it was never set.
counter_value(Name, Number) :-
    counter_key(Name, Key),
    (   nb_current(Key, Value) -> Number = Value ; Number = 0 ).

%! add_counter(+Name, +Number)
%  Increases a counter by Number.
add_counter(Name, Number) :-
    counter_value(Name, Old),
    New is Old + Number,
    set_counter(Name, New).

counter_key(Name, Key) :-
    must_be(atomic, Name),
    atom_concat('$counter ', Name, Key).

%! ztime
%  Restarts the clock of ctime/1.
ztime :-
    statistics(cputime, Now),
    nb_setval('$ztime', Now).

%! ctime(-Seconds)
%  The processor time since ztime/0, to the millisecond.
ctime(Seconds) :-
    statistics(cputime, Now),
    (   nb_current('$ztime', Start) -> true ; Start = 0 ),
    Seconds is round((Now - Start) * 1000) rdiv 1000.

%! rand(-X)
%  X is a random number from 0 to 1.
rand(X) :- X is random(1000000001) rdiv 1000000000.

%! srand(+Seed)
%  Seeds the random numbers.
srand(Seed) :- set_random(seed(Seed)).

%! flush
%  The same as flush_output/0.
flush :- flush_output.

%! clpr
%  Succeeds; programs use it to ask whether they run under CLP(R).
clpr.

%! implicit
%! noimplicit
%! partial_implicit
%  Accepted and ignored: implied equations are always found.
implicit.
noimplicit.
partial_implicit.

%! prot(+Predicates)
%! prot(+Name, +Arity)
%  Accepted and ignored: static predicates cannot be changed in any case.
prot(_).
prot(_, _).

%! warning(+Option)
%  Accepted and ignored: errors are exceptions, which catch/3 handles.
warning(_).
