package dev.fmdp.reports.results;

import java.math.BigDecimal;
import java.util.Map;

/**
 * One row of a result table.
 *
 * @param factors the factors that apply to this row, in the table's order
 * @param value NaN if it is missing, or the method refused the run
 * @param halfWidth the value's own 95% interval, or NaN
 */
public record Observation(
    String method,
    Map<String, String> factors,
    String seed,
    String measure,
    double value,
    double halfWidth,
    String unit,
    String status,
    String note) {
  /** Returns the level of a factor, or of {@code method}; it is empty if the row has none. */
  public String level(String factor) {
    return factor.equals("method") ? method : factors.getOrDefault(factor, "");
  }

  /** Returns a factor as a number, or NaN. */
  public double number(String factor) {
    try {
      return new BigDecimal(level(factor)).doubleValue();
    } catch (NumberFormatException text) {
      return Double.NaN;
    }
  }

  Observation as(String otherMethod, Map<String, String> otherFactors) {
    return new Observation(
        otherMethod, otherFactors, seed, measure, value, halfWidth, unit, status, note);
  }

  /** Returns whether the row has a value. */
  public boolean measured() {
    return Double.isFinite(value);
  }
}
