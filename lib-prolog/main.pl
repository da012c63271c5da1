% The entry point of a script.
:- module(prolog_main, [main/0]).

%! main
%  Calls the program's main/1 with the list of command-line arguments.
main :-
    (   current_predicate(user:main/1)
    ->  current_prolog_flag(argv, Arguments),
        user:main(Arguments)
    ;   throw(error(existence_error(procedure, main/0), main/0))
    ).
