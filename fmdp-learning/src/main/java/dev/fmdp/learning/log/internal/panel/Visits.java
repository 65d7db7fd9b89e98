package dev.fmdp.learning.log.internal.panel;

import dev.fmdp.learning.log.internal.grades.Actions;
import dev.fmdp.learning.log.internal.grades.Grades;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * Each component's entries in order of time, at 19 bytes each. An entry is a visit, or a record of
 * work alone. Entries are numbered through the whole log, component by component.
 */
public final class Visits {
  /** By component, its first entry; and then the number of entries. */
  final int[] first;

  /** In the log's own unit: days, years or a plain number. */
  final double[] times;

  final int[] rounds;

  /** A state, or a negative code of {@link Grades}. */
  final byte[] states;

  /** A code of {@link Actions}. */
  final short[] actions;

  /** The grade as a number, or NaN. */
  final float[] measures;

  /** The entries that stand for "new then", and are no visits. */
  final BitSet origins = new BitSet();

  /** The visits after which work is known to have been done, and not only planned. */
  final BitSet done = new BitSet();

  boolean timesAreAges;

  /** For each visit whose grades conflict, the state that a plan would start from. */
  final Map<Integer, StandIn> standIns = new HashMap<>();

  /** Whether the visits keep to rounds that are one epoch apart. */
  final boolean regular;

  record StandIn(int state, String reason) {}

  Visits(int components, int entries, boolean regular) {
    first = new int[components + 1];
    times = new double[entries];
    rounds = new int[entries];
    states = new byte[entries];
    actions = new short[entries];
    measures = new float[entries];
    this.regular = regular;
  }

  public boolean regular() {
    return regular;
  }

  /** Returns the number of pairs that start when their component was new. */
  public int pairsFromNew() {
    return origins.cardinality();
  }

  int components() {
    return first.length - 1;
  }

  /** Returns whether an entry has a grade that the template knows, or two that conflict. */
  boolean isGraded(int entry) {
    return states[entry] >= 0 || states[entry] == Grades.CONFLICT;
  }

  /** Returns a component's first graded visit after an entry, or -1. */
  int gradedAfter(int component, int entry) {
    for (int later = entry + 1; later < first[component + 1]; later++) {
      if (isGraded(later)) {
        return later;
      }
    }
    return -1;
  }

  /** Returns a component's last graded visit up to an entry, or -1. */
  int gradedUpTo(int component, int entry) {
    for (int earlier = entry; earlier >= first[component]; earlier--) {
      if (isGraded(earlier)) {
        return earlier;
      }
    }
    return -1;
  }

  /** Returns a component's newest graded visit, or -1. */
  int newest(int component) {
    return gradedUpTo(component, first[component + 1] - 1);
  }

  /** Returns the entry before a component's first that is later than a round. */
  int lastInRound(int component, int round) {
    return search(component, round, true);
  }

  /** Returns the entry before a component's first that is later than a time. */
  int lastAtTime(int component, double time) {
    return search(component, time, false);
  }

  private int search(int component, double limit, boolean byRound) {
    int low = first[component];
    int high = first[component + 1];
    while (low < high) {
      int middle = (low + high) >>> 1;
      if ((byRound ? rounds[middle] : times[middle]) <= limit) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low - 1;
  }

  /** Returns the state that a round's newest graded visit found, or a negative code. */
  public int state(int round, int component) {
    int visit = gradedUpTo(component, lastInRound(component, round));
    return visit >= 0 && rounds[visit] == round && !origins.get(visit)
        ? states[visit]
        : Grades.BLANK;
  }

  /** Returns the code of the last work in a round since that visit. */
  int action(int round, int component) {
    for (int entry = lastInRound(component, round);
        entry >= first[component] && rounds[entry] == round;
        entry--) {
      if (actions[entry] != Actions.NONE || isGraded(entry)) {
        return actions[entry];
      }
    }
    return Actions.NONE;
  }
}
