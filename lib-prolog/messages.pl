% Messages for the user, on user_error.
:- module(prolog_messages, [print_message/2, print_message_lines/3]).
:- multifile user:message_hook/3, prolog:message//1.

%! print_message(+Kind, +Message)
%  Shows an error term, `format(Format, Arguments)`, or a term that prolog:message//1 describes. Kind is `error`,
%  `warning`, `informational` or `silent`. If user:message_hook(Message, Kind, Lines) succeeds, nothing is shown.
print_message(Kind, Message) :-
    must_be(nonvar, Kind),
    \+ \+ ( lines(Message, Lines),
            (   user:message_hook(Message, Kind, Lines) -> true
            ;   Kind == silent -> true
            ;   print_message_lines(user_error, kind(Kind), Lines)
            )
          ).

lines(Message, ['Unknown message: ~p'-[Message]]) :- var(Message), !.
lines(Message, Lines) :- phrase(prolog:message(Message), Lines), !.
lines(format(Format, Arguments), [Format-Arguments]) :- !.
lines(error(Formal, Context), ['~w'-[Text]]) :- !, '$error_text'(error(Formal, Context), Text).
lines(Message, ['Unknown message: ~p'-[Message]]).

%! print_message_lines(+Stream, +Prefix, +Lines)
%  Writes a list of `Format-Arguments`, `Format` and `nl`, with Prefix (a format, or `kind(Kind)`) before each line.
print_message_lines(Stream, Prefix0, Lines) :-
    ( Prefix0 = kind(Kind) -> kind_prefix(Kind, Prefix) ; Prefix = Prefix0 ),
    format(Stream, '~N', []),
    format(Stream, Prefix, []),
    forall(member(Line, Lines), element(Line, Stream, Prefix)),
    ( last(Lines, flush) -> true ; nl(Stream) ).

kind_prefix(error, 'ERROR: ') :- !.
kind_prefix(warning, 'Warning: ') :- !.
kind_prefix(help, '') :- !.
kind_prefix(_, '% ').

element(nl, Stream, Prefix) :- !, nl(Stream), format(Stream, Prefix, []).
element(flush, Stream, _) :- !, flush_output(Stream).
element(Format-Arguments, Stream, _) :- !, format(Stream, Format, Arguments).
element(ansi(_, Format, Arguments), Stream, _) :- !, format(Stream, Format, Arguments).
element(Format, Stream, _) :- format(Stream, Format, []).
