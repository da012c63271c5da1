% Lambda expressions. A lambda is copied before each call, without attributes, so its variables are
% local to that call unless they are listed in Free of Free/Parameters>>Body.
:- module(yall,
          [ (>>)/2, (>>)/3, (>>)/4, (>>)/5, (>>)/6, (>>)/7, (>>)/8, (>>)/9,
            (/)/2, (/)/3, (/)/4, (/)/5, (/)/6, (/)/7, (/)/8, (/)/9, is_lambda/1
          ]).
:- meta_predicate
    >>(?, :), >>(?, :, ?), >>(?, :, ?, ?), >>(?, :, ?, ?, ?), >>(?, :, ?, ?, ?, ?), >>(?, :, ?, ?, ?, ?, ?),
    >>(?, :, ?, ?, ?, ?, ?, ?), >>(?, :, ?, ?, ?, ?, ?, ?, ?),
    /(?, 0), /(?, 1, ?), /(?, 2, ?, ?), /(?, 3, ?, ?, ?), /(?, 4, ?, ?, ?, ?), /(?, 5, ?, ?, ?, ?, ?),
    /(?, 6, ?, ?, ?, ?, ?, ?), /(?, 7, ?, ?, ?, ?, ?, ?, ?).

%! >>(+Parameters, :Body)
%  A lambda, such as [X, Y]>>(Y is 2 * X). Called with up to seven arguments, it unifies them with a
%  copy of Parameters, and calls the copy of Body with any that are left. In {Z}/[X]>>Body, Z is not copied.
>>(Parameters, Body) :- reduce(Parameters, Body, []).
>>(Parameters, Body, A) :- reduce(Parameters, Body, [A]).
>>(Parameters, Body, A, B) :- reduce(Parameters, Body, [A, B]).
>>(Parameters, Body, A, B, C) :- reduce(Parameters, Body, [A, B, C]).
>>(Parameters, Body, A, B, C, D) :- reduce(Parameters, Body, [A, B, C, D]).
>>(Parameters, Body, A, B, C, D, E) :- reduce(Parameters, Body, [A, B, C, D, E]).
>>(Parameters, Body, A, B, C, D, E, F) :- reduce(Parameters, Body, [A, B, C, D, E, F]).
>>(Parameters, Body, A, B, C, D, E, F, G) :- reduce(Parameters, Body, [A, B, C, D, E, F, G]).

reduce(Parameters, Body, Arguments) :-
    (   var(Parameters) -> instantiation_error(Parameters)
    ;   Parameters = Free/List -> renamed(Free, List-Body, Formals-Goal)
    ;   copy_term_nat(Parameters-Body, Formals-Goal)
    ),
    bind(Formals, Arguments, Extra, Parameters>>Body),
    ( Extra == [] -> call(Goal) ; Call =.. [call, Goal|Extra], call(Call) ).

renamed(Free, Term, Copy) :-
    (   var(Free) -> instantiation_error(Free)
    ;   ( Free = {_} ; Free == {} ) -> true
    ;   type_error(lambda_free, Free)
    ),
    copy_term_nat(Free-Term, Shared-Copy),
    Shared = Free.

bind(Formals, Arguments, Extra, Lambda) :-
    (   Formals == [] -> Extra = Arguments
    ;   nonvar(Formals), Formals = [Formal|Rest]
    ->  (   Arguments = [Argument|Others]
        ->  Formal = Argument, bind(Rest, Others, Extra, Lambda)
        ;   domain_error(lambda_parameters, Lambda)
        )
    ;   must_be(list, Formals)
    ).

%! /(+Free, :Goal)
%  Short for Free/[]>>Goal: calls a copy of Goal that shares only the variables in Free.
/(Free, Goal) :- renamed(Free, Goal, Copy), call(Copy).
/(Free, Goal, A) :- renamed(Free, Goal, Copy), call(Copy, A).
/(Free, Goal, A, B) :- renamed(Free, Goal, Copy), call(Copy, A, B).
/(Free, Goal, A, B, C) :- renamed(Free, Goal, Copy), call(Copy, A, B, C).
/(Free, Goal, A, B, C, D) :- renamed(Free, Goal, Copy), call(Copy, A, B, C, D).
/(Free, Goal, A, B, C, D, E) :- renamed(Free, Goal, Copy), call(Copy, A, B, C, D, E).
/(Free, Goal, A, B, C, D, E, F) :- renamed(Free, Goal, Copy), call(Copy, A, B, C, D, E, F).
/(Free, Goal, A, B, C, D, E, F, G) :- renamed(Free, Goal, Copy), call(Copy, A, B, C, D, E, F, G).

%! is_lambda(@Term)
%  Term is a lambda expression with a proper list of parameters.
is_lambda(Term) :-
    nonvar(Term),
    Term = (Parameters>>Body),
    nonvar(Parameters),
    ( Parameters = _/List -> is_list(List) ; is_list(Parameters) ),
    callable(Body).
