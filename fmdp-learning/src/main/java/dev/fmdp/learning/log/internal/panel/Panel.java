package dev.fmdp.learning.log.internal.panel;

import dev.fmdp.internal.text.Names;
import dev.fmdp.learning.log.LogFormat;
import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.components.Site;
import dev.fmdp.learning.log.internal.grades.Actions;
import dev.fmdp.learning.log.internal.grades.Grades;
import dev.fmdp.learning.log.internal.grades.Observations;
import dev.fmdp.learning.log.internal.scan.Origins;
import dev.fmdp.learning.log.internal.scan.RawLog;
import dev.fmdp.learning.log.internal.times.Regularity;
import dev.fmdp.learning.log.internal.times.Rounds;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Template;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Sorts observations into each component's {@link Visits}. A grade that repeats a visit's time, as
 * one that is carried forward does, counts once, and two that disagree are a conflict.
 */
public final class Panel {
  /** Conflicts beyond this number, and beyond a tenth of the log, show that it was misread. */
  private static final int TOLERATED_CONFLICTS = 5;

  private final Observations observations;
  private final Rounds rounds;
  private final List<Site> line;
  private final Template template;
  private final LogFormat.@Nullable Readings readings;
  private final Remarks remarks;
  private final int[] placeOf;

  /** The observations by component and time, and where each component's begin. */
  private final int[] order;

  private final int[] begin;
  private final Visits visits;
  private final double[] origins;
  private final int firstOfWork;
  private int entries;
  private long repeats;
  private long combined;
  private long conflicts;
  private String firstConflict = "";

  private Panel(RawLog raw, Rounds rounds, List<Site> line, LogFormat.@Nullable Readings readings) {
    observations = raw.observations;
    remarks = raw.remarks;
    template = raw.template();
    this.rounds = rounds;
    this.line = line;
    this.readings = readings;
    placeOf = new int[line.size()];
    for (int k = 0; k < placeOf.length; k++) {
      placeOf[line.get(k).number()] = k;
    }
    begin = new int[line.size() + 1];
    order = sort();
    firstOfWork = raw.firstOfWork;
    origins = IntStream.range(0, line.size()).mapToDouble(k -> origin(k, raw.origins)).toArray();
    int aged = (int) Arrays.stream(origins).filter(Double::isFinite).count();
    visits = new Visits(line.size(), order.length + aged, aged == 0 && isRegular());
    visits.timesAreAges = raw.timesAreAges;
  }

  /** Returns when a component was new, if that was before its first known grade; or NaN. */
  private double origin(int k, Origins all) {
    double first = Double.NaN;
    for (int place = begin[k]; place < begin[k + 1]; place++) {
      first = Double.isNaN(first) && observations.state(order[place]) >= 0 ? timeAt(place) : first;
      double origin = all.of(order[place], rounds, remarks);
      if (!Double.isNaN(origin)) {
        return origin < first ? origin : Double.NaN;
      }
    }
    return Double.NaN;
  }

  /** Returns the visits; {@code readings} is null if several at one visit are not combined. */
  public static Visits of(
      RawLog raw, Rounds rounds, List<Site> line, LogFormat.@Nullable Readings readings) {
    Panel panel = new Panel(raw, rounds, line, readings);
    for (int k = 0; k < line.size(); k++) {
      panel.gather(k);
    }
    panel.reportDuplicates();
    raw.components.zeroTwins().forEach(twins -> panel.requireDistinct(twins.get(0), twins.get(1)));
    return panel.visits;
  }

  /** A counting sort by component, and then a sort of each one's by the rank of their times. */
  private int[] sort() {
    int size = observations.size();
    for (int i = 0; i < size; i++) {
      begin[placeOf[observations.component(i)] + 1]++;
    }
    Arrays.parallelPrefix(begin, Integer::sum);
    int[] free = begin.clone();
    int[] rank = rounds.ranks();
    long[] keys = new long[size];
    for (int i = 0; i < size; i++) {
      keys[free[placeOf[observations.component(i)]]++] =
          (long) rank[observations.time(i)] << 32 | i;
    }
    for (int k = 0; k < line.size(); k++) {
      Arrays.sort(keys, begin[k], begin[k + 1]);
    }
    return Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
  }

  private double timeAt(int place) {
    return rounds.time(observations.time(order[place]));
  }

  private int roundAt(int place) {
    return rounds.roundOf(observations.time(order[place]));
  }

  private boolean isRegular() {
    Regularity regularity = new Regularity(rounds.hasDates());
    for (int k = 0; k < line.size(); k++) {
      double before = Double.NaN;
      for (int place = begin[k]; place < begin[k + 1]; place++) {
        if (observations.isGraded(order[place])) {
          double time = timeAt(place);
          if (time > before) {
            regularity.add(rounds.epochs(time - before));
          }
          before = time;
        }
      }
    }
    return regularity.holds();
  }

  private void gather(int k) {
    int start = begin[k];
    if (!Double.isNaN(origins[k])) {
      int entry = open(start, 0);
      visits.times[entry] = origins[k];
      visits.states[entry] = (byte) (template.states().size() - 1);
      visits.origins.set(entry);
      // Work from before then was on a forerunner.
      while (timeAt(start) <= origins[k]) {
        start++;
      }
    }
    for (int from = start, to; from < begin[k + 1]; from = to) {
      to = from + 1;
      boolean graded = observations.isGraded(order[from]);
      while (to < begin[k + 1]
          && (timeAt(to) == timeAt(from) || (graded && isSecondLook(from, to)))) {
        graded |= observations.isGraded(order[to++]);
      }
      int entry = graded ? open(from, roundAt(from)) : entryOfWork(k, from, to);
      if (graded) {
        putGrade(k, entry, from, to);
        visits.measures[entry] = measure(entry, from, to);
      }
      for (int place = from; entry >= 0 && place < to; place++) {
        putAction(k, entry, order[place]);
      }
    }
    visits.first[k + 1] = entries;
  }

  private float measure(int entry, int from, int to) {
    float sum = 0;
    int count = 0;
    for (int place = from; place < to; place++) {
      if (observations.state(order[place]) == visits.states[entry]) {
        sum += Float.intBitsToFloat(observations.fingerprint(order[place]));
        count++;
      }
    }
    return sum / count;
  }

  private boolean isSecondLook(int from, int place) {
    return visits.regular
        && rounds.hasDates()
        && roundAt(place) == roundAt(from)
        && rounds.epochs(timeAt(place) - timeAt(from)) < Regularity.SECOND_LOOK;
  }

  private int open(int place, int round) {
    visits.times[entries] = timeAt(place);
    visits.rounds[entries] = round;
    visits.states[entries] = Grades.BLANK;
    visits.actions[entries] = Actions.NONE;
    return entries++;
  }

  /**
   * Work belongs to the round of the visit before it, and in regular rounds counts as done at that
   * visit. Returns -1 for work before the first round.
   */
  private int entryOfWork(int k, int from, int to) {
    int round = roundAt(from);
    int roundBefore = entries > visits.first[k] ? visits.rounds[entries - 1] : -1;
    for (int later = to; roundBefore < round && later < begin[k + 1]; later++) {
      if (observations.isGraded(order[later])) {
        round -= roundAt(later) == round ? 1 : 0;
        break;
      }
    }
    if (round < 0) {
      return Double.isNaN(origins[k]) ? -1 : open(from, 0);
    }
    return visits.regular && round == roundBefore ? entries - 1 : open(from, round);
  }

  private void putGrade(int k, int entry, int from, int to) {
    if (to == from + 1) {
      visits.states[entry] = observations.state(order[from]);
      return;
    }
    int[] known =
        Arrays.stream(order, from, to).filter(index -> observations.state(index) >= 0).toArray();
    repeats +=
        Arrays.stream(order, from, to).filter(observations::isGraded).count()
            - Math.max(1, known.length);
    if (known.length == 0) {
      visits.states[entry] = Grades.UNKNOWN;
    } else if (readings != null) {
      combined += known.length > 1 ? 1 : 0;
      visits.states[entry] =
          (byte) Readings.combine(readings, known, observations, template.grades());
    } else {
      visits.states[entry] = observations.state(known[0]);
      for (int i = 1; i < known.length; i++) {
        compare(k, entry, known[0], known[i]);
      }
      if (visits.states[entry] == Grades.CONFLICT) {
        visits.standIns.put(entry, standIn(known));
      }
    }
  }

  private void compare(int k, int entry, int first, int other) {
    int round = visits.rounds[entry];
    if (observations.state(other) != observations.state(first)) {
      visits.states[entry] = Grades.CONFLICT;
      if (conflicts++ == 0) {
        firstConflict = twoGrades(first, other, k, round);
      }
      remarks.warn(
          "conflicting grades",
          () ->
              twoGrades(first, other, k, round)
                  + "; neither was used for fitting, but --readings would combine them");
    } else if (observations.fingerprint(first) == observations.fingerprint(other)) {
      repeats++;
    } else {
      remarks.warn(
          "inspections with two grades of one state",
          () -> twoGrades(first, other, k, round) + "; they count once");
    }
  }

  /** The worst of the newest grades. */
  private Visits.StandIn standIn(int[] known) {
    double newest = rounds.time(observations.time(known[known.length - 1]));
    int state =
        Arrays.stream(known)
            .filter(index -> rounds.time(observations.time(index)) == newest)
            .map(observations::state)
            .min()
            .orElseThrow();
    String which = rounds.time(observations.time(known[0])) == newest ? "worse" : "newer";
    return new Visits.StandIn(state, "the " + which + " of two conflicting grades");
  }

  private void reportDuplicates() {
    if (repeats > 0) {
      remarks.note(
          Remarks.count(repeats, "repeated grade")
              + " counted once; a grade with the time of an earlier one is not a new visit");
    }
    if (combined > 0) {
      remarks.note(
          Remarks.count(combined, "visit")
              + " had several readings, of which the "
              + (readings == LogFormat.Readings.WORST ? "worst" : "mean")
              + " was taken");
    }
    if (conflicts > TOLERATED_CONFLICTS && conflicts > observations.size() / 10) {
      throw new InvalidInputException(
          firstConflict
              + ". With "
              + conflicts
              + " such conflicts, either a visit has several readings (--readings worst, or"
              + " --readings mean), or ids repeat between routes (--route-column, --id-column), or"
              + " the times are too coarse (--time-column)");
    }
  }

  private String twoGrades(int first, int second, int k, int round) {
    return observations.place(second)
        + ": "
        + Names.quote(line.get(k).id())
        + " has two different grades for "
        + (visits.regular
            ? rounds.label(round)
            : rounds.describe(rounds.time(observations.time(first))))
        + ", which mean "
        + template.states().get(observations.state(second))
        + " here and "
        + template.states().get(observations.state(first))
        + " at "
        + observations.place(first);
  }

  private void putAction(int k, int entry, int index) {
    short action = observations.action(index);
    if (action == Actions.NONE || action == visits.actions[entry]) {
      return;
    }
    if (visits.actions[entry] == Actions.NONE) {
      visits.done.set(
          entry,
          index >= firstOfWork
              || rounds.time(observations.time(index))
                  > visits.times[entry] + Regularity.SECOND_LOOK * rounds.stepLength());
      visits.actions[entry] = action;
      return;
    }
    visits.actions[entry] = Actions.UNKNOWN;
    remarks.warn(
        "conflicting actions",
        () ->
            observations.place(index)
                + ": "
                + Names.quote(line.get(k).id())
                + " has two different actions after the inspection of "
                + rounds.label(visits.rounds[entry])
                + "; what followed was not used");
  }

  /** Ids such as 007 and 7 that never meet in a round are probably one that lost its zeros. */
  private void requireDistinct(Site padded, Site bare) {
    int[] others = roundsVisited(bare).toArray();
    if (roundsVisited(padded).noneMatch(round -> Arrays.binarySearch(others, round) >= 0)) {
      throw new InvalidInputException(
          "the ids "
              + Names.quote(padded.id())
              + " and "
              + Names.quote(bare.id())
              + " never occur in the same inspection, so a spreadsheet may have dropped leading"
              + " zeros; write each id one way");
    }
  }

  private IntStream roundsVisited(Site site) {
    int k = placeOf[site.number()];
    return IntStream.range(visits.first[k], visits.first[k + 1])
        .filter(entry -> visits.states[entry] != Grades.BLANK)
        .map(entry -> visits.rounds[entry]);
  }
}
