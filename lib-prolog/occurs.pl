% Finding and counting subterms.
:- module(occurs,
          [ sub_term/2, sub_var/2, contains_term/2, contains_var/2, free_of_term/2, free_of_var/2,
            occurrences_of_term/3, occurrences_of_var/3
          ]).

%! sub_term(?Sub, +Term)
%  Sub unifies with a subterm of Term, taken depth first.
sub_term(Term, Term).
sub_term(Sub, Term) :- compound(Term), arg(_, Term, Argument), sub_term(Sub, Argument).

%! sub_var(@Sub, +Term)
%  Sub is identical to a subterm of Term.
sub_var(Sub, Term) :- identical_subterm(Sub, Term).

identical_subterm(Sub, Term) :- sub_term(Candidate, Term), Candidate == Sub.

%! contains_term(?Sub, +Term)
%  The first solution of sub_term/2.
contains_term(Sub, Term) :- sub_term(Sub, Term), !.

%! contains_var(@Sub, +Term)
%  The first solution of sub_var/2.
contains_var(Sub, Term) :- identical_subterm(Sub, Term), !.

%! free_of_term(@Sub, +Term)
%  No subterm of Term unifies with Sub.
free_of_term(Sub, Term) :- \+ sub_term(Sub, Term).

%! free_of_var(@Sub, +Term)
%  No subterm of Term is identical to Sub.
free_of_var(Sub, Term) :- \+ identical_subterm(Sub, Term).

%! occurrences_of_term(@Sub, +Term, -Count)
%  Count subterms of Term unify with Sub.
occurrences_of_term(Sub, Term, Count) :- aggregate_all(count, sub_term(Sub, Term), Count).

%! occurrences_of_var(@Sub, +Term, -Count)
%  Count subterms of Term are identical to Sub.
occurrences_of_var(Sub, Term, Count) :- aggregate_all(count, identical_subterm(Sub, Term), Count).
