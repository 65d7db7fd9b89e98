package dev.fmdp.learning.log.internal.times;

import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.log.internal.Interval;
import dev.fmdp.learning.log.internal.grades.Observations;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Estimates the usual time between inspections from how soon each component is seen again. */
final class IntervalEstimator {
  private static final double[] USUAL_DAYS = {
    1,
    7,
    14,
    Interval.MONTH,
    2 * Interval.MONTH,
    3 * Interval.MONTH,
    4 * Interval.MONTH,
    6 * Interval.MONTH
  };

  /** A median wait within this share of a year is a year: a yearly survey may move by months. */
  private static final double YEARLY_TOLERANCE = 0.3;

  /** A wait within this share of a usual one is taken for it: 28 days are 8% short of a month. */
  private static final double USUAL_TOLERANCE = 0.12;

  /** A wait this many times shorter than the median is a second look within one round. */
  private static final int SECOND_LOOK = 20;

  /** The usual wait is the shortest that has this share; a few early visits do not set the step. */
  private static final double COMMON = 0.3;

  /** Waits up to this multiple of the shortest are one step; a missed inspection makes it 2. */
  private static final float ONE_STEP = 1.75f;

  private IntervalEstimator() {}

  /** Returns the step in the reading's unit, or infinity if nothing shows one. */
  static double of(Times.Reading reading, double[] distinct, Observations observations) {
    double revisit = typicalWait(waits(reading, distinct, observations), reading.dates());
    if (reading.dates()) {
      return Double.isFinite(revisit) ? nearestUsual(revisit) : Interval.YEAR;
    }
    boolean whole =
        Arrays.stream(distinct).allMatch(time -> time == Math.rint(time) && Math.abs(time) < 1e15);
    if (Double.isInfinite(revisit) && Arrays.stream(distinct).allMatch(Times::isYear)) {
      // A survey that is spread over some years says nothing of the time between visits.
      return 1;
    }
    if (whole && Double.isInfinite(revisit)) {
      BigInteger divisor = BigInteger.ZERO;
      for (double time : distinct) {
        divisor = divisor.gcd(BigInteger.valueOf((long) (time - distinct[0])));
      }
      return Math.max(1, divisor.doubleValue());
    }
    return revisit;
  }

  /** Returns the median of the waits that are one step, neither second looks nor missed rounds. */
  private static double typicalWait(NavigableMap<Float, Integer> waits, boolean dates) {
    if (waits.isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    float median = quantile(waits, 0.5);
    if (dates && Math.abs(median / Interval.YEAR - 1) < YEARLY_TOLERANCE) {
      return Interval.YEAR;
    }
    NavigableMap<Float, Integer> real = waits.tailMap(median / SECOND_LOOK, true);
    double needed = COMMON * total(real);
    // A window from each wait to ONE_STEP times it slides up until it holds enough.
    Iterator<Map.Entry<Float, Integer>> ahead = real.entrySet().iterator();
    Map.Entry<Float, Integer> next = ahead.next();
    double held = 0;
    for (Map.Entry<Float, Integer> shortest : real.entrySet()) {
      float longest = ONE_STEP * shortest.getKey();
      while (next != null && next.getKey() <= longest) {
        held += next.getValue();
        next = ahead.hasNext() ? ahead.next() : null;
      }
      if (held >= needed) {
        // The window may have only just reached the common waits, so it moves to their median.
        float middle = quantile(real.subMap(shortest.getKey(), true, longest, true), 0.5);
        return quantile(real.subMap(shortest.getKey(), true, ONE_STEP * middle, true), 0.5);
      }
      held -= shortest.getValue();
    }
    return median;
  }

  private static double total(Map<Float, Integer> waits) {
    return waits.values().stream().mapToDouble(Integer::doubleValue).sum();
  }

  /** Returns how often each wait occurs between two successive grades of one component. */
  private static NavigableMap<Float, Integer> waits(
      Times.Reading reading, double[] distinct, Observations observations) {
    int[] rank =
        Arrays.stream(reading.values())
            .mapToInt(time -> Arrays.binarySearch(distinct, time))
            .toArray();
    // Each visit is its component above its time's rank, so one sort orders them by both.
    long[] visits = new long[observations.size()];
    int count = 0;
    for (int i = 0; i < visits.length; i++) {
      if (observations.isGraded(i)) {
        visits[count++] = (long) observations.component(i) << 32 | rank[observations.time(i)];
      }
    }
    Arrays.sort(visits, 0, count);
    Map<Float, Integer> waits = new HashMap<>();
    for (int i = 1; i < count; i++) {
      if (visits[i] != visits[i - 1] && visits[i] >> 32 == visits[i - 1] >> 32) {
        waits.merge(
            (float) (distinct[(int) visits[i]] - distinct[(int) visits[i - 1]]), 1, Integer::sum);
      }
    }
    return new TreeMap<>(waits);
  }

  private static float quantile(Map<Float, Integer> ascending, double share) {
    double left = share * total(ascending);
    float value = 0;
    for (Map.Entry<Float, Integer> entry : ascending.entrySet()) {
      value = entry.getKey();
      left -= entry.getValue();
      if (left <= 0) {
        break;
      }
    }
    return value;
  }

  private static double nearestUsual(double days) {
    if (days > (1 - YEARLY_TOLERANCE) * Interval.YEAR) {
      return Math.rint(days / Interval.YEAR) * Interval.YEAR;
    }
    return Arrays.stream(USUAL_DAYS)
        .filter(usual -> Math.abs(days / usual - 1) < USUAL_TOLERANCE)
        .findFirst()
        .orElse(days);
  }

  static String describe(double step, boolean dates, boolean years) {
    if (years || (dates && step % Interval.YEAR == 0)) {
      return amount(dates ? step / Interval.YEAR : step, "year");
    }
    if (!dates) {
      return Words.plain(Double.parseDouble(Float.toString((float) step)));
    }
    return step % Interval.MONTH == 0
        ? amount(step / Interval.MONTH, "month")
        : amount(step, "day");
  }

  private static String amount(double number, String unit) {
    return Words.plain(number) + " " + unit + (number == 1 ? "" : "s");
  }
}
