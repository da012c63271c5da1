% Checking arguments and raising the standard errors. Add a type with a clause of error:has_type/2.
:- module(error,
          [ must_be/2, is_of_type/2, type_error/2, domain_error/2, existence_error/2, existence_error/3,
            permission_error/3, instantiation_error/1, uninstantiation_error/1, representation_error/1,
            resource_error/1, syntax_error/1
          ]).
:- multifile has_type/2.
:- dynamic has_type/2.

%! type_error(+Type, +Culprit)
%  Raises a type error.
type_error(Type, Culprit) :- throw(error(type_error(Type, Culprit), _)).

%! domain_error(+Domain, +Culprit)
%  Raises a domain error.
domain_error(Domain, Culprit) :- throw(error(domain_error(Domain, Culprit), _)).

%! existence_error(+Kind, +Culprit)
%  Raises an existence error.
existence_error(Kind, Culprit) :- throw(error(existence_error(Kind, Culprit), _)).

%! existence_error(+Kind, +Culprit, +Container)
%  Raises an existence error that says where Culprit was sought.
existence_error(Kind, Culprit, Container) :- throw(error(existence_error(Kind, Culprit, Container), _)).

%! permission_error(+Action, +Kind, +Culprit)
%  Raises a permission error.
permission_error(Action, Kind, Culprit) :- throw(error(permission_error(Action, Kind, Culprit), _)).

%! instantiation_error(+Culprit)
%  Raises an instantiation error.
instantiation_error(_) :- throw(error(instantiation_error, _)).

%! uninstantiation_error(+Culprit)
%  Raises the error for an argument that should have been unbound.
uninstantiation_error(Culprit) :- throw(error(uninstantiation_error(Culprit), _)).

%! representation_error(+Limit)
%  Raises a representation error.
representation_error(Limit) :- throw(error(representation_error(Limit), _)).

%! resource_error(+Resource)
%  Raises a resource error.
resource_error(Resource) :- throw(error(resource_error(Resource), _)).

%! syntax_error(+Reason)
%  Raises a syntax error.
syntax_error(Reason) :- throw(error(syntax_error(Reason), _)).

%! must_be(+Type, @Term)
%  Raises the fitting error unless Term has Type, such as integer, nonneg, list(atom), between(1, 9) or oneof([a, b]).
must_be(Type, X) :- ( nonvar(Type), has_type(Type, X) -> true ; reject(Type, X) ).

%! is_of_type(+Type, @Term)
%  Term has Type, as for must_be/2.
is_of_type(Type, X) :- ( nonvar(Type), has_type(Type, X) -> true ; known_type(Type), fail ).

known_type(Type) :-
    (   var(Type) -> instantiation_error(Type)
    ;   \+ clause(has_type(Type, _), _) -> existence_error(type, Type)
    ;   true
    ).

reject(Type, _) :- known_type(Type), fail.
reject(var, X) :- !, uninstantiation_error(X).
reject(cyclic, X) :- !, domain_error(cyclic_term, X).
reject(acyclic, X) :- !, domain_error(acyclic_term, X).
reject(Type, X) :- ( var(X) ; Type == ground ), !, instantiation_error(X).
reject(Type, X) :- list_type(Type, Element), !,
    '$skip_list'(_, X, Tail),
    (   Tail == [] -> forall(member(Y, X), must_be(Element, Y))
    ;   var(Tail) -> instantiation_error(X)
    ;   Type == list_or_partial_list -> type_error(list, X)
    ;   type_error(Type, X)
    ).
reject(Type, X) :- type_error(Type, X).

list_type(list, any).
list_type(proper_list, any).
list_type(list_or_partial_list, any).
list_type(list(Type), Type).
list_type(chars, char).
list_type(codes, code).

has_type(any, _).
has_type(acyclic, X) :- acyclic_term(X).
has_type(atom, X) :- atom(X).
has_type(atomic, X) :- atomic(X).
has_type(between(Low, High), X) :-
    ( integer(Low), integer(High) -> integer(X) ; number(X) ),
    X >= Low,
    ( ( High == inf ; High == infinite ) -> true ; X =< High ).
has_type(bool, X) :- ( X == true -> true ; X == false ).
has_type(boolean, X) :- has_type(bool, X).
has_type(callable, X) :- callable(X).
has_type(char, X) :- atom(X), atom_length(X, 1).
has_type(chars, X) :- has_type(list(char), X).
has_type(code, X) :- integer(X), X >= 0, X =< 0x10ffff.
has_type(codes, X) :- has_type(list(code), X).
has_type(compound, X) :- compound(X).
has_type(constant, X) :- atomic(X).
has_type(cyclic, X) :- cyclic_term(X).
has_type(float, X) :- float(X).
has_type(ground, X) :- ground(X).
has_type(integer, X) :- integer(X).
has_type(list, X) :- is_list(X).
has_type(list(Type), X) :- is_list(X), all_of_type(X, Type).
has_type(list_or_partial_list, X) :- '$skip_list'(_, X, Tail), ( var(Tail) -> true ; Tail == [] ).
has_type(negative_integer, X) :- integer(X), X < 0.
has_type(nonneg, X) :- integer(X), X >= 0.
has_type(nonvar, X) :- nonvar(X).
has_type(number, X) :- number(X).
has_type(oneof(Choices), X) :- ground(X), \+ \+ memberchk(X, Choices).
has_type(pair, X) :- nonvar(X), X = _-_.
has_type(positive_integer, X) :- integer(X), X > 0.
has_type(proper_list, X) :- is_list(X).
has_type(rational, X) :- rational(X).
has_type(stream, X) :- is_stream(X).
has_type(string, X) :- string(X).
has_type(symbol, X) :- atom(X).
has_type(text, X) :- ( atom(X) ; string(X) ; has_type(chars, X) ; has_type(codes, X) ), !.
has_type(var, X) :- var(X).

all_of_type([], _).
all_of_type([X|Xs], Type) :- has_type(Type, X), !, all_of_type(Xs, Type).
