% Reading whole lines, streams and files.
:- module(readutil,
          [ read_line_to_codes/2, read_stream_to_codes/2, read_file_to_string/3, read_file_to_codes/3,
            read_file_to_terms/3
          ]).

%! read_line_to_codes(+Stream, -Codes)
%  Reads a line and drops its line end; end_of_file at the end.
read_line_to_codes(Stream, Codes) :-
    read_line_to_string(Stream, Line),
    ( Line == end_of_file -> Codes = end_of_file ; string_codes(Line, Codes) ).

%! read_stream_to_codes(+Stream, -Codes)
%  Reads all that is left of Stream.
read_stream_to_codes(Stream, Codes) :-
    read_string(Stream, _, String),
    string_codes(String, Codes).

%! read_file_to_string(+File, -String, +Options)
%  String is the text of File. Options are those of open/4.
read_file_to_string(File, String, Options) :-
    setup_call_cleanup(open(File, read, Stream, Options), read_string(Stream, _, String), close(Stream)).

%! read_file_to_codes(+File, -Codes, +Options)
%  As read_file_to_string/3, for a list of codes.
read_file_to_codes(File, Codes, Options) :-
    read_file_to_string(File, String, Options),
    string_codes(String, Codes).

%! read_file_to_terms(+File, -Terms, +Options)
%  Terms are the terms of File. Options are those of open/4 and read_term/3.
read_file_to_terms(File, Terms, Options) :-
    setup_call_cleanup(open(File, read, Stream, Options), terms(Stream, Options, Read), close(Stream)),
    Terms = Read.

terms(Stream, Options, Terms) :-
    read_term(Stream, Term, Options),
    (   Term == end_of_file -> Terms = []
    ;   Terms = [Term|Rest], terms(Stream, Options, Rest)
    ).
