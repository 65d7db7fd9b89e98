package dev.fmdp.learning.log.internal.times;

import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.log.internal.Interval;
import dev.fmdp.learning.log.internal.ReadOptions;
import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.grades.Observations;
import dev.fmdp.model.InvalidInputException;
import java.time.LocalDate;
import java.time.temporal.ChronoField;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Groups a log's times into inspection rounds, and tells which rounds are one step apart. */
public final class Rounds {
  /** Two rounds are one step apart if their middles are within this share of a step of that. */
  private static final double SLACK = 0.45;

  /** A round lasts at most this share of a step, so that it ends before the next is due. */
  private static final double LONGEST_ROUND = 0.9;

  /** More rounds than this a step, and two over, mean that inspections never pause. */
  private static final double MOST_ROUNDS_PER_STEP = 1.5;

  private final Times.Reading reading;
  private final boolean years;
  private final double step;
  private final boolean byCalendarYear;
  private final boolean byPeriod;
  private final double origin;
  private final double newest;
  private final int timeCount;
  private final double[] starts;
  private final double[] middles;
  private final int[] roundOf;

  private Rounds(Times.Reading reading, Observations observations, @Nullable Interval interval) {
    this.reading = reading;
    BitSet graded = new BitSet();
    IntStream.range(0, observations.size())
        .filter(observations::isGraded)
        .forEach(i -> graded.set(observations.time(i)));
    double[] times =
        graded.stream().mapToDouble(code -> reading.values()[code]).distinct().sorted().toArray();
    years = !reading.dates() && Arrays.stream(times).allMatch(Times::isYear);
    step = interval == null ? IntervalEstimator.of(reading, times, observations) : given(interval);
    byCalendarYear = reading.dates() && step == Interval.YEAR && !isWinterSurvey(times);
    int[] atPauses = byCalendarYear ? new int[0] : cutsAtPauses(times);
    // Inspections that go on all the time have no pauses to cut at, and leave too many rounds.
    byPeriod =
        byCalendarYear
            || atPauses.length - 1
                > MOST_ROUNDS_PER_STEP * (times[times.length - 1] - times[0]) / step + 2;
    origin = times[0];
    newest = times[times.length - 1];
    timeCount = times.length;
    int[] cuts = byPeriod ? cutsAtPeriods(times) : atPauses;
    starts = new double[cuts.length - 1];
    middles = new double[starts.length];
    for (int round = 0; round < starts.length; round++) {
      starts[round] = times[cuts[round]];
      middles[round] = (starts[round] + times[cuts[round + 1] - 1]) / 2;
    }
    roundOf = Arrays.stream(reading.values()).mapToInt(this::roundAt).toArray();
  }

  /** Returns the rounds, and refuses dates whose order of day and month would change them. */
  public static Rounds of(
      Times times, Observations observations, ReadOptions options, Remarks remarks) {
    List<Rounds> ways =
        times.readings(options.dateOrder()).stream()
            .map(reading -> new Rounds(reading, observations, options.interval()))
            .toList();
    Rounds rounds = ways.get(0);
    Rounds other = ways.get(ways.size() - 1);
    if (!rounds.isAlike(other)) {
      int code =
          IntStream.range(0, rounds.roundOf.length)
              .filter(c -> rounds.time(c) != other.time(c))
              .findFirst()
              .orElseThrow();
      throw times.error(
          code, "may have the day or the month first; give --date-order dmy or --date-order mdy");
    }
    if (!rounds.hasSameGaps(other)) {
      remarks.note(
          "the dates may have the day or the month first, and were read day first; --date-order"
              + " mdy changes that");
    }
    if (options.interval() == null) {
      rounds.checkLongStep(remarks);
    }
    return rounds;
  }

  /** A step that rounds to two years or more may only mean that the years between are missing. */
  private void checkLongStep(Remarks remarks) {
    if (years ? step > 1 : reading.dates() && step > 1.5 * Interval.YEAR) {
      if (years ? timeCount == 2 : size() == 2 && !byPeriod) {
        throw new InvalidInputException(
            "the only inspections, "
                + label(0)
                + " and "
                + label(1)
                + ", are "
                + step()
                + " apart; if that is one step and no year is missing, say so with --interval");
      }
      remarks.doubt(
          "inspections are usually "
              + step()
              + " apart, so one epoch of the model, its discount and its capacity, is that"
              + " long, and a budget is for that long; --interval sets it");
    }
  }

  private boolean isAlike(Rounds other) {
    return Arrays.equals(roundOf, other.roundOf)
        && step == other.step
        && IntStream.range(0, size())
            .allMatch(
                round ->
                    follows(round) == other.follows(round)
                        && label(round).equals(other.label(round)));
  }

  private boolean hasSameGaps(Rounds other) {
    return IntStream.range(0, roundOf.length)
        .allMatch(
            code ->
                Math.abs(epochs(time(code) - time(0) - other.time(code) + other.time(0)))
                    < Regularity.SECOND_LOOK);
  }

  public boolean hasDates() {
    return reading.dates();
  }

  public boolean hasYears() {
    return years;
  }

  /** Returns the time of the newest grade. */
  public double newest() {
    return newest;
  }

  /** Returns one epoch in the times' own unit, which for dates is the day. */
  public double stepLength() {
    return step;
  }

  /** Returns a length of time in epochs. */
  public double epochs(double length) {
    return length / step;
  }

  /** Returns, by code, a number that orders the times. */
  public int[] ranks() {
    double[] sorted = Arrays.stream(reading.values()).sorted().toArray();
    return Arrays.stream(reading.values())
        .mapToInt(time -> Arrays.binarySearch(sorted, time))
        .toArray();
  }

  public int size() {
    return starts.length;
  }

  public double time(int code) {
    return reading.values()[code];
  }

  /** Returns the last round that starts at or before a time, or -1. */
  public int roundOf(int code) {
    return roundOf[code];
  }

  /** Returns whether a round is one step after the one before it. */
  public boolean follows(int round) {
    if (round == 0) {
      return false;
    }
    if (byPeriod) {
      return period(starts[round]) == period(starts[round - 1]) + 1;
    }
    return Math.abs((middles[round] - middles[round - 1]) / step - 1) < SLACK;
  }

  public String label(int round) {
    if (byCalendarYear) {
      return Words.plain(Times.yearOf(starts[round]));
    }
    return describe(starts[round]);
  }

  public String describe(double time) {
    return reading.dates() ? LocalDate.ofEpochDay((long) time).toString() : Words.plain(time);
  }

  public String step() {
    return Double.isFinite(step)
        ? IntervalEstimator.describe(step, reading.dates(), years)
        : "unknown";
  }

  private double given(Interval interval) {
    if (reading.dates()) {
      return interval.inDays();
    }
    if (!years && interval.unitDays() != 0) {
      throw new InvalidInputException(
          "the log's times are plain numbers, so give --interval as one too, with no unit");
    }
    return years ? interval.inYears() : interval.amount();
  }

  private int roundAt(double time) {
    int found = Arrays.binarySearch(starts, time);
    return found >= 0 ? found : -found - 2;
  }

  /**
   * A survey that runs over New Year is one round, not two. It has dates in November or December
   * and in January or February, and none in at least two of the eight months between.
   */
  private static boolean isWinterSurvey(double[] days) {
    BitSet months = new BitSet();
    Arrays.stream(days)
        .forEach(day -> months.set(LocalDate.ofEpochDay((long) day).getMonthValue()));
    return (months.get(11) || months.get(12))
        && (months.get(1) || months.get(2))
        && months.get(3, 11).cardinality() < 7;
  }

  private int[] cutsAtPeriods(double[] times) {
    return IntStream.rangeClosed(0, times.length)
        .filter(i -> i == 0 || i == times.length || period(times[i]) != period(times[i - 1]))
        .toArray();
  }

  /** Numbers the calendar's years, quarters or months, or else whole steps from the first time. */
  private long period(double time) {
    if (reading.dates() && step % Interval.MONTH == 0) {
      return LocalDate.ofEpochDay((long) time).getLong(ChronoField.PROLEPTIC_MONTH)
          / Math.round(step / Interval.MONTH);
    }
    return (long) ((time - origin) / step);
  }

  /**
   * Returns the index of each round's first time, and then the number of times. This is divisive
   * clustering: split at the longest pauses first, until no round is too long or holds a pause of
   * over half a step.
   */
  private int[] cutsAtPauses(double[] times) {
    TreeSet<Integer> cuts = new TreeSet<>(List.of(0, times.length));
    List<Integer> pauses =
        IntStream.range(1, times.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> times[i - 1] - times[i]))
            .toList();
    for (int i : pauses) {
      double length = times[cuts.tailSet(i).first() - 1] - times[cuts.headSet(i).last()];
      if (times[i] - times[i - 1] > step / 2 || length > LONGEST_ROUND * step) {
        cuts.add(i);
      }
    }
    return cuts.stream().mapToInt(Integer::intValue).toArray();
  }
}
