package dev.fmdp.reports.study;

import static dev.fmdp.internal.results.ResultFormat.MEASURE;
import static dev.fmdp.internal.results.ResultFormat.METHOD;
import static dev.fmdp.internal.results.ResultFormat.UNIT;

import dev.fmdp.reports.chart.Chart;
import dev.fmdp.reports.chart.Chart.Axis;
import dev.fmdp.reports.chart.Chart.Reference;
import dev.fmdp.reports.chart.Chart.Series;
import dev.fmdp.reports.results.Estimate;
import dev.fmdp.reports.results.Observations;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One measure as charts: against one factor, with a series per method, and a chart for each
 * combination of the other factors. What is not set is chosen from the data.
 */
final class Figure {
  /** An axis of positive values is logarithmic once its ends differ by this factor. */
  private static final double WIDE_RANGE = 50;

  /** Sizes and epochs are usually chosen in ratios, so their axis turns logarithmic sooner. */
  private static final double WIDE_RANGE_ACROSS = 20;

  private final String name;
  private final Observations rows;
  private final String measure;
  private String title;
  private String quantity;
  private String axis;
  private double wideRange = WIDE_RANGE;
  private Optional<Reference> reference = Optional.empty();

  /** Starts a figure of rows that have one measure; {@code name} starts its charts' file names. */
  Figure(String name, Observations rows) {
    this.name = name;
    this.rows = rows;
    measure = rows.measured().levels(MEASURE).stream().findFirst().orElse("value");
    title = Labels.heading(measure);
    quantity = title;
    List<String> varying =
        rows.factors().stream().filter(factor -> rows.levels(factor).size() > 1).toList();
    axis =
        varying.stream()
            .filter(rows::isNumeric)
            .reduce((first, last) -> last)
            .orElse(varying.isEmpty() ? METHOD : varying.get(varying.size() - 1));
  }

  Figure titled(String title, String quantity) {
    this.title = title;
    this.quantity = quantity;
    return this;
  }

  /** Puts this factor along the bottom, or the methods if it does not vary. */
  Figure against(String factor) {
    axis = rows.levels(factor).size() > 1 ? factor : METHOD;
    return this;
  }

  /** Makes the vertical axis logarithmic, unless a value is not positive. */
  Figure logarithmic() {
    wideRange = 1;
    return this;
  }

  Figure linear() {
    wideRange = Double.POSITIVE_INFINITY;
    return this;
  }

  Figure marking(String label, double level) {
    reference = Optional.of(new Reference(label, level));
    return this;
  }

  List<Chart> charts() {
    List<Chart> charts = new ArrayList<>();
    rows.conditions(axis)
        .forEach((condition, part) -> chart(condition, part).ifPresent(charts::add));
    return charts;
  }

  private Optional<Chart> chart(Map<String, String> condition, Observations part) {
    boolean numeric = !axis.equals(METHOD) && rows.isNumeric(axis);
    List<String> categories = numeric ? List.of() : part.levels(axis);
    List<Series> series =
        part.levels(METHOD).stream()
            .map(
                method ->
                    new Series(
                        method,
                        numeric
                            ? part.method(method).curve(axis)
                            : part.method(method)
                                .curve(axis, level -> position(level, categories))))
            .filter(each -> !each.points().isEmpty())
            .toList();
    if (series.isEmpty()) {
      return Optional.empty();
    }
    String unit = rows.measured().first(UNIT);
    boolean titleLacksUnit =
        !unit.isEmpty()
            && !quantity
                .toLowerCase(Locale.ROOT)
                .matches("(.* )?" + Pattern.quote(unit) + "( .*)?");
    return Optional.of(
        new Chart(
            Labels.slug(name + " " + String.join(" ", condition.values())),
            condition.isEmpty() ? title : title + ": " + Labels.condition(condition),
            new Axis(
                axis,
                Labels.heading(axis),
                numeric
                    && spans(
                        series.stream().flatMap(each -> each.points().keySet().stream()),
                        WIDE_RANGE_ACROSS)),
            new Axis(
                measure,
                titleLacksUnit ? quantity + " (" + unit + ")" : quantity,
                (numeric || axis.equals(METHOD))
                    && spans(
                        series.stream()
                            .flatMap(each -> each.points().values().stream())
                            .map(Estimate::mean),
                        wideRange)),
            categories,
            series,
            reference));
  }

  private static double position(String level, List<String> categories) {
    return level.isEmpty() ? Double.NaN : categories.indexOf(level);
  }

  private static boolean spans(Stream<Double> values, double ratio) {
    DoubleSummaryStatistics range = values.mapToDouble(value -> value).summaryStatistics();
    return range.getMin() > 0 && range.getMax() / range.getMin() >= ratio;
  }
}
