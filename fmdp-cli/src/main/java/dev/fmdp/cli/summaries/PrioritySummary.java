package dev.fmdp.cli.summaries;

import dev.fmdp.cli.output.Json;
import dev.fmdp.cli.output.Text;
import dev.fmdp.solvers.Plan;
import dev.fmdp.solvers.Saving;
import dev.fmdp.solvers.forecast.Priorities;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What fixed work costs, what putting work off would cost, and what did not fit. */
public record PrioritySummary(Plan plan, Priorities priorities) {
  /** The text names this many; the JSON and the files have the rest. */
  private static final int SHOWN = 5;

  public Json json() {
    Json deferrals = new Json();
    priorities.deferrals().forEach((k, cost) -> deferrals.put(id(k), cost));
    Json json =
        new Json()
            .put("deferralCosts", deferrals)
            .put(
                "candidates",
                priorities.candidates().stream()
                    .map(
                        one ->
                            new Json()
                                .put("component", id(one.component()))
                                .put("action", one.action())
                                .put("spend", one.spend())
                                .put("gain", one.gain()))
                    .toList())
            .put("deferralBasis", priorities.basis());
    plan.fixedCost()
        .ifPresent(
            cost -> json.put("fixedCost", cost.mean()).put("fixedHalfWidth", cost.halfWidth()));
    return json;
  }

  /** Returns a sentence on what the fixed work costs, if there is any. */
  public Optional<String> fixedSentence() {
    return plan.fixedCost()
        .map(
            cost ->
                effect(cost)
                    + " The rest is planned round it. The plan's figures include it; the rules, the"
                    + " lower bound and a saved policy do not.");
  }

  private static String effect(Saving cost) {
    String figure =
        Text.number(cost.mean())
            + (cost.halfWidth() > 0
                ? " +/- "
                    + Text.halfWidth(
                        cost.halfWidth(), Math.max(Math.abs(cost.mean()), cost.halfWidth()))
                : "");
    return Math.abs(cost.mean()) < cost.halfWidth()
        ? "The fixed work makes no clear difference to the expected cost: " + figure + "."
        : "The fixed work adds " + figure + " to the expected cost.";
  }

  public void addTo(Text text) {

    List<String> urgent =
        priorities.deferrals().entrySet().stream()
            .sorted(Map.Entry.<Integer, Double>comparingByValue().reversed())
            .limit(SHOWN)
            .map(job -> id(job.getKey()) + " (" + Text.number(job.getValue()) + ")")
            .toList();
    List<String> leftOut =
        priorities.candidates().stream()
            .limit(SHOWN)
            .map(
                one ->
                    one.action()
                        + " "
                        + id(one.component())
                        + " (would spend "
                        + Text.number(one.spend())
                        + " and save "
                        + Text.number(one.gain())
                        + " net)")
            .toList();
    if (leftOut.isEmpty() && plan.action().actingCount() == 0) {
      return;
    }
    text.heading("Why this work?");
    if (!urgent.isEmpty()) {
      text.line("Dearest to put off for one epoch: " + String.join(", ", urgent) + ".");
    }
    if (!leftOut.isEmpty()) {
      text.line("The best that did not fit: " + String.join(", ", leftOut) + ".");
    }
    text.line(priorities.basis());
  }

  private String id(int component) {
    return plan.solution().model().components().get(component).id();
  }
}
