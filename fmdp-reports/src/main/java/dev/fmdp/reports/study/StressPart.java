package dev.fmdp.reports.study;

import static dev.fmdp.internal.results.ResultFormat.MEASURE;
import static dev.fmdp.internal.results.ResultFormat.METHOD;
import static dev.fmdp.internal.results.ResultFormat.SEED;
import static j2html.TagCreator.td;
import static j2html.TagCreator.th;
import static j2html.TagCreator.tr;

import dev.fmdp.reports.chart.Chart;
import dev.fmdp.reports.chart.Chart.Axis;
import dev.fmdp.reports.chart.Chart.Series;
import dev.fmdp.reports.output.Html;
import dev.fmdp.reports.output.Numbers;
import dev.fmdp.reports.results.Estimate;
import dev.fmdp.reports.results.Observations;
import j2html.tags.DomContent;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The experiment {@code stress} on the page: its gaps, and a count for each of its checks. */
final class StressPart {
  static final String ID = "stress";
  private static final String GAP = "gap";
  private static final int SHARE_STEP = 5;
  private static final int LAST_SHARE = 95;

  private StressPart() {}

  static Stream<Chart> charts(Observations rows) {
    Observations gaps = rows.measure(GAP).measured();
    if (gaps.size() == 0) {
      return Stream.empty();
    }
    Figure worst =
        new Figure("stress worst", gaps.largest())
            .titled("Widest proven gap", "Cost above the lower bound")
            .against("states");
    return Stream.concat(Stream.of(quantiles(gaps)), worst.charts().stream());
  }

  /**
   * Draws the quantiles of the gaps. The widest would flatten the rest, and have their own chart.
   */
  private static Chart quantiles(Observations gaps) {
    List<Estimate> sorted =
        gaps.curve(SEED).values().stream().sorted(Comparator.comparing(Estimate::mean)).toList();
    NavigableMap<Double, Estimate> points = new TreeMap<>();
    for (int share = 0; share <= LAST_SHARE; share += SHARE_STEP) {
      points.put(
          (double) share,
          sorted.get(Math.max(0, (int) Math.ceil(share * sorted.size() / 100.0) - 1)));
    }
    return new Chart(
        "stress-gap",
        "Proven gaps on " + Numbers.count(sorted.size(), "random system"),
        new Axis("share", "Share of the systems with at most this gap (%)", false),
        new Axis(GAP, "Cost above the lower bound (%)", false),
        List.of(),
        List.of(new Series(gaps.first(METHOD), points)),
        Optional.empty());
  }

  static DomContent checks(Observations rows) {
    return Html.grid(
        "numbers",
        List.of("Check", "Passed", "Share", "95% interval"),
        rows.levels(MEASURE).stream()
            .filter(measure -> !measure.equals(GAP))
            .map(measure -> check(measure, rows.measure(measure).estimate()))
            .toList());
  }

  private static DomContent check(String measure, Estimate share) {
    return tr(
        th(Labels.heading(measure)),
        td(Math.round(share.mean() * share.count() / 100) + " of " + share.count()),
        td(Numbers.brief(share.mean()) + "%"),
        td(Numbers.brief(share.low()) + " to " + Numbers.brief(share.high()) + "%"));
  }
}
