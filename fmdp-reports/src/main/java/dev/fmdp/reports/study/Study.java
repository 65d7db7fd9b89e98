package dev.fmdp.reports.study;

import static dev.fmdp.internal.results.ResultFormat.MEASURE;
import static dev.fmdp.internal.results.ResultFormat.METHOD;
import static dev.fmdp.internal.results.ResultFormat.guaranteeNote;

import dev.fmdp.internal.results.RaceFormat;
import dev.fmdp.reports.chart.Chart;
import dev.fmdp.reports.league.internal.League;
import dev.fmdp.reports.results.Observations;
import dev.fmdp.reports.results.Results;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** One experiment's part of the page. */
record Study(Results results, String heading, List<Chart> charts) {
  private static final String K = Labels.COMPONENTS;

  private static final Map<String, String> HEADINGS = new LinkedHashMap<>();

  static {
    HEADINGS.put(Paper.ACCURACY, "Figure 1a: accuracy of the approximate solvers");
    HEADINGS.put(Paper.SOLVE_TIME, "Figure 1b: run time");
    HEADINGS.put(Paper.GROUPS, "Table 3: groups against set-up cost");
    HEADINGS.put(Paper.SAMPLES, "Figure 2a: samples needed");
    HEADINGS.put(Paper.LEARNED_COST, "Figure 2b: cost of the learned policies");
    HEADINGS.put(RaceFormat.EXPERIMENT, "League tables");
    HEADINGS.put("learning-curve", "Learning curves");
    HEADINGS.put("proven-gap", "The proven gap");
    HEADINGS.put(StressPart.ID, "Plans under stress");
    HEADINGS.put("mixed-systems", "Random mixed systems");
    HEADINGS.put("log-fitting", "Fitting wear from logs");
    HEADINGS.put("radius-recovery", "Finding the radius");
    HEADINGS.put("excess-cost", "Learned policies against the optimum");
  }

  /** Lays out the paper's studies in its order, and then the others. */
  static List<Study> of(List<Results> all) {
    List<String> order = List.copyOf(HEADINGS.keySet());
    Set<String> names = new HashSet<>();
    return all.stream()
        .sorted(
            Comparator.comparing(
                results ->
                    order.contains(results.id()) ? order.indexOf(results.id()) : order.size()))
        .map(
            results ->
                new Study(
                    results,
                    HEADINGS.getOrDefault(results.id(), Labels.heading(results.id())),
                    chartsOf(results).map(chart -> withUnusedName(chart, names)).toList()))
        .toList();
  }

  /** Returns whether these are the results of {@code fmdp compare}. */
  static boolean isRace(Results results) {
    return results.id().equals(RaceFormat.EXPERIMENT)
        && results.observations().factors().contains(RaceFormat.OUTCOME);
  }

  private static Stream<Chart> chartsOf(Results results) {
    Observations rows = results.observations();
    if (results.id().equals(StressPart.ID)) {
      return StressPart.charts(rows);
    }
    return isRace(results)
        ? League.of(rows).stream().flatMap(league -> RacePart.chart(league).stream())
        : rows.measured().levels(MEASURE).stream()
            .flatMap(measure -> figures(results.id(), measure, rows.measure(measure)))
            .flatMap(figure -> figure.charts().stream());
  }

  private static Stream<Figure> figures(String id, String measure, Observations rows) {
    String name = id.endsWith(measure) ? id : id + " " + measure;
    Figure plain = new Figure(name, rows);
    return switch (id + "/" + measure) {
      case "accuracy/value-error" ->
          Stream.of(
              plain.against(K).logarithmic().marking("claimed limit", Paper.VALUE_ERROR_LIMIT));
      case "accuracy/policy-loss" -> Stream.of(plain.against(K).linear());
      case "solve-time/time" -> runTimes(id, rows);
      case "decision-time/time" -> Stream.of(plain.titled("One decision", "Time").logarithmic());
      case "learner-step-time/time" ->
          Stream.of(plain.titled("One epoch of learning", "Time").logarithmic());
      case "learning-curve/cost", "learning-curve/radius", "excess-cost/excess-cost" ->
          Stream.of(plain.linear());
      case "radius-recovery/radius-right" ->
          Stream.of(byScenario(name, rows).titled("Every radius right", "Share"));
      case "radius-recovery/radius-too-large" ->
          Stream.of(byScenario(name, rows).titled("Any radius too large", "Share"));
      case "log-fitting/wear-error" ->
          Stream.of(
              byScenario(name, rows).titled("Error of the fitted wear", "Error").logarithmic());
      case "log-fitting/effect-found", "log-fitting/false-effect" ->
          Stream.of(byScenario(name, rows));
      case "long-run/time", "long-run/memory" -> Stream.of(byScenario(name, rows));
      case "groups/groups" ->
          Stream.of(
              new Figure(name, rows.and(Paper.table3Beside(rows)))
                  .titled("Groups maintained", "Mean groups per epoch")
                  .against(Labels.SETUP_COST)
                  .linear(),
              new Figure(name + " measured", rows)
                  .titled("Groups maintained, measured only", "Mean groups per epoch")
                  .against(Labels.SETUP_COST)
                  .linear());
      case "samples-needed/samples" ->
          Stream.of(
              plain.titled("Samples needed, with the bound", "Samples").against(K).logarithmic(),
              new Figure(name + " measured", rows.otherThan(List.of(Paper.SAMPLE_BOUND)))
                  .titled("Samples needed", "Samples")
                  .against(K));
      case "learned-cost/cost" ->
          Stream.of(
              plain.titled("True cost", "Expected discounted cost").against(K),
              new Figure(id + " excess", rows.excessOver(Paper.OUR_LEARNER))
                  .titled("Excess over " + Paper.OUR_LEARNER, "Extra cost, paired by seed")
                  .against(K)
                  .linear()
                  .marking(Paper.OUR_LEARNER, 0));
      case "proven-gap/gap" ->
          Stream.of(
              new Figure(name, rows.seriesBy("capacity", " capacity"))
                  .titled("Proven gap", "Cost above the lower bound")
                  .against(K)
                  .linear());
      case "sweep-rate/share" ->
          Stream.of(plain.titled("Sweep against a plain loop", "Share of the loop's rate"));
      case "proven-gap/cost", "proven-gap/lower-bound", "sweep-rate/loop-rate" -> Stream.empty();
      case "mixed-systems/excess-cost" ->
          Stream.of(
              new Figure(id + " mean", rows)
                  .titled("Mean over the systems", "Cost above the optimum")
                  .linear(),
              new Figure(id + " worst", rows.largest())
                  .titled("Worst system", "Cost above the optimum")
                  .linear());
      default -> Stream.of(plain);
    };
  }

  private static Figure byScenario(String name, Observations rows) {
    return new Figure(name, rows.seriesBy("scenario", "")).linear();
  }

  /**
   * Splits the times three ways, since one chart of every solver at every size is unreadable.
   * Figure 1b sets exact solvers against approximate ones, so its chart has those that the table
   * says are either; if it says that of none, the chart has them all.
   */
  private static Stream<Figure> runTimes(String id, Observations rows) {
    Observations small = rows.where(K, size -> size <= Paper.LARGEST_IN_FIGURE_1B);
    List<String> said =
        rows.otherThan(rows.noted(List.of(guaranteeNote("bounded"))).levels(METHOD))
            .noted(List.of(guaranteeNote("optimal"), guaranteeNote("approximate")))
            .levels(METHOD);
    List<String> compared = said.isEmpty() ? rows.levels(METHOD) : said;
    return Stream.of(
            new Figure(id, small.methods(compared)).titled("Run time", "Time to solve"),
            new Figure(id + " large", rows.where(K, size -> size > Paper.LARGEST_IN_FIGURE_1B))
                .titled("Run time on large systems", "Time to solve"),
            new Figure(id + " others", small.otherThan(compared))
                .titled("Run time of the other solvers", "Time to solve"))
        .map(figure -> figure.against(K).logarithmic());
  }

  /** Different levels, such as {@code a+} and {@code a-}, can give the same file name. */
  private static Chart withUnusedName(Chart chart, Set<String> names) {
    String name = chart.name();
    for (int copy = 2; !names.add(name); copy++) {
      name = chart.name() + "-" + copy;
    }
    return new Chart(
        name,
        chart.title(),
        chart.x(),
        chart.y(),
        chart.categories(),
        chart.series(),
        chart.reference());
  }
}
