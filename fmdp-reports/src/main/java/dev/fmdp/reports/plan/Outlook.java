package dev.fmdp.reports.plan;

import dev.fmdp.reports.output.Numbers;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * What is known of the epochs to come, and of other choices. Any part may be empty.
 *
 * @param calendar names each epoch, where there is a log
 * @param forecasts each policy's epochs from 0, the plan's first
 * @param programme by component
 * @param deferrals what putting a component's work off for one epoch would cost
 * @param candidates work that did not fit, best first
 * @param budgets in rising order
 */
public record Outlook(
    Optional<IntFunction<String>> calendar,
    Map<String, List<Epoch>> forecasts,
    Map<Integer, Prospect> programme,
    Map<Integer, Double> deferrals,
    List<Candidate> candidates,
    List<BudgetPoint> budgets,
    Optional<Target> target) {
  /** An epoch's expected spend and shares by state, with the worst state's 5% and 95% points. */
  public record Epoch(double spend, List<Double> shares, double worstLow, double worstHigh) {}

  /** A component's chance of work in each epoch, and its likeliest work after epoch 0. */
  public record Prospect(List<Double> chances, Optional<NextWork> next) {
    double chance(int epoch) {
      return epoch < chances.size() ? chances.get(epoch) : Double.NaN;
    }
  }

  /** An action, its likeliest epoch, and the chance that it comes next, in whatever epoch. */
  public record NextWork(String action, int epoch, double chance) {}

  /** Work that was left out, with what it would spend and what it would save. */
  public record Candidate(int component, String action, double spend, double gain) {}

  /** The plan at one budget: its cost, and its shares by epoch and then by state. */
  public record BudgetPoint(double budget, PlanFacts.Amount cost, List<List<Double>> shares) {}

  /** The most that may be in a state or worse at an epoch. */
  public record Target(int state, double share, int epoch) {}

  /** Returns the forecast of the plan itself. */
  List<Epoch> forecast() {
    return forecasts.values().stream().findFirst().orElse(List.of());
  }

  int programmeEpochs() {
    return programme.values().stream().mapToInt(one -> one.chances().size()).max().orElse(0);
  }

  /** Names an epoch on an axis or in a table. */
  String name(int epoch) {
    return calendar.map(names -> names.apply(epoch)).orElse(epoch == 0 ? "now" : "+" + epoch);
  }

  /** Names an epoch in a sentence. */
  String when(int epoch) {
    return calendar
        .map(names -> "in " + names.apply(epoch))
        .orElse(epoch == 0 ? "now" : Numbers.count(epoch, "epoch") + " from now");
  }

  String timeHeading() {
    return calendar.isPresent() ? "When" : "Epoch";
  }
}
