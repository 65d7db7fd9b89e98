package dev.fmdp.reports.study;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.li;
import static j2html.TagCreator.p;
import static j2html.TagCreator.small;
import static j2html.TagCreator.td;
import static j2html.TagCreator.th;
import static j2html.TagCreator.tr;
import static j2html.TagCreator.ul;

import dev.fmdp.reports.chart.Chart;
import dev.fmdp.reports.chart.Chart.Axis;
import dev.fmdp.reports.chart.Chart.Reference;
import dev.fmdp.reports.chart.Chart.Series;
import dev.fmdp.reports.league.internal.Entry;
import dev.fmdp.reports.league.internal.League;
import dev.fmdp.reports.league.internal.LeagueTables;
import dev.fmdp.reports.output.Html;
import dev.fmdp.reports.results.Estimate;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A race on the page: each system's league table, and its chart of cost against time. */
final class RacePart {
  /** The cost axis turns logarithmic once the dearest policy costs this many times the cheapest. */
  private static final double WIDE_RANGE = 5;

  /** A logarithmic axis has no place for a time that the clock could not see. */
  private static final double LEAST_SECONDS = 1e-4;

  private RacePart() {}

  /** Returns a league's chart, unless no policy has a cost. */
  static Optional<Chart> chart(League league) {
    List<Entry> costed = league.entries().stream().filter(Entry::hasCost).toList();
    if (costed.isEmpty()) {
      return Optional.empty();
    }
    double cheapest = costed.stream().mapToDouble(Entry::cost).min().orElseThrow();
    boolean logarithmic =
        cheapest > 0 && costed.stream().anyMatch(entry -> entry.cost() > WIDE_RANGE * cheapest);
    return Optional.of(
        new Chart(
            Labels.slug("compare " + league.model()),
            "Cost against time: " + league.model(),
            new Axis("seconds", "Time to solve (s)", true),
            new Axis("cost", "True cost", logarithmic),
            List.of(),
            costed.stream().map(RacePart::point).toList(),
            Optional.of(league.bestBound())
                .filter(bound -> bound > 0)
                .map(bound -> new Reference("best bound", bound))));
  }

  private static Series point(Entry entry) {
    double cost = entry.cost();
    return new Series(
        entry.solver(),
        new TreeMap<>(
            Map.of(
                Math.max(LEAST_SECONDS, entry.seconds()),
                new Estimate(cost, cost - entry.halfWidth(), cost + entry.halfWidth(), 1, 0))));
  }

  /** Lays out the leagues; {@code figures} has the drawing of each {@link #chart}, in order. */
  static DomContent of(List<League> leagues, List<DomContent> figures) {
    List<DomContent> parts = new ArrayList<>();
    parts.add(
        p(
            "The leader is the cheapest policy that was found in time. Intervals are 95% ones, and"
                + " a cost with none is exact. The distance above the leader is a paired difference"
                + " where both had the same runs; a solver is tied if that interval reaches"
                + " zero."));
    if (leagues.size() > 1) {
      parts.add(h3("All systems"));
      parts.add(table(LeagueTables.overall(leagues)));
    }
    Iterator<DomContent> figure = figures.iterator();
    for (League league : leagues) {
      parts.add(h3(league.model()));
      parts.add(p(LeagueTables.introduction(league)));
      parts.add(table(LeagueTables.solvers(league)));
      if (!league.published().isEmpty()) {
        parts.add(table(LeagueTables.published(league)));
      }
      parts.add(ul(each(LeagueTables.remarks(league), line -> li(small(line)))));
      if (chart(league).isPresent()) {
        parts.add(div(figure.next()).withClass("charts"));
      }
    }
    return each(parts, part -> part);
  }

  private static DomContent table(List<List<String>> rows) {
    return Html.grid(
        "league",
        rows.get(0),
        rows.stream()
            .skip(1)
            .map(row -> tr(th(row.get(0)), each(row.subList(1, row.size()), cell -> td(cell))))
            .toList());
  }
}
