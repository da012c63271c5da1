% Older names that programs still use.
:- module(backward_compatibility,
          [ concat_atom/2, concat_atom/3, concat/3, string_to_atom/2, string_to_list/2, checklist/2, sublist/3,
            merge/3, merge_set/3, free_variables/2, hash_term/2, flush/0
          ]).
:- meta_predicate checklist(1, +), sublist(1, +, -).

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

%! flush
%  The older name of flush_output/0.
flush :- flush_output.
