package dev.fmdp.benchmarks.jmh;

import dev.fmdp.benchmarks.Measurement;

/** Ratios of independent measurements. */
final class Ratios {
  private Ratios() {}

  /**
   * Returns {@code scale} times the ratio. If both have intervals, its own is by the delta method:
   * the relative half-widths add in quadrature.
   */
  static Measurement of(
      String measure, Measurement top, Measurement bottom, double scale, String unit) {
    double ratio = scale * top.value() / bottom.value();
    double spread = Math.hypot(relativeHalfWidth(top), relativeHalfWidth(bottom));
    Measurement result = Measurement.of(measure, ratio, unit);
    return Double.isFinite(spread) ? result.withHalfWidth(ratio * spread) : result;
  }

  private static double relativeHalfWidth(Measurement measurement) {
    return measurement.halfWidth().orElse(Double.NaN) / measurement.value();
  }
}
