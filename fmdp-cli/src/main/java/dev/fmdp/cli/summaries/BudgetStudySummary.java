package dev.fmdp.cli.summaries;

import dev.fmdp.cli.output.Json;
import dev.fmdp.cli.output.Text;
import dev.fmdp.solvers.forecast.BudgetStudy;
import dev.fmdp.solvers.forecast.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The cost and the condition at each budget, and the budget that a target needs. */
public record BudgetStudySummary(BudgetStudy study, ForecastSummary forecasts) {
  public Json json() {
    return new Json()
        .put("budgets", study.points().stream().map(this::json).toList())
        .put("needed", study.needed())
        .put("neededTolerance", study.neededTolerance())
        .put("budgetsLeftOut", study.leftOut())
        .put("finding", study.finding());
  }

  private Json json(BudgetStudy.Point point) {
    return new Json()
        .put("budget", Optional.of(point.budget()).filter(Double::isFinite))
        .put("cost", point.cost().mean())
        .put("halfWidth", point.cost().halfWidth())
        .put("trusted", point.trusted())
        .put("lowerBound", point.lowerBound())
        .put("forecast", forecasts.json(point.forecast()));
  }

  private static String name(double budget) {
    return Double.isFinite(budget) ? Text.amount(budget) : "none";
  }

  /** Returns sentences on the budgets that have no cost, or one that cannot be trusted. */
  public static List<String> remarks(BudgetStudy study) {
    return Stream.concat(
            doubt(study).stream(),
            study.leftOut().stream()
                .map(
                    budget ->
                        "A budget of "
                            + name(budget)
                            + " is left out, as it cannot pay for the fixed work."))
        .toList();
  }

  private static Optional<String> doubt(BudgetStudy study) {
    List<String> budgets =
        study.points().stream()
            .filter(point -> !point.trusted())
            .map(point -> name(point.budget()))
            .toList();
    return budgets.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The cost is in doubt at a budget of "
                + String.join(" or ", budgets)
                + ", so do not compare budgets by it. A time limit may have cut its simulation"
                + " short; 'fmdp plan' with that --budget costs it alone, and explains any doubt.");
  }

  public void addTo(Text text) {
    if (study.points().isEmpty()) {
      remarks(study).forEach(text.heading("Budgets")::line);
      return;
    }
    List<String> states = forecasts.model().states();
    List<String> header = new ArrayList<>(List.of("Budget", "Cost", "+/-", "Lower bound"));
    header.addAll(states);
    List<List<String>> rows = new ArrayList<>(List.of(header));
    int shown =
        study
            .target()
            .map(Target::epoch)
            .orElse(study.points().get(0).forecast().epochs().size() - 1);
    double dearest =
        study.points().stream().mapToDouble(point -> point.cost().mean()).max().orElseThrow();
    for (BudgetStudy.Point point : study.points()) {
      List<String> row =
          new ArrayList<>(
              List.of(
                  name(point.budget()),
                  Text.number(point.cost().mean(), dearest),
                  Text.halfWidth(point.cost().halfWidth(), dearest)
                      + (point.trusted() ? "" : " (in doubt)"),
                  Text.lowerBound(point.lowerBound(), dearest)));
      point
          .forecast()
          .epochs()
          .get(shown)
          .shares()
          .forEach(share -> row.add(ForecastSummary.percent(share.mean())));
      rows.add(row);
    }
    String when =
        "epoch "
            + shown
            + (forecasts.timeline().isPresent() ? " (" + forecasts.label(shown) + ")" : "");
    text.heading("Budgets")
        .table(rows)
        .blank()
        .line("The states are expected shares of the size at " + when + ".");
    remarks(study).forEach(text::line);
    if (study.target().isPresent()) {
      Target target = study.target().get();
      String goal =
          "at most "
              + Text.percent(target.share())
              + " of the size in '"
              + states.get(target.state())
              + "' or worse at "
              + when;
      text.heading("Target")
          .line(
              study.needed().isPresent()
                  ? "The least budget found that leaves "
                      + goal
                      + " is "
                      + Text.amount(study.needed().getAsDouble())
                      + " in each epoch."
                  : "No budget was found whose plan leaves " + goal + ".")
          .line(study.finding());
    }
  }
}
