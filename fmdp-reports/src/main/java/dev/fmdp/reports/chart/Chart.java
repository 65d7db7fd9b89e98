package dev.fmdp.reports.chart;

import static dev.fmdp.internal.results.ResultFormat.METHOD;

import dev.fmdp.reports.output.Csv;
import dev.fmdp.reports.results.Estimate;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * What a chart shows: one measure against one factor, with a series per method.
 *
 * @param name its files' name, without an ending
 * @param categories the factor's levels if they are not numbers; a point's x is then an index here
 * @param reference a level to mark across the chart, such as a claimed limit
 */
public record Chart(
    String name,
    String title,
    Axis x,
    Axis y,
    List<String> categories,
    List<Series> series,
    Optional<Reference> reference) {
  /**
   * An axis.
   *
   * @param column its name in the chart's CSV
   */
  public record Axis(String column, String label, boolean logarithmic) {}

  /** A method's estimates, by x. */
  public record Series(String method, NavigableMap<Double, Estimate> points) {}

  /** A labelled level. */
  public record Reference(String label, double level) {}

  /** Returns the points of every series. */
  public Stream<Estimate> points() {
    return series.stream().flatMap(each -> each.points().values().stream());
  }

  /** Returns whether any point has an interval. */
  public boolean hasIntervals() {
    return points().anyMatch(point -> point.halfWidth() > 0);
  }

  /** Returns whether it has just one value for each method. */
  boolean isByMethod() {
    return x.column().equals(METHOD);
  }

  DoubleStream levels() {
    return series.stream().flatMap(each -> each.points().keySet().stream()).mapToDouble(x -> x);
  }

  /** Writes the numbers that the chart shows. */
  public void writeCsv(Path file) {
    List<List<String>> rows = new ArrayList<>();
    for (Series each : series) {
      each.points()
          .forEach(
              (at, estimate) ->
                  rows.add(
                      List.of(
                          each.method(),
                          categories.isEmpty() ? Csv.number(at) : categories.get(at.intValue()),
                          Csv.number(estimate.mean()),
                          Csv.number(estimate.low()),
                          Csv.number(estimate.high()),
                          Integer.toString(estimate.count()),
                          Integer.toString(estimate.missing()))));
    }
    Csv.write(
        file,
        List.of(
            METHOD,
            isByMethod() ? "category" : x.column(),
            y.column(),
            "low",
            "high",
            "replicates",
            "missing"),
        rows);
  }
}
