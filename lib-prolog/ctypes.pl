% The classes of code_type/2 as predicates.
:- module(ctypes,
          [ is_alnum/1, is_alpha/1, is_ascii/1, is_cntrl/1, is_csym/1, is_csymf/1, is_digit/1, is_graph/1, is_lower/1,
            is_upper/1, is_newline/1, is_period/1, is_print/1, is_punct/1, is_quote/1, is_space/1, is_white/1,
            to_lower/2, to_upper/2
          ]).

%! is_alnum(?Code)
%  Code is a letter or a digit.
is_alnum(Code) :- code_type(Code, alnum).

%! is_alpha(?Code)
%  Code is a letter.
is_alpha(Code) :- code_type(Code, alpha).

%! is_ascii(?Code)
%  Code is in ASCII.
is_ascii(Code) :- code_type(Code, ascii).

%! is_cntrl(?Code)
%  Code is a control character.
is_cntrl(Code) :- code_type(Code, cntrl).

%! is_csym(?Code)
%  Code is a letter, a digit or an underscore.
is_csym(Code) :- code_type(Code, csym).

%! is_csymf(?Code)
%  Code is a letter or an underscore.
is_csymf(Code) :- code_type(Code, csymf).

%! is_digit(?Code)
%  Code is a decimal digit.
is_digit(Code) :- code_type(Code, digit).

%! is_graph(?Code)
%  Code is visible.
is_graph(Code) :- code_type(Code, graph).

%! is_lower(?Code)
%  Code is a lower-case letter.
is_lower(Code) :- code_type(Code, lower).

%! is_upper(?Code)
%  Code is an upper-case letter.
is_upper(Code) :- code_type(Code, upper).

%! is_newline(?Code)
%  Code is a newline.
is_newline(Code) :- code_type(Code, newline).

%! is_period(?Code)
%  Code is a full stop, question mark or exclamation mark.
is_period(Code) :- code_type(Code, period).

%! is_print(?Code)
%  Code is visible or a space.
is_print(Code) :- code_type(Code, print).

%! is_punct(?Code)
%  Code is visible, but no letter or digit.
is_punct(Code) :- code_type(Code, punct).

%! is_quote(?Code)
%  Code is a quote.
is_quote(Code) :- code_type(Code, quote).

%! is_space(?Code)
%  Code is layout.
is_space(Code) :- code_type(Code, space).

%! is_white(?Code)
%  Code is a space or a tab.
is_white(Code) :- code_type(Code, white).

%! to_lower(+Code, -Lower)
%  Lower is Code in lower case.
to_lower(Code, Lower) :- code_type(Lower, to_lower(Code)).

%! to_upper(+Code, -Upper)
%  Upper is Code in upper case.
to_upper(Code, Upper) :- code_type(Upper, to_upper(Code)).
