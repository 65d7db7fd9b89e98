package dev.fmdp.cli.summaries;

import dev.fmdp.cli.output.Json;
import dev.fmdp.cli.output.Text;
import dev.fmdp.learning.fit.Calibration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Whether the fitted model predicts the shares of each state that the log found. */
record CalibrationSummary(Calibration calibration, List<String> states) {
  private static final int BAR_WIDTH = 30;

  /** From the worst state to the best. */
  private static final String SHADES = "#%x+=:-.";

  private String across() {
    return calibration.isByAge() ? "age" : "gap";
  }

  Json json() {
    return new Json()
        .put("by", across())
        .put("fits", calibration.misfit().isEmpty())
        .put(
            "groups",
            calibration.groups().stream()
                .map(
                    group ->
                        new Json()
                            .put("epochs", group.epochs())
                            .put("pairs", group.pairs())
                            .put("observed", group.observed())
                            .put("predicted", group.predicted())
                            .put("halfWidths", group.halfWidths()))
                .toList());
  }

  /** One group alone is what the model was fitted to, and so checks nothing. */
  void addTo(Text text) {
    if (calibration.groups().size() < 2) {
      return;
    }
    List<List<String>> table = new ArrayList<>();
    table.add(List.of(across() + " in epochs", "pairs", "found", "predicted"));
    for (Calibration.Group group : calibration.groups()) {
      table.add(
          List.of(
              String.format(Locale.ROOT, "%.1f", group.epochs()),
              Text.count(group.pairs()),
              bar(group.observed()),
              bar(group.predicted())));
    }
    text.heading(
            "Does the model fit? "
                + (calibration.misfit().isEmpty() ? "No share is clearly off" : "Not well"))
        .table(table)
        .line(
            IntStream.range(0, states.size())
                .mapToObj(state -> shade(state) + " " + states.get(state))
                .collect(Collectors.joining(", ", "The bars are shares: ", ".")));
  }

  private String shade(int state) {
    int at =
        states.size() > SHADES.length()
            ? state % SHADES.length()
            : state * (SHADES.length() - 1) / (states.size() - 1);
    return SHADES.substring(at, at + 1);
  }

  private String bar(List<Double> shares) {
    StringBuilder bar = new StringBuilder();
    double sum = 0;
    for (int state = 0; state < shares.size(); state++) {
      sum += shares.get(state);
      bar.append(shade(state).repeat((int) Math.round(BAR_WIDTH * sum) - bar.length()));
    }
    return bar.toString();
  }
}
