package dev.fmdp.benchmarks;

import java.util.Map;
import java.util.OptionalDouble;

/** One number that a run measured: a row of the result table. Immutable. */
public final class Measurement {
  private final String measure;
  private final double value;
  private final String unit;
  private final OptionalDouble halfWidth;
  private final Factors factors;
  private final String note;

  private Measurement(
      String measure,
      double value,
      String unit,
      OptionalDouble halfWidth,
      Factors factors,
      String note) {
    this.measure = measure;
    this.value = value;
    this.unit = unit;
    this.halfWidth = halfWidth;
    this.factors = factors;
    this.note = note;
  }

  /**
   * Returns a measurement.
   *
   * @param measure what was measured, such as {@code policy-loss}
   * @param value the number; the table records one that is not finite as missing
   * @param unit the unit for a chart's axis, such as {@code s} or {@code %}, or the empty string
   */
  public static Measurement of(String measure, double value, String unit) {
    return new Measurement(measure, value, unit, OptionalDouble.empty(), Factors.NONE, "");
  }

  /** Records the half-width of the value's own 95% interval. */
  public Measurement withHalfWidth(double halfWidth) {
    return new Measurement(measure, value, unit, OptionalDouble.of(halfWidth), factors, note);
  }

  /** Sets a factor that varies within the run, such as the epoch of a point on a curve. */
  public Measurement at(String factor, Object level) {
    return new Measurement(measure, value, unit, halfWidth, factors.with(factor, level), note);
  }

  /** Adds a remark, such as why the value is missing. */
  public Measurement withNote(String note) {
    return new Measurement(measure, value, unit, halfWidth, factors, note);
  }

  /** Returns what was measured. */
  public String measure() {
    return measure;
  }

  /** Returns the number. */
  public double value() {
    return value;
  }

  /** Returns the unit, or the empty string. */
  public String unit() {
    return unit;
  }

  /** Returns the half-width of the value's own 95% interval, if it has one. */
  public OptionalDouble halfWidth() {
    return halfWidth;
  }

  /** Returns the factors that vary within the run, as text. */
  public Map<String, String> factors() {
    return factors.values();
  }

  /** Returns the remark, or the empty string. */
  public String note() {
    return note;
  }

  @Override
  public String toString() {
    return (measure + " " + factors() + " = " + value + " " + unit).strip();
  }
}
