% File names, whose parts are separated by `/`.
:- module(filesex,
          [ file_base_name/2, file_directory_name/2, file_name_extension/3, directory_file_path/3,
            is_absolute_file_name/1, absolute_file_name/3, tmp_file_stream/3
          ]).

%! file_base_name(+Path, -Name)
%  Name is the last part of Path.
file_base_name(Path, Name) :- split(Path, _, Last), Name = Last.

%! file_directory_name(+Path, -Directory)
%  Directory is Path without its last part, or `.` if it has only one.
file_directory_name(Path, Directory) :-
    split(Path, Parts, _),
    (   Parts == [] -> Directory = '.'
    ;   Parts == [''] -> Directory = (/)
    ;   atomic_list_concat(Parts, /, Joined), Directory = Joined
    ).

split(Path, Leading, Last) :-
    atomic_list_concat(Parts, /, Path),
    reverse(Parts, Reversed0),
    ( Reversed0 = ['', Part|Others], Part \== '' -> Reversed = [Part|Others] ; Reversed = Reversed0 ),
    Reversed = [Last|Before],
    reverse(Before, Leading).

%! file_name_extension(?Base, ?Extension, ?Name)
%  Name is Base, a dot and Extension. The extension is '' if there is none, and is not added twice.
file_name_extension(Base, Extension, Name) :-
    nonvar(Name), !,
    (   sub_atom(Name, Before, 1, After, '.'),
        sub_atom(Name, _, After, 0, Ending),
        \+ sub_atom(Ending, _, _, _, '.'),
        \+ sub_atom(Ending, _, _, _, /)
    ->  sub_atom(Name, 0, Before, _, Base)
    ;   atom_string(Base, Name), Ending = ''
    ),
    ( var(Extension) -> Extension = Ending ; undotted(Extension, Ending) ).
file_name_extension(Base, Extension, Name) :-
    undotted(Extension, Ending),
    (   ( Ending == '' ; file_name_extension(_, Ending, Base) ) -> atom_string(Name, Base)
    ;   atomic_list_concat([Base, '.', Ending], Name)
    ).

undotted(Extension, Ending) :-
    ( atom_concat('.', Rest, Extension) -> Ending = Rest ; atom_string(Ending, Extension) ).

%! directory_file_path(+Directory, +File, -Path)
%  Path is File if that is absolute, else File in Directory.
directory_file_path(Directory, File, Path) :-
    (   is_absolute_file_name(File) -> Path = File
    ;   sub_atom(Directory, _, 1, 0, /) -> atom_concat(Directory, File, Path)
    ;   atomic_list_concat([Directory, /, File], Path)
    ).

%! is_absolute_file_name(+Path)
%  Path starts at the root.
is_absolute_file_name(Path) :- atomic(Path), sub_atom(Path, 0, 1, _, /).

%! absolute_file_name(+File, -Absolute, +Options)
%  As absolute_file_name/2, with the options relative_to(Directory), extensions(List), access(Mode) and
%  file_errors(fail). While a file is loaded, its directory is the default for relative_to.
absolute_file_name(File, Absolute, Options) :-
    (   memberchk(relative_to(Place), Options)
    ->  ( exists_file(Place) -> file_directory_name(Place, Directory) ; Directory = Place )
    ;   prolog_load_context(directory, Directory) -> true
    ;   Directory = '.'
    ),
    option(extensions(Extensions), Options, ['']),
    option(access(Mode), Options, none),
    ( is_absolute_file_name(File) -> absolute_file_name(File, Base) ; absolute_file_name(Directory/File, Base) ),
    (   member(Extension, Extensions),
        file_name_extension(Base, Extension, Path),
        access_file(Path, Mode)
    ->  Absolute = Path
    ;   \+ memberchk(file_errors(fail), Options),
        existence_error(source_sink, File)
    ).

%! tmp_file_stream(+Encoding, -File, -Stream)
%  Opens a new temporary file for writing. Encoding is `text`, `binary` or an encoding of open/4.
tmp_file_stream(Encoding, File, Stream) :-
    tmp_file(stream, File),
    ( Encoding == binary -> Option = type(binary) ; Option = encoding(Encoding) ),
    open(File, write, Stream, [Option]).
