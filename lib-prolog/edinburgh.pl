% The input and output of DEC-10 Prolog.
:- module(edinburgh,
          [ see/1, seeing/1, seen/0, tell/1, append/1, telling/1, told/0, get0/1, get0/2, get/1, get/2, put/1, put/2,
            skip/1, skip/2, display/1, prompt/2, prompt1/1
          ]).
:- dynamic opened/4, current_prompt/1.

%! see(+Source)
%  Makes a stream or a file the current input. The file is opened unless see/1 has it open already.
see(Source) :-
    current_input(Before),
    stream_for(Source, read, Before, user_input, Stream),
    set_input(Stream).

%! seeing(-Source)
%  Source is the current input, as see/1 takes it.
seeing(Source) :-
    current_input(Stream),
    ( stream_property(Stream, alias(user_input)) -> Source = user ; Source = Stream ).

%! seen
%  Closes the current input and returns to the one before it.
seen :-
    current_input(Stream),
    close(Stream),
    ( retract(opened(_, _, Stream, Before)), is_stream(Before) -> set_input(Before) ; true ).

%! tell(+Sink)
%  Makes a stream or a file the current output. The file is opened and emptied unless tell/1 has it open already.
tell(Sink) :- redirect(Sink, write).

%! append(+File)
%  As tell/1, but writes at the end of File.
append(File) :- redirect(File, append).

redirect(Sink, Mode) :-
    current_output(Before),
    stream_for(Sink, Mode, Before, user_output, Stream),
    set_output(Stream).

%! telling(-Sink)
%  Sink is the current output, as tell/1 takes it.
telling(Sink) :-
    current_output(Stream),
    ( stream_property(Stream, alias(user_output)) -> Sink = user ; Sink = Stream ).

%! told
%  Closes the current output and returns to the one before it.
told :-
    current_output(Stream),
    close(Stream),
    ( retract(opened(_, _, Stream, Before)), is_stream(Before) -> set_output(Before) ; true ).

stream_for(Name, Mode, Before, Standard, Stream) :-
    (   Name == user -> Stream = Standard
    ;   is_stream(Name) -> Stream = Name
    ;   nonvar(Name), opened(Name, Mode, Stream, _), is_stream(Stream) -> true
    ;   open(Name, Mode, Stream),
        asserta(opened(Name, Mode, Stream, Before))
    ).

%! get0(-Code)
%  The same as get_code/1.
get0(Code) :- get_code(Code).

%! get0(+Stream, -Code)
%  The same as get_code/2.
get0(Stream, Code) :- get_code(Stream, Code).

%! get(-Code)
%  Reads the next character that is not layout; -1 at the end.
get(Code) :- get(current_input, Code).

%! get(+Stream, -Code)
%  As get/1, from Stream.
get(Stream, Code) :-
    get_code(Stream, Next),
    ( Next >= 0, Next =< 0x20 -> get(Stream, Code) ; Code = Next ).

%! put(+Character)
%  Writes a character, given as an atom or a code.
put(Character) :- put(current_output, Character).

%! put(+Stream, +Character)
%  As put/1, to Stream.
put(Stream, Character) :- code(Character, Code), put_code(Stream, Code).

%! skip(+Character)
%  Reads up to and including the character, or to the end.
skip(Character) :- skip(current_input, Character).

%! skip(+Stream, +Character)
%  As skip/1, in Stream.
skip(Stream, Character) :-
    code(Character, Code),
    get_code(Stream, Next),
    ( ( Next == Code ; Next < 0 ) -> true ; skip(Stream, Code) ).

code(Character, Code) :- ( atom(Character) -> char_code(Character, Code) ; Code is Character ).

%! display(?Term)
%  Writes Term without operators.
display(Term) :- write_term(Term, [quoted(true), ignore_ops(true)]).

%! prompt(-Old, +New)
%  Remembers New and gives what was remembered. It does not change the prompt that reading shows.
prompt(Old, New) :-
    ( current_prompt(Prompt) -> Old = Prompt ; Old = '|: ' ),
    must_be(atom, New),
    retractall(current_prompt(_)),
    assertz(current_prompt(New)).

%! prompt1(+Prompt)
%  Writes Prompt to user_output, for the read that follows.
prompt1(Prompt) :- write(user_output, Prompt).
