% Coloured text on a terminal.
:- module(ansi_term, [ansi_format/3]).

%! ansi_format(+Attributes, +Format, +Arguments)
%  As format/2. On a terminal the text gets the attributes: bold, faint, italic, underline, fg(Colour),
%  bg(Colour) and hfg(Colour).
ansi_format(Attributes, Format, Arguments) :-
    ( is_list(Attributes) -> List = Attributes ; List = [Attributes] ),
    (   current_output(Out), stream_property(Out, tty(true))
    ->  convlist(code, List, Codes),
        atomic_list_concat(Codes, ;, Sequence),
        format('\e[~wm', [Sequence]), format(Format, Arguments), format('\e[0m')
    ;   format(Format, Arguments)
    ).

code(Style, Code) :- nth1(Code, [bold, faint, italic, underline], Style).
code(fg(Colour), Code) :- colour(Colour, 30, Code).
code(bg(Colour), Code) :- colour(Colour, 40, Code).
code(hfg(Colour), Code) :- colour(Colour, 90, Code).

colour(Colour, Base, Code) :-
    nth0(Offset, [black, red, green, yellow, blue, magenta, cyan, white], Colour),
    Code is Base + Offset.
