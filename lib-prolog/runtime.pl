% Small built-ins of SWI-Prolog that are a line or two in terms of others.
:- module(runtime,
          [ get_flag/2, set_flag/2, nb_linkval/2, put_attrs/2, del_attrs/1, context_module/1, copy_term/4,
            copy_term_nat/4, var_number/2, is_most_general_term/1, abolish/2, nth_clause/3, atom_prefix/2, abort/0,
            trim_stacks/0, garbage_collect_atoms/0, garbage_collect_clauses/0, thread_self/1, is_dict/1
          ]).
:- meta_predicate abolish(:, +), nth_clause(:, ?, ?), context_module(:).

%! get_flag(+Key, -Value)
%  Value is the value that flag/3 holds for Key.
get_flag(Key, Value) :- flag(Key, Value, Value).

%! set_flag(+Key, +Value)
%  Sets the value that flag/3 holds for Key.
set_flag(Key, Value) :- flag(Key, _, Value).

%! nb_linkval(+Key, +Value)
%  The same as nb_setval/2.
nb_linkval(Key, Value) :- nb_setval(Key, Value).

%! put_attrs(+Variable, +Attributes)
%  Replaces all attributes by a chain att(Module, Value, More) that ends in [].
put_attrs(X, Attributes) :- del_attrs(X), put_each(Attributes, X).

put_each([], _).
put_each(att(Module, Value, More), X) :- put_attr(X, Module, Value), put_each(More, X).

%! del_attrs(?Term)
%  Removes what put_attr/3 has put on Term.
del_attrs(X) :- ( get_attrs(X, att(Module, _, _)) -> del_attr(X, Module), del_attrs(X) ; true ).

%! context_module(-Module)
%  Module is the module of the calling clause.
context_module(Module:Module).

%! copy_term(+Variables, +Term, -NewVariables, -Copy)
%  Copy is Term with only the variables in Variables renamed, to NewVariables.
copy_term(Variables, Term, NewVariables, Copy) :-
    copy_term(Variables, NewVariables),
    copy_term_nat(Variables, Term, NewVariables, Copy).

%! copy_term_nat(+Variables, +Term, -NewVariables, -Copy)
%  As copy_term/4, but NewVariables have no attributes.
copy_term_nat(Variables, Term, NewVariables, Copy) :-
    term_variables(Variables, Renamed),
    term_variables(Renamed-Term, All),
    append(Renamed, Shared, All),
    copy_term_nat(Variables-Shared-Term, NewVariables-Shared-Copy).

%! var_number(@Term, -Number)
%  Term is '$VAR'(Number).
var_number(Term, Number) :- nonvar(Term), Term = '$VAR'(Number).

%! is_most_general_term(@Term)
%  Term is an atom, or a list or compound term of different variables.
is_most_general_term(Term) :-
    ( is_list(Term) -> Parts = Term ; callable(Term), Term =.. [_|Parts] ),
    term_variables(Parts, Variables),
    Parts == Variables.

%! abolish(:Name, +Arity)
%  The same as abolish(Name/Arity).
abolish(Module:Name, Arity) :- abolish(Module:Name/Arity).

%! nth_clause(:Head, ?Index, ?Reference)
%  Reference refers to clause number Index of the predicate of Head.
nth_clause(Head, Index, Reference) :- most_general_goal(Head, General), call_nth(clause(General, _, Found), Index), Reference = Found.

%! atom_prefix(+Atom, +Prefix)
%  Atom starts with Prefix.
atom_prefix(Atom, Prefix) :- sub_atom(Atom, 0, _, _, Prefix).

%! abort
%  Ends the query by throwing '$aborted'.
abort :- throw('$aborted').

%! trim_stacks
%  Succeeds; Java manages the memory.
trim_stacks.

%! garbage_collect_atoms
%  Succeeds; Java manages the memory.
garbage_collect_atoms.

%! garbage_collect_clauses
%  Succeeds; Java manages the memory.
garbage_collect_clauses.

%! thread_self(-Thread)
%  Thread is main, the only one.
thread_self(main).

%! is_dict(@Term)
%  Fails, since Facet has no dicts.
is_dict(_) :- fail.
