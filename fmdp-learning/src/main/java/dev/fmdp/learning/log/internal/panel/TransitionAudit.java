package dev.fmdp.learning.log.internal.panel;

import dev.fmdp.internal.text.Names;
import dev.fmdp.learning.log.Unused;
import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.grades.Actions;
import dev.fmdp.learning.log.internal.grades.Grades;
import dev.fmdp.model.InvalidInputException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Counts the steps of a log that cannot be used, and looks for signs that it was misread. */
public final class TransitionAudit {
  private final Transitions transitions;
  private final List<String> ids;
  private final List<String> states;
  private final Remarks remarks;
  private final long[] unused = new long[Unused.values().length];
  private long worsenings;

  public TransitionAudit(
      Transitions transitions, List<String> ids, List<String> states, Remarks remarks) {
    this.transitions = transitions;
    this.ids = ids;
    this.states = states;
    this.remarks = remarks;
  }

  @SuppressWarnings("EnumOrdinal")
  public // An array of counts keeps the loop over every cell cheap.
  Map<Unused, Long> run(String source, boolean defaultNumbers) {
    int last = transitions.labels.size() - 1;
    for (int round = 0; round < last; round++) {
      for (int k = 0; k < ids.size(); k++) {
        Unused fault = transitions.fault(round, k);
        if (fault != null) {
          unused[fault.ordinal()]++;
          reportForbiddenAction(fault, round, k);
        } else if (transitions.states[round + 1][k] < transitions.states[round][k]) {
          worsenings++;
        }
      }
    }
    checkDirection(source, unused[Unused.UNEXPLAINED_IMPROVEMENT.ordinal()], defaultNumbers);
    reportBreaksInTime();
    reportRarelyGraded();
    if (2 * unused[Unused.SKIPPED_INSPECTION.ordinal()] > (long) last * ids.size()) {
      remarks.warn(
          "doubts",
          () ->
              source
                  + ": most transitions lack an inspection at one end; check the ids, and the time"
                  + " between inspections (--interval)");
    }
    reportLastRound(last);
    Map<Unused, Long> counts = new EnumMap<>(Unused.class);
    Arrays.stream(Unused.values()).forEach(cause -> counts.put(cause, unused[cause.ordinal()]));
    return counts;
  }

  private void reportForbiddenAction(Unused fault, int round, int k) {
    if (fault == Unused.UNKNOWN_ACTION && transitions.actions[round][k] >= 0) {
      remarks.warn(
          "actions that the template does not allow",
          () ->
              Names.quote(ids.get(k))
                  + " had "
                  + Names.quote(transitions.actionNames.get(transitions.actions[round][k]))
                  + " in "
                  + transitions.labels.get(round)
                  + ", which the template does not allow in the state "
                  + Names.quote(states.get(transitions.states[round][k]))
                  + "; a row's grade is the one found before its action");
    }
  }

  /**
   * Wear should make more components worse than better. With labels, the doubt is raised only when
   * improvements lead by two standard deviations of a Poisson count, 2 sqrt(improvements).
   */
  private void checkDirection(String source, long improvements, boolean defaultNumbers) {
    String doubt =
        source
            + ": components improve by themselves "
            + Remarks.count(improvements, "time")
            + " and worsen "
            + Remarks.count(worsenings, "time")
            + ", so the scale may be upside down; ";
    if (defaultNumbers && improvements > worsenings) {
      throw new InvalidInputException(
          doubt + "say which grade is which state with the template's labels");
    }
    if (defaultNumbers) {
      remarks.note(
          "the template has no labels, so grade 1 was taken as the worst state, "
              + Names.quote(states.get(0)));
    } else if (improvements > worsenings + 2 * Math.sqrt((double) improvements)) {
      remarks.warn(
          "doubts",
          () -> doubt + "check that the template lists its states worst first, and its labels");
    }
  }

  private void reportBreaksInTime() {
    List<String> breaks =
        IntStream.range(1, transitions.labels.size())
            .filter(round -> !transitions.follows(round))
            .mapToObj(
                round -> transitions.labels.get(round - 1) + " to " + transitions.labels.get(round))
            .toList();
    if (!breaks.isEmpty()) {
      remarks.note("not one step apart, and so not used as a step: " + Remarks.some(breaks));
    }
  }

  /** A mistyped id or route makes a component of its own, which parts two true neighbours. */
  private void reportRarelyGraded() {
    int[] seen = new int[ids.size()];
    for (byte[] round : transitions.states) {
      Arrays.setAll(seen, k -> seen[k] + (round[k] == Grades.BLANK ? 0 : 1));
    }
    List<String> ungraded =
        IntStream.range(0, seen.length).filter(k -> seen[k] == 0).mapToObj(ids::get).toList();
    if (!ungraded.isEmpty()) {
      remarks.warn(
          "doubts",
          () ->
              "never graded, yet taken as components: "
                  + Remarks.some(ungraded)
                  + "; if these are subheadings, move them to a column for --route-column");
    }
    List<String> once =
        IntStream.range(0, seen.length).filter(k -> seen[k] == 1).mapToObj(ids::get).toList();
    // Where over a quarter are graded once, that is how the system is inspected, and no slip.
    if (!once.isEmpty() && 4 * once.size() <= ids.size()) {
      remarks.warn(
          "doubts", () -> "graded only once, so check for a mistyped id: " + Remarks.some(once));
    }
  }

  private void reportLastRound(int last) {
    List<String> worked =
        IntStream.range(0, ids.size())
            .filter(k -> transitions.actions[last][k] != Actions.NONE)
            .mapToObj(ids::get)
            .toList();
    if (!worked.isEmpty()) {
      remarks.warn(
          "doubts",
          () ->
              "work is already recorded at or after the last inspection ("
                  + transitions.labels.get(last)
                  + ") for "
                  + Remarks.some(worked)
                  + "; a plan starts from the grades found before that work");
    }
  }
}
