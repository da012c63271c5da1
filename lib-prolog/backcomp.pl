% Older names that programs still use.
:- module(backward_compatibility,
          [ concat_atom/2, concat_atom/3, concat/3, string_to_atom/2, string_to_list/2, checklist/2, sublist/3,
            merge/3, merge_set/3, free_variables/2, hash_term/2, sformat/2, sformat/3, write_ln/1,
            proper_list/1, abs/2, simple/1, raise_exception/1, on_exception/3, prolog_flag/2
          ]).
:- meta_predicate checklist(1, +), sublist(1, +, -), on_exception(?, 0, 0), sformat(-, +, :).

%! concat_atom(+Parts, -Atom)
%  The older name of atomic_list_concat/2.
concat_atom(Parts, Atom) :- atomic_list_concat(Parts, Atom).

%! concat_atom(?Parts, +Separator, ?Atom)
%  The older name of atomic_list_concat/3.
concat_atom(Parts, Separator, Atom) :- atomic_list_concat(Parts, Separator, Atom).

%! concat(?Front, ?Back, ?Atom)
%  The older name of atom_concat/3.
concat(Front, Back, Atom) :- atom_concat(Front, Back, Atom).

%! string_to_atom(?String, ?Atom)
%  atom_string/2 with the arguments swapped.
string_to_atom(String, Atom) :- atom_string(Atom, String).

%! string_to_list(?String, ?Codes)
%  The older name of string_codes/2.
string_to_list(String, Codes) :- string_codes(String, Codes).

%! checklist(:Goal, +List)
%  The older name of maplist/2.
checklist(Goal, List) :- maplist(Goal, List).

%! sublist(:Goal, +List, -Kept)
%  The older name of include/3.
sublist(Goal, List, Kept) :- include(Goal, List, Kept).

%! merge(+Xs, +Ys, -Merged)
%  Merges two sorted lists and keeps duplicates.
merge(Xs, Ys, Merged) :- append(Xs, Ys, Both), msort(Both, Merged).

%! merge_set(+Xs, +Ys, -Union)
%  The older name of ord_union/3.
merge_set(Xs, Ys, Union) :- ord_union(Xs, Ys, Union).

%! free_variables(+Term, -Variables)
%  The older name of term_variables/2.
free_variables(Term, Variables) :- term_variables(Term, Variables).

%! hash_term(+Term, -Hash)
%  The older name of term_hash/2.
hash_term(Term, Hash) :- term_hash(Term, Hash).

%! sformat(-String, +Format)
%  The older form of format(string(String), Format, []).
sformat(String, Format) :- format(string(String), Format, []).

%! sformat(-String, +Format, +Arguments)
%  The older form of format(string(String), Format, Arguments).
sformat(String, Format, Arguments) :- format(string(String), Format, Arguments).

%! write_ln(+Term)
%  The older name of writeln/1.
write_ln(Term) :- writeln(Term).

%! proper_list(@Term)
%  The older name of is_list/1.
proper_list(Term) :- is_list(Term).

%! abs(+Number, -Absolute)
%  The older form of Absolute is abs(Number).
abs(Number, Absolute) :- Absolute is abs(Number).

%! simple(@Term)
%  Term is not compound.
simple(Term) :- \+ compound(Term).

%! raise_exception(+Ball)
%  The older name of throw/1.
raise_exception(Ball) :- throw(Ball).

%! on_exception(?Catcher, :Goal, :Recovery)
%  The older form of catch/3.
on_exception(Catcher, Goal, Recovery) :- catch(Goal, Catcher, Recovery).

%! prolog_flag(?Flag, ?Value)
%  The older name of current_prolog_flag/2.
prolog_flag(Flag, Value) :- current_prolog_flag(Flag, Value).
