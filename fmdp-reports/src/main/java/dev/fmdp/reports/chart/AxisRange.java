package dev.fmdp.reports.chart;

import dev.fmdp.reports.results.Estimate;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/** The values that a chart's vertical axis spans. */
record AxisRange(double bottom, double top) {
  /** How far intervals may stretch a logarithmic axis, as a factor. */
  private static final double STRETCH = 2;

  /** On a linear axis, an interval from this many seeds is always shown whole. */
  private static final int ENOUGH_SEEDS = 5;

  /** Values within this share of each other differ by rounding, which the axis must not magnify. */
  private static final double FLAT = 1e-6;

  /** An axis whose top is over this many times its bottom loses little by starting at zero. */
  private static final double NEAR_ZERO = 3;

  /**
   * Spans the means, and the intervals as far as is reasonable. One from very few seeds runs off
   * the chart, since making room for it would flatten everything else.
   */
  static AxisRange of(Chart chart) {
    DoubleSummaryStatistics means =
        DoubleStream.concat(
                chart.points().mapToDouble(Estimate::mean),
                chart.reference().stream().mapToDouble(Chart.Reference::level))
            .summaryStatistics();
    double low =
        Math.min(means.getMin(), chart.points().mapToDouble(Estimate::low).min().orElseThrow());
    double high =
        Math.max(means.getMax(), chart.points().mapToDouble(Estimate::high).max().orElseThrow());
    if (chart.y().logarithmic()) {
      return new AxisRange(
          Math.max(low, means.getMin() / STRETCH), Math.min(high, means.getMax() * STRETCH));
    }
    double room = Math.max(Math.abs(means.getMin()), Math.abs(means.getMax())) / 2;
    double floor = means.getMin() >= 0 ? Math.max(0, means.getMin() - room) : means.getMin() - room;
    DoubleSummaryStatistics ends =
        chart
            .points()
            .filter(point -> point.count() >= ENOUGH_SEEDS)
            .flatMapToDouble(point -> DoubleStream.of(point.low(), point.high()))
            .summaryStatistics();
    ends.accept(Math.max(low, floor));
    ends.accept(Math.min(high, means.getMax() + room));
    AxisRange shown = new AxisRange(ends.getMin(), ends.getMax());
    boolean flat = shown.top - shown.bottom <= FLAT * Math.abs(shown.top);
    return flat || shown.bottom < shown.top / NEAR_ZERO ? shown.withZero() : shown;
  }

  AxisRange withZero() {
    return bottom == 0 && top == 0
        ? new AxisRange(0, 1)
        : new AxisRange(Math.min(0, bottom), Math.max(0, top));
  }
}
