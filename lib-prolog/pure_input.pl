% Grammars applied to files.
:- module(pure_input, [phrase_from_file/2, phrase_from_file/3, phrase_from_stream/2]).
:- meta_predicate phrase_from_file(//, +), phrase_from_file(//, +, +), phrase_from_stream(//, +).

%! phrase_from_file(:Body, +File)
%  The grammar body describes the codes of File, which is read as a whole.
phrase_from_file(Body, File) :- phrase_from_file(Body, File, []).

%! phrase_from_file(:Body, +File, +Options)
%  As phrase_from_file/2, with the options of open/4.
phrase_from_file(Body, File, Options) :-
    read_file_to_codes(File, Codes, Options),
    phrase(Body, Codes).

%! phrase_from_stream(:Body, +Stream)
%  The grammar body describes the codes that are left in Stream.
phrase_from_stream(Body, Stream) :-
    read_stream_to_codes(Stream, Codes),
    phrase(Body, Codes).
