package dev.fmdp.cli.summaries;

import dev.fmdp.cli.output.Json;
import dev.fmdp.cli.output.Text;
import dev.fmdp.learning.fit.FitRange;
import dev.fmdp.learning.fit.FitRange.Range;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;

/**
 * How far the fit's own error reaches into a plan's cost and saving.
 *
 * @param range empty if the time limit left no room for it
 * @param cost the plan's cost in the fitted model
 */
public record FitRangeSummary(Optional<FitRange> range, double cost) {
  public Json json() {
    return new Json()
        .put(
            "fitRange",
            range
                .map(
                    found ->
                        new Json()
                            .put("cost", ends(found.cost()))
                            .put("saving", ends(found.saving()))
                            .put("draws", found.draws()))
                .orElse(null));
  }

  private static List<Double> ends(Range range) {
    return List.of(range.low(), range.high());
  }

  public String sentence() {
    if (range.isEmpty()) {
      return "Range of the fit: not known, since the time limit left no room to find it. The"
          + " figures above take the fitted model as true.";
    }
    Range saving = range.get().saving();
    DoubleFunction<String> money = value -> Text.number(value, cost);
    return "Range of the fit: the log leaves the wear uncertain. In nine of ten models that it"
        + " allows, this plan costs "
        + span(range.get().cost(), money)
        + ", and saves "
        + span(saving, money)
        + (cost > 0 ? " (" + span(saving, value -> Text.percent(value / cost)) + ")" : "")
        + " over that model's best rule."
        + (saving.low() < 0 ? " A saving below 0 means that the rule is cheaper." : "")
        + (range.get().cutShort()
            ? " The time limit left only "
                + Text.count(range.get().draws(), "model")
                + " to try, so these ranges are rough."
            : "");
  }

  /** Returns the same in a line or two. */
  String brief() {
    return range
        .map(
            found ->
                "The log leaves the wear uncertain: the cost could be "
                    + span(found.cost(), value -> Text.number(value, cost))
                    + ", and the saving over the best rule "
                    + span(
                        found.saving(),
                        value -> cost > 0 ? Text.percent(value / cost) : Text.number(value))
                    + (found.cutShort() ? " (roughly)." : " (nine times in ten)."))
        .orElseGet(this::sentence);
  }

  private static String span(Range range, DoubleFunction<String> format) {
    return format.apply(range.low()) + " to " + format.apply(range.high());
  }
}
