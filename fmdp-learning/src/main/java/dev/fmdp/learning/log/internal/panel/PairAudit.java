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

/** Counts the pairs of visits that cannot be used, and looks for signs that a log was misread. */
public final class PairAudit {
  private final Pairs pairs;
  private final Visits visits;
  private final List<String> ids;
  private final List<String> states;
  private final Remarks remarks;
  private final Map<Unused, Long> unused = new EnumMap<>(Unused.class);
  private long improvements;
  private long worsenings;
  private long offStep;

  private final boolean oneSurvey;

  /** Where states are hidden, it is usual for a component to be graded once or never. */
  private final boolean hidden;

  public PairAudit(
      Pairs pairs,
      List<String> ids,
      List<String> states,
      boolean oneSurvey,
      boolean hidden,
      Remarks remarks) {
    this.hidden = hidden;
    this.oneSurvey = oneSurvey;
    this.pairs = pairs;
    this.ids = ids;
    this.states = states;
    this.remarks = remarks;
    visits = pairs.visits;
  }

  public Map<Unused, Long> run(String source, boolean defaultNumbers, Present present) {
    Arrays.stream(Unused.values()).forEach(cause -> unused.put(cause, 0L));
    pairs.forEach(this::count);
    if (visits.regular) {
      unused.put(
          Unused.UNKNOWN_GRADE,
          IntStream.range(0, ids.size()).mapToLong(this::lostToUnknown).sum());
    }
    checkDirection(source, defaultNumbers);
    if (offStep > 0) {
      remarks.note(
          "of the pairs of visits used, "
              + offStep
              + (offStep == 1 ? " is" : " are")
              + " not one epoch apart; each counts at its own gap");
    }
    if (!hidden) {
      reportRarelyGraded(source);
    }
    reportPendingWork(present);
    return unused;
  }

  private void count(int k, int from, int to) {
    Unused fault = pairs.fault(k, from, to);
    if (fault != null) {
      unused.merge(fault, 1L, Long::sum);
    } else {
      offStep += pairs.gap(from, to) == 1 ? 0 : 1;
    }
    if (fault == Unused.UNKNOWN_ACTION) {
      reportForbiddenAction(k, from, pairs.work.lastDone(from, to - 1));
    } else if (fault != Unused.CONFLICTING_GRADES) {
      worsenings += visits.states[to] < visits.states[from] ? 1 : 0;
      boolean worked = visits.actions[pairs.work.lastDone(from, to - 1)] != Actions.NONE;
      improvements += !worked && pairs.improves(k, from, to) ? 1 : 0;
    }
  }

  /** An unknown grade between two known ones loses nothing, as their pair spans it. */
  private long lostToUnknown(int k) {
    int oldest = visits.gradedAfter(k, visits.first[k] - 1);
    int newest = visits.newest(k);
    long outside =
        IntStream.range(visits.first[k], visits.first[k + 1])
            .filter(entry -> visits.states[entry] == Grades.UNKNOWN)
            .filter(entry -> entry < oldest || entry > newest)
            .count();
    return newest < 0 ? Math.max(0, outside - 1) : outside;
  }

  private void reportForbiddenAction(int k, int visit, int last) {
    int entry =
        IntStream.rangeClosed(visit, last)
            .filter(upTo -> pairs.work.since(k, visit, upTo) == null)
            .findFirst()
            .orElseThrow();
    if (visits.actions[entry] >= 0) {
      remarks.warn(
          "actions that the template does not allow",
          () ->
              Names.quote(ids.get(k))
                  + " had "
                  + Names.quote(pairs.work.actionNames.get(visits.actions[entry]))
                  + " in "
                  + pairs.rounds.label(visits.rounds[entry])
                  + ", which the template does not allow in the state "
                  + Names.quote(states.get(visits.states[visit]))
                  + "; a row's grade is the one found before its action");
    }
  }

  /**
   * Wear should make more components worse than better. With labels, the doubt is raised only when
   * improvements lead by two standard deviations of a Poisson count, 2 sqrt(improvements).
   */
  private void checkDirection(String source, boolean defaultNumbers) {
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
      remarks.doubt(doubt + "check that the template lists its states worst first, and its labels");
    }
  }

  /** A mistyped id or route makes a component of its own, which parts two true neighbours. */
  private void reportRarelyGraded(String source) {
    long[] seen = new long[ids.size()];
    Arrays.setAll(
        seen,
        k ->
            IntStream.range(visits.first[k], visits.first[k + 1])
                .filter(entry -> visits.states[entry] != Grades.BLANK)
                .count());
    List<String> ungraded =
        IntStream.range(0, seen.length).filter(k -> seen[k] == 0).mapToObj(ids::get).toList();
    if (!ungraded.isEmpty()) {
      remarks.doubt(
          "never graded, yet taken as components: "
              + Remarks.few(ungraded)
              + "; if these are subheadings, move them to a column for --route-column");
    }
    List<String> once =
        IntStream.range(0, seen.length).filter(k -> seen[k] == 1).mapToObj(ids::get).toList();
    // Where over a quarter are graded once, that is how the system is inspected, and no slip.
    if (!once.isEmpty() && !oneSurvey && 4 * once.size() <= ids.size()) {
      remarks.doubt("graded only once, so check for a mistyped id: " + Remarks.few(once));
    } else if (2 * once.size() > ids.size() && pairs.rounds.size() > 1 && !oneSurvey) {
      remarks.doubt(
          source
              + ": most components are graded only once, and say nothing of wear; check that"
              + " the ids stay the same between inspections (--id-column)");
    }
  }

  private void reportPendingWork(Present present) {
    List<String> worked =
        IntStream.range(0, ids.size()).filter(present::hasPendingWork).mapToObj(ids::get).toList();
    if (!worked.isEmpty()) {
      remarks.doubt(
          "work is already recorded at or after the last inspection ("
              + pairs.rounds.label(pairs.rounds.size() - 1)
              + ") for "
              + Remarks.few(worked)
              + "; a plan starts from the grades found before that work, so if it is done, give"
              + " them the action 'none' in a file for --fixed");
    }
  }
}
