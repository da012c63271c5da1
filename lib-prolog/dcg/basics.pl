% Grammar rules for the usual tokens, over lists of character codes.
:- module(dcg_basics,
          [ string//1, string_without//2, remainder//1, eos//0, eol//0, blank//0, blanks//0, blanks_to_nl//0,
            white//0, whites//0, nonblank//1, nonblanks//1, alpha_to_lower//1, digit//1, digits//1, integer//1,
            float//1, number//1, xdigit//1, xdigits//1, xinteger//1, atom//1, csym//1, csymf//1,
            prolog_var_name//1
          ]).

%! string(-Codes)//
%  Any codes, fewest first.
string([]) --> [].
string([C|Cs]) --> [C], string(Cs).

%! string_without(+Stops, -Codes)//
%  As many codes as possible that are not in the text Stops.
string_without(Stops, Codes) -->
    { string(Stops) -> string_codes(Stops, List) ; List = Stops },
    codes_outside(List, Codes).

codes_outside(Stops, [C|Cs]) --> [C], { \+ memberchk(C, Stops) }, !, codes_outside(Stops, Cs).
codes_outside(_, []) --> [].

%! remainder(-Rest)//
%  All that is left of the input.
remainder(Rest, Rest, []).

%! eos//
%  The end of the input.
eos([], []).

%! eol//
%  The end of a line or of the input.
eol --> ( [0'\n] -> [] ; [0'\r, 0'\n] -> [] ; eos ).

one(Type, C) --> [C], { nonvar(C), code_type(C, Type) }.

many(Type, [C|Cs]) --> one(Type, C), !, many(Type, Cs).
many(_, []) --> [].

%! blank//
%  One layout character.
blank --> one(space, _).

%! blanks//
%  All layout that follows.
blanks --> many(space, _).

%! blanks_to_nl//
%  Layout up to and including a newline, or up to the end of the input.
blanks_to_nl --> ( [0'\n] -> [] ; blank -> blanks_to_nl ; eos ).

%! white//
%  A space or a tab.
white --> one(white, _).

%! whites//
%  All spaces and tabs that follow.
whites --> many(white, _).

%! nonblank(?Code)//
%  One visible character.
nonblank(C) --> [C], { code_type(C, graph) }.

%! nonblanks(-Codes)//
%  All visible characters that follow.
nonblanks(Codes) --> many(graph, Codes).

%! alpha_to_lower(?Code)//
%  A letter, digit or underscore, whose lower case is Code.
alpha_to_lower(Lower) -->
    [C],
    {   var(C) -> C = Lower
    ;   code_type(C, alpha), ( code_type(C, upper(L)) -> Lower = L ; Lower = C )
    }.

%! digit(?Code)//
%  One decimal digit.
digit(C) --> [C], { code_type(C, digit) }.

%! digits(?Codes)//
%  All decimal digits that follow.
digits([C|Cs]) --> digit(C), !, digits(Cs).
digits([]) --> [].

%! integer(?Integer)//
%  An integer with an optional sign. Generates its text if Integer is given.
integer(N) --> { integer(N) }, !, atom(N).
integer(N) --> signed_digits(Codes, []), { number_codes(N, Codes) }.

signed_digits(Codes, Tail) -->
    ( [0'-] -> { Codes = [0'-|Digits] } ; [0'+] -> { Codes = Digits } ; { Codes = Digits } ),
    some_digits(Digits, Tail).

some_digits([C|Codes], Tail) --> digit(C), digits(Cs), { append(Cs, Tail, Codes) }.

%! float(?Float)//
%  A number, as a float. Generates its text if Float is given.
float(F) --> { float(F) }, !, atom(F).
float(F) --> number(N), { F is float(N) }.

%! number(?Number)//
%  An integer with an optional fraction and exponent. Generates its text if Number is given.
number(N) --> { nonvar(N) }, !, atom(N).
number(N) -->
    signed_digits(Codes, Fraction),
    ( [0'.], some_digits(Digits, Exponent) -> { Fraction = [0'.|Digits] } ; { Fraction = Exponent } ),
    ( ( [0'e] ; [0'E] ), signed_digits(Power, []) -> { Exponent = [0'e|Power] } ; { Exponent = [] } ),
    { number_codes(N, Codes) }.

%! xdigit(-Weight)//
%  One hexadecimal digit.
xdigit(Weight) --> [C], { code_type(C, xdigit(Weight)) }.

%! xdigits(-Weights)//
%  All hexadecimal digits that follow.
xdigits([W|Ws]) --> xdigit(W), !, xdigits(Ws).
xdigits([]) --> [].

%! xinteger(?Integer)//
%  An integer in hexadecimal. Generates its text if Integer is given.
xinteger(N) --> { integer(N) }, !, { format(atom(Text), '~16r', [N]) }, atom(Text).
xinteger(N) --> xdigit(First), xdigits(Rest), { foldl(shift_in, Rest, First, N) }.

shift_in(Weight, Before, After) :- After is Before * 16 + Weight.

%! atom(+Atomic)//
%  The text of Atomic.
atom(Atomic, Codes, Rest) :- nonvar(Atomic), format(codes(Text), '~w', [Atomic]), append(Text, Rest, Codes).

%! csym(?Code)//
%  A letter, digit or underscore.
csym(C) --> one(csym, C).

%! csymf(?Code)//
%  A letter or underscore.
csymf(C) --> one(csymf, C).

%! prolog_var_name(-Name)//
%  The name of a Prolog variable.
prolog_var_name(Name) -->
    one(prolog_var_start, C), many(prolog_identifier_continue, Cs),
    { atom_codes(Name, [C|Cs]) }.
