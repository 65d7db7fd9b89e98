package dev.fmdp.learning.log;

import dev.fmdp.internal.text.Words;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** Works out the time between inspections from how soon each component is seen again. */
final class Cadence {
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

  /** Whole numbers this close together count inspections, rather than measure time. */
  private static final int COUNTING = 4;

  private Cadence() {}

  /** Returns the step in the reading's unit, or infinity if nothing shows one. */
  static double of(Times.Reading reading, double[] distinct, Observations observations) {
    double revisit = revisit(reading, distinct, observations);
    if (reading.dates) {
      return Double.isFinite(revisit) ? nearestUsual(revisit) : Interval.YEAR;
    }
    boolean whole =
        Arrays.stream(distinct).allMatch(time -> time == Math.rint(time) && Math.abs(time) < 1e15);
    if (whole
        && (revisit <= COUNTING
            || Double.isInfinite(revisit)
            || Arrays.stream(distinct).allMatch(Times::isYear))) {
      BigInteger divisor = BigInteger.ZERO;
      for (double time : distinct) {
        divisor = divisor.gcd(BigInteger.valueOf((long) (time - distinct[0])));
      }
      return Math.max(1, divisor.doubleValue());
    }
    return revisit;
  }

  /**
   * Returns the shortest common wait between two grades of one component. Longer waits are missed
   * inspections, and a few much shorter ones are second looks within a round.
   */
  private static double revisit(
      Times.Reading reading, double[] distinct, Observations observations) {
    int[] rank =
        Arrays.stream(reading.values)
            .mapToInt(time -> Arrays.binarySearch(distinct, time))
            .toArray();
    long[] visits = new long[observations.size()];
    int count = 0;
    for (int i = 0; i < visits.length; i++) {
      if (observations.isGraded(i)) {
        visits[count++] = (long) observations.component(i) << 32 | rank[observations.time(i)];
      }
    }
    Arrays.sort(visits, 0, count);
    TreeMap<Float, Integer> waits = new TreeMap<>();
    for (int i = 1; i < count; i++) {
      if (visits[i] != visits[i - 1] && visits[i] >> 32 == visits[i - 1] >> 32) {
        waits.merge(
            (float) (distinct[(int) visits[i]] - distinct[(int) visits[i - 1]]), 1, Integer::sum);
      }
    }
    if (waits.isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    float middle = quantile(waits, 0.5);
    // The date of a yearly survey may move by months.
    if (reading.dates && Math.abs(middle / Interval.YEAR - 1) < 0.3) {
      return Interval.YEAR;
    }
    float shortest = quantile(waits.tailMap(middle / 20, true), 0.1);
    return quantile(waits.subMap(shortest, true, 1.75f * shortest, true), 0.5);
  }

  private static float quantile(Map<Float, Integer> ascending, double share) {
    double left = share * ascending.values().stream().mapToDouble(Integer::doubleValue).sum();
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
    if (days > 0.7 * Interval.YEAR) {
      return Math.rint(days / Interval.YEAR) * Interval.YEAR;
    }
    return Arrays.stream(USUAL_DAYS)
        .filter(usual -> Math.abs(days / usual - 1) < 0.12)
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
