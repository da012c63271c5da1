% Conditions that give their truth value as an extra argument, so that a test on unbound terms loses no answer.
% Not autoloaded.
:- module(reif, [if_/3, (=)/3, dif/3, (',')/3, (;)/3, cond_t/3, memberd_t/3, tfilter/3, tpartition/4, tmember/2]).
:- meta_predicate
    if_(1, 0, 0), ','(1, 1, ?), ;(1, 1, ?), cond_t(1, 0, ?), tfilter(2, ?, ?), tpartition(2, ?, ?, ?), tmember(2, ?).

%! if_(:Condition, :Then, :Else)
%  For each solution of call(Condition, Truth), calls Then if Truth is true and Else if it is false.
if_(Condition, Then, Else) :- truth(Condition, Truth), ( Truth == true -> call(Then) ; call(Else) ).

truth(Condition, Truth) :-
    call(Condition, Truth),
    ( ( Truth == true ; Truth == false ) -> true ; must_be(boolean, Truth) ).

%! =(?X, ?Y, ?Truth)
%  Truth is true where X = Y, and false where dif(X, Y).
=(X, Y, Truth) :-
    (   X == Y -> Truth = true
    ;   X \= Y -> Truth = false
    ;   ( Truth = true, X = Y ; Truth = false, dif(X, Y) )
    ).

%! dif(?X, ?Y, ?Truth)
%  The opposite of =/3.
dif(X, Y, Truth) :- =(X, Y, Equal), opposite(Equal, Truth).

opposite(true, false).
opposite(false, true).

%! ','(:A, :B, ?Truth)
%  Truth tells whether both conditions hold.
','(A, B, Truth) :- truth(A, First), ( First == true -> call(B, Truth) ; Truth = false ).

%! ;(:A, :B, ?Truth)
%  Truth tells whether either condition holds.
;(A, B, Truth) :- truth(A, First), ( First == true -> Truth = true ; call(B, Truth) ).

%! cond_t(:Condition, :Then, ?Truth)
%  Truth tells whether Condition holds; where it does, so does Then.
cond_t(Condition, Then, Truth) :- truth(Condition, Holds), ( Holds == true -> call(Then) ; true ), Truth = Holds.

%! memberd_t(?X, ?List, ?Truth)
%  Truth tells whether X is in List.
memberd_t(X, List, Truth) :- any(List, =(X), Truth).

any([], _, false).
any([X|Xs], Test, Truth) :- truth(call(Test, X), Holds), ( Holds == true -> Truth = true ; any(Xs, Test, Truth) ).

%! tmember(:Test, ?List)
%  call(Test, X, true) holds for some element, and for none before it.
tmember(Test, List) :- any(List, Test, true).

%! tfilter(:Test, ?List, ?Kept)
%  Kept holds the elements for which call(Test, X, Truth) gives true.
tfilter(Test, List, Kept) :- split(List, Test, Kept, _).

%! tpartition(:Test, ?List, ?Kept, ?Others)
%  As tfilter/3; Others holds the elements that give false.
tpartition(Test, List, Kept, Others) :- split(List, Test, Kept, Others).

split([], _, [], []).
split([X|Xs], Test, Kept, Others) :-
    truth(call(Test, X), Truth),
    ( Truth == true -> Kept = [X|Ys], Others = Ns ; Kept = Ys, Others = [X|Ns] ),
    split(Xs, Test, Ys, Ns).
