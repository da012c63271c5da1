% circuit(Network, Volts, Amps): Ohm's and Kirchhoff's laws for a network with two terminals.
% The clauses state the laws; the solver decides in which order to use them.

circuit(resistor(Ohms), Amps * Ohms, Amps).
circuit(series(A, B), VoltsA + VoltsB, Amps) :-
    circuit(A, VoltsA, Amps),
    circuit(B, VoltsB, Amps).
circuit(parallel(A, B), Volts, AmpsA + AmpsB) :-
    circuit(A, Volts, AmpsA),
    circuit(B, Volts, AmpsB).

% A bridge is neither series nor parallel. Its two middle nodes have the potentials Left and Right.
circuit(bridge(A, B, C, D, Across), Volts, AmpsA + AmpsB) :-
    circuit(A, Volts - Left, AmpsA),
    circuit(B, Volts - Right, AmpsB),
    circuit(Across, Left - Right, Amps),
    circuit(C, Left, AmpsA - Amps),
    circuit(D, Right, AmpsB + Amps).

in_stock(resistor(Ohms)) :- member(Ohms, [10, 22, 47, 100]).

% The current that 12 volts drive through a network.
?- circuit(series(resistor(10), parallel(resistor(30), resistor(60))), 12, Amps).

% With neither given, the answer is the resistance of the whole bridge.
?- circuit(bridge(resistor(1), resistor(2), resistor(3), resistor(4), resistor(5)), Volts, Amps).

% The resistor that makes the current 2 amps.
?- circuit(parallel(resistor(10), resistor(Ohms)), 12, 2).

% Design: which two resistors in stock divide 9 volts so that the second has about 6?
?- Out >= 5.9, Out <= 6.15, in_stock(A), in_stock(B), circuit(series(A, B), 9, _Amps), circuit(B, Out, _Amps).
