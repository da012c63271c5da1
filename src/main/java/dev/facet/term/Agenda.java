package dev.facet.term;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/** What must happen before the next goal: bound attributed variables to report, then goals to run, each in order. */
final class Agenda {
    final ArrayDeque<AttributedVar> bound = new ArrayDeque<>();
    final List<Term> goals = new ArrayList<>();
}
