% Formatted output in the style of Edinburgh Prolog.
:- module(writef, [writef/1, writef/2, swritef/2, swritef/3]).

%! writef(+Format)
%  As writef/2 with no arguments.
writef(Format) :- writef(Format, []).

%! writef(+Format, +Arguments)
%  Writes Format, with `%w`, `%d` and `%p` for terms, `%s` for text, `%n` for a character code, `%r` for a term
%  repeated, `%Nl`, `%Nr` and `%Nc` for a term in a field of width N, and the escapes `\n`, `\l`, `\r`, `\t` and `\%`.
writef(Format, Arguments) :-
    text_to_string(Format, String),
    string_chars(String, Characters),
    items(Characters, Arguments).

%! swritef(-String, +Format)
%  String is what writef/1 would write.
swritef(String, Format) :- swritef(String, Format, []).

%! swritef(-String, +Format, +Arguments)
%  String is what writef/2 would write.
swritef(String, Format, Arguments) :- with_output_to(string(String), writef(Format, Arguments)).

items([], _).
items([First|Characters0], Arguments0) :-
    (   First == '%', phrase(directive(Arguments0, Arguments), Characters0, Characters) -> true
    ;   First == (\), Characters0 = [Letter|Characters], escape(Letter, Meaning) ->
        put_char(Meaning),
        Arguments = Arguments0
    ;   put_char(First),
        Characters = Characters0,
        Arguments = Arguments0
    ),
    items(Characters, Arguments).

escape(n, '\n').
escape(l, '\n').
escape(r, '\r').
escape(t, '\t').
escape(\, \).
escape('%', '%').

directive([Term|As], As) --> ( [w] ; [d] ), { write(Term) }.
directive([Term|As], As) --> [p], { print(Term) }.
directive([Text|As], As) --> [s], { format('~s', [Text]) }.
directive([Code|As], As) --> [n], { put_code(Code) }.
directive([Term, Count|As], As) --> [r], { forall(between(1, Count, _), write(Term)) }.
directive(As, As) --> [f], { ttyflush }.
directive([Term|As], As) -->
    width(0, Width), [Letter],
    { downcase_atom(Letter, Side),
      field(Side, Format),
      format(string(Field), Format, [Term, Width]),
      write(Field)
    }.

width(Before, Width) -->
    [Digit],
    { char_type(Digit, digit(Weight)), SoFar is 10 * Before + Weight },
    ( width(SoFar, Width) -> [] ; { Width = SoFar } ).

field(l, '~w~t~*|').
field(r, '~t~w~*|').
field(c, '~t~w~t~*|').
