package dev.fmdp.reports.chart;

import dev.fmdp.reports.output.Numbers;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;

/** A logarithmic axis: its ends, and the levels that get a label and a grid line. */
record LogScale(double min, double max, List<Double> ticks) {
  /** As many labels as fit along the shorter side of a chart. */
  private static final int MOST_TICKS = 9;

  /** Ticks at 1, 2 and 5 stay near {@link #MOST_TICKS} while the ends differ by less than this. */
  private static final double SHORT_AXIS = 400;

  /** Absorbs the rounding of powers and logarithms. */
  private static final double ROUNDING = 1e-9;

  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

  /** Spans two positive values, with ticks at 1, 2 and 5 or, on a long axis, at powers of ten. */
  static LogScale spanning(double low, double high) {
    int first = (int) Math.floor(Math.log10(low));
    int last = Math.max(first + 1, (int) Math.ceil(Math.log10(high)));
    int stride = (last - first + MOST_TICKS - 1) / MOST_TICKS;
    List<Integer> multiples = high / low < SHORT_AXIS ? List.of(1, 2, 5) : List.of(1);
    TreeSet<Double> ticks = new TreeSet<>();
    for (int power = Math.floorDiv(first, stride) * stride;
        power < last + stride;
        power += stride) {
      for (int multiple : multiples) {
        ticks.add(Math.pow(10, power) * multiple);
      }
    }
    double min = Objects.requireNonNullElse(ticks.floor(low), low);
    // The top must be a higher tick than the bottom, even if all values are equal.
    double max = Objects.requireNonNullElse(ticks.ceiling(Math.max(high, 1.01 * min)), high);
    return new LogScale(min, max, List.copyOf(ticks.subSet(min, true, max, true)));
  }

  /** Labels a tick, and leaves other levels blank. */
  String label(double level) {
    if (ticks.stream().noneMatch(tick -> Math.abs(level / tick - 1) < ROUNDING)) {
      return " ";
    }
    // From 0.001 to 1,000,000, plain digits are as short as a power of ten.
    if (min >= 1e-3 && max <= 1e6) {
      return Numbers.brief(level);
    }
    int power = (int) Math.floor(Math.log10(level) + ROUNDING);
    long multiple = Math.round(level / Math.pow(10, power));
    StringBuilder label = new StringBuilder(multiple == 1 ? "10" : multiple + "×10");
    Integer.toString(power)
        .chars()
        .forEach(digit -> label.append(digit == '-' ? '⁻' : SUPERSCRIPTS.charAt(digit - '0')));
    return label.toString();
  }
}
