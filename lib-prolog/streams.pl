% More about streams and sources.
:- module(prolog_streams, [copy_stream_data/2, stream_position_data/3, get_single_char/1, source_file/2]).
:- meta_predicate source_file(:, ?).

%! copy_stream_data(+In, +Out)
%  Copies what is left of In to Out, which are both text or both binary streams.
copy_stream_data(In, Out) :-
    (   stream_property(In, type(binary)) -> copy_bytes(In, Out)
    ;   read_string(In, _, Text), write(Out, Text)
    ).

copy_bytes(In, Out) :-
    get_byte(In, Byte),
    ( Byte < 0 -> true ; put_byte(Out, Byte), copy_bytes(In, Out) ).

%! stream_position_data(?Field, +Position, -Value)
%  Value is the char_count, line_count or line_position of a position from stream_property/2.
stream_position_data(char_count, '$stream_position'(Value, _, _, _), Value).
stream_position_data(line_count, '$stream_position'(_, Value, _, _), Value).
stream_position_data(line_position, '$stream_position'(_, _, Value, _), Value).

%! get_single_char(-Code)
%  Reads a character from user_input. On a terminal it arrives once the line is entered.
get_single_char(Code) :- get_code(user_input, Code).

%! source_file(:Head, ?File)
%  The predicate of Head was loaded from File.
source_file(Head, File) :-
    predicate_property(Head, file(Name)),
    \+ sub_atom(Name, 0, _, _, 'library('),
    absolute_file_name(Name, File).
