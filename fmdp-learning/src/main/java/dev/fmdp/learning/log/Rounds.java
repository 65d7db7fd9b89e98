package dev.fmdp.learning.log;

import dev.fmdp.internal.text.Words;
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
final class Rounds {
  /** Two rounds are one step apart if their middles are within this share of a step of that. */
  private static final double SLACK = 0.45;

  private final Times.Reading reading;
  private final boolean years;
  private final double step;
  private final boolean byCalendarYear;
  private final boolean byPeriod;
  private final double origin;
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
        graded.stream().mapToDouble(code -> reading.values[code]).distinct().sorted().toArray();
    years = !reading.dates && Arrays.stream(times).allMatch(Times::isYear);
    step = interval == null ? Cadence.of(reading, times, observations) : given(interval);
    byCalendarYear = reading.dates && step == Interval.YEAR && !isWinterSurvey(times);
    int[] atPauses = byCalendarYear ? new int[0] : cutsAtPauses(times);
    // Inspections that go on all the time have no pauses to cut at, and leave too many rounds.
    byPeriod =
        byCalendarYear
            || atPauses.length - 1 > 1.5 * (times[times.length - 1] - times[0]) / step + 2;
    origin = times[0];
    int[] cuts = byPeriod ? cutsAtPeriods(times) : atPauses;
    starts = new double[cuts.length - 1];
    middles = new double[starts.length];
    for (int round = 0; round < starts.length; round++) {
      starts[round] = times[cuts[round]];
      middles[round] = (starts[round] + times[cuts[round + 1] - 1]) / 2;
    }
    roundOf = Arrays.stream(reading.values).mapToInt(this::roundAt).toArray();
  }

  /** Returns the rounds, and refuses dates whose order of day and month would change them. */
  static Rounds of(Times times, Observations observations, LogFormat format) {
    List<Rounds> ways =
        times.readings(format.dateOrder).stream()
            .map(reading -> new Rounds(reading, observations, format.interval))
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
    return rounds;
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

  int size() {
    return starts.length;
  }

  double time(int code) {
    return reading.values[code];
  }

  /** Returns the last round that starts at or before a time, or -1. */
  int roundOf(int code) {
    return roundOf[code];
  }

  /** Returns whether a round is one step after the one before it. */
  boolean follows(int round) {
    if (round == 0) {
      return false;
    }
    if (byPeriod) {
      return period(starts[round]) == period(starts[round - 1]) + 1;
    }
    return Math.abs((middles[round] - middles[round - 1]) / step - 1) < SLACK;
  }

  String label(int round) {
    if (byCalendarYear) {
      return Words.plain(Times.yearOf(starts[round]));
    }
    return reading.dates
        ? LocalDate.ofEpochDay((long) starts[round]).toString()
        : Words.plain(starts[round]);
  }

  String step() {
    return Double.isFinite(step) ? Cadence.describe(step, reading.dates, years) : "unknown";
  }

  /** Returns whether a step spans several years, so that years between may have been missed. */
  boolean skipsYears() {
    return years ? step > 1 : reading.dates && step > 1.5 * Interval.YEAR;
  }

  private double given(Interval interval) {
    if (reading.dates) {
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

  /** A survey that runs over New Year and rests in another season is one round, not two. */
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
    if (reading.dates && step % Interval.MONTH == 0) {
      return LocalDate.ofEpochDay((long) time).getLong(ChronoField.PROLEPTIC_MONTH)
          / Math.round(step / Interval.MONTH);
    }
    return (long) ((time - origin) / step);
  }

  /**
   * Cuts at the longest pauses first, until no round lasts a step or pauses for over half of one.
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
      if (times[i] - times[i - 1] > step / 2 || length > 0.9 * step) {
        cuts.add(i);
      }
    }
    return cuts.stream().mapToInt(Integer::intValue).toArray();
  }
}
