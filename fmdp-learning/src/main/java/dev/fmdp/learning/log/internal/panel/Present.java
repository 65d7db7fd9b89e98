package dev.fmdp.learning.log.internal.panel;

import dev.fmdp.internal.text.Names;
import dev.fmdp.learning.log.Assumption;
import dev.fmdp.learning.log.LogEntry;
import dev.fmdp.learning.log.internal.grades.Actions;
import dev.fmdp.learning.log.internal.times.Regularity;
import dev.fmdp.learning.log.internal.times.Rounds;
import dev.fmdp.model.Option;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** What a log says of each component now: its newest grade, moved by the work done since. */
public final class Present {
  /** A component that has missed fewer rounds may only be overdue. */
  private static final int FEWEST_MISSED = 3;

  private final Visits visits;
  private final Work work;
  private final Rounds rounds;

  public Present(Work work, Rounds rounds) {
    this.work = work;
    this.rounds = rounds;
    visits = work.visits;
  }

  /** Returns a component's newest state, where it needs no {@link #assumption}. */
  public int state(int k) {
    return visits.states[visits.newest(k)];
  }

  /** Returns the epochs from a component's newest grade to the log's, or NaN if it has none. */
  public double age(int k) {
    int visit = visits.newest(k);
    return visit < 0
        ? Double.NaN
        : visits.timesAreAges ? 0 : rounds.epochs(rounds.newest() - visits.times[visit]);
  }

  /** Returns the time of a component's newest grade, as text. */
  public Optional<String> lastGraded(int k) {
    int visit = visits.newest(k);
    return visit < 0 ? Optional.empty() : Optional.of(rounds.describe(visits.times[visit]));
  }

  /** Returns a component's newest grade as a number; NaN if it is a word, or work has followed. */
  public double measure(int k) {
    int visit = visits.newest(k);
    return visit < 0
            || assumption(k).filter(other -> other.state() != visits.states[visit]).isPresent()
        ? Double.NaN
        : visits.measures[visit];
  }

  /** Returns how many epochs before the newest grade in the log a component was new, or NaN. */
  public double sinceNew(int k) {
    int entry = visits.first[k];
    return entry < visits.first[k + 1] && visits.origins.get(entry)
        ? rounds.epochs(rounds.newest() - visits.times[entry])
        : Double.NaN;
  }

  /**
   * Returns the components that have left regular rounds: they have had no entry of any kind for
   * longer than almost any component stays away and still comes back.
   */
  public BitSet retired(Pairs pairs) {
    BitSet retired = new BitSet();
    if (!(visits.regular || pairs.keptToRounds())
        || visits.timesAreAges
        || pairs.available() == 0) {
      return retired;
    }
    double longest = Math.max(FEWEST_MISSED, pairs.longestUsualGap());
    for (int k = 0; k < visits.components(); k++) {
      retired.set(
          k,
          visits.newest(k) >= 0
              && rounds.epochs(rounds.newest() - visits.times[visits.first[k + 1] - 1])
                  > longest - Regularity.DRIFT);
    }
    return retired;
  }

  /** Returns whether a component has work in the last round that is left out of its state. */
  boolean hasPendingWork(int k) {
    int visit = visits.newest(k);
    for (int entry = Math.max(visit, visits.first[k]); entry < visits.first[k + 1]; entry++) {
      if (visits.actions[entry] != Actions.NONE && !isDone(visit, entry)) {
        return true;
      }
    }
    return false;
  }

  /** Work at an inspection of the last round may be only what was planned there. */
  private boolean isDone(int visit, int entry) {
    return visits.rounds[entry] < rounds.size() - 1
        || visits.done.get(entry)
        || (!visits.regular && entry > visit);
  }

  /** Returns the state to assume, unless the newest grade simply stands. */
  public Optional<Assumption> assumption(int k) {
    int visit = visits.newest(k);
    if (visit < 0) {
      return Optional.of(new Assumption(k, work.stateCount() - 1, "never graded"));
    }
    Visits.StandIn standIn = visits.standIns.get(visit);
    int state = standIn == null ? visits.states[visit] : standIn.state();
    String reason = standIn == null ? "" : standIn.reason();
    if (standIn == null && missedLastRound(k, visit)) {
      reason = "as last graded, in " + rounds.label(visits.rounds[visit]);
    }
    for (int entry = visit; entry < visits.first[k + 1]; entry++) {
      Option option =
          entry == visit
              ? work.option(k, state, visits.actions[entry])
              : work.unseen(k, state, visits.actions[entry]);
      if (option != null && isDone(visit, entry) && work.likeliest(option) != state) {
        state = work.likeliest(option);
        reason = "the likeliest outcome of " + Names.quote(option.action()) + when(entry);
      }
    }
    return reason.isEmpty() ? Optional.empty() : Optional.of(new Assumption(k, state, reason));
  }

  /** A round is labelled by its start, which may be long before an irregular visit. */
  private String when(int entry) {
    return visits.regular
        ? " in " + rounds.label(visits.rounds[entry])
        : (rounds.hasDates() ? " on " : " in ") + rounds.describe(visits.times[entry]);
  }

  /** Where years are staggered, a component may be absent from the last one and not yet be due. */
  private boolean missedLastRound(int k, int visit) {
    return visits.regular
        && !visits.timesAreAges
        && visits.rounds[visit] < rounds.size() - 1
        && (rounds.hasDates() || age(k) > 1 - Regularity.DRIFT);
  }

  /** Returns a component's entries, earliest first, without work that may be only planned. */
  public List<LogEntry> history(int k) {
    List<LogEntry> entries = new ArrayList<>();
    int visit = visits.newest(k);
    for (int entry = visits.first[k]; entry < visits.first[k + 1]; entry++) {
      double now = visits.timesAreAges ? visits.times[visits.first[k + 1] - 1] : rounds.newest();
      boolean isNew = visits.origins.get(entry);
      boolean worked =
          visits.actions[entry] > Actions.NONE && (entry < visit || isDone(visit, entry));
      entries.add(
          new LogEntry(
              rounds.epochs(Math.max(0, now - visits.times[entry])),
              Math.max(-1, visits.states[entry]),
              worked ? work.actionNames.get(visits.actions[entry]) : Option.NONE,
              isNew));
    }
    return entries;
  }
}
