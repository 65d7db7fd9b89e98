package dev.fmdp.cli.summaries;

import dev.fmdp.cli.output.Json;
import dev.fmdp.cli.output.Text;
import dev.fmdp.model.Action;
import dev.fmdp.model.EpochCost;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What to maintain now, as runs or groups of neighbours or as jobs, and what it spends. */
public record WorkSummary(Model model, State state, Action action, int epoch) {
  /** An action on components in one condition. */
  private record Job(String action, String condition) {}

  public Json json() {
    double spend = model.pricing().spend(state, action);
    return new Json()
        .put("actions", model.actionNames(state, action))
        .put("runs", model.runs(action).stream().map(this::ids).toList())
        .put("immediateCost", model.cost(state, action))
        .put("spend", spend)
        .put("budget", model.budget().at(epoch))
        .put("budgetLeft", model.budget().left(spend, epoch));
  }

  public void addTo(Text text) {
    addTo(text, Integer.MAX_VALUE);
  }

  /**
   * Adds the work with a table of at most so many rows, of one line each unless there is no limit.
   */
  void addTo(Text text, int mostRows) {
    text.heading("Maintain now");
    EpochCost cost = model.pricing().breakdown(state, action);
    List<EpochCost.Run> runs = cost.runs();
    if (runs.isEmpty()) {
      text.line(nothing());
    } else {
      text.line(
              Text.count(action.actingCount(), "component")
                  + grouping(runs.size())
                  + (model.capacity() < model.size()
                      ? "; the capacity is " + Text.count(model.capacity()) + "."
                      : "."))
          .blank();
      addTable(text, model.terms().independent() ? jobRows() : rows(runs), mostRows);
      text.blank();
    }
    addRemainder(text, cost);
    addSpend(text, model, cost.spend(), epoch);
  }

  static void addSpend(Text text, Model model, double spend, int epoch) {
    double budget = model.budget().at(epoch);
    if (model.budget().isLimited() && budget > 0) {
      text.line(
          "It spends "
              + Text.number(spend, budget)
              + " of a budget of "
              + Text.number(budget)
              + ", which leaves "
              + Text.number(model.budget().left(spend, epoch), budget)
              + ".");
    }
  }

  static void addTable(Text text, List<List<String>> rows, int mostRows) {
    if (mostRows == Integer.MAX_VALUE) {
      text.table(rows);
      return;
    }
    int shown = rows.size() - 1 <= mostRows ? rows.size() - 1 : mostRows - 1;
    text.narrowTable(rows.subList(0, shown + 1));
    if (shown < rows.size() - 1) {
      text.line("... and " + Text.count(rows.size() - 1 - shown) + " more.");
    }
  }

  private String grouping(int runs) {
    if (model.terms().network()) {
      return " in " + Text.count(runs, "connected group");
    }
    return model.terms().independent() ? "" : " in " + Text.count(runs, "run") + " of neighbours";
  }

  private String nothing() {
    if (model.capacity() == 0) {
      return "Nothing: the capacity is 0.";
    }
    return model.budget().at(epoch) == 0 ? "Nothing: the budget is 0." : "Nothing.";
  }

  /** Independent components form no runs, so like jobs share a row, the worst condition first. */
  private List<List<String>> jobRows() {
    Map<Job, List<Integer>> jobs =
        jobs(
            IntStream.range(0, model.size())
                .filter(action::acts)
                .boxed()
                .sorted(Comparator.comparingInt(state::get))
                .toList());
    double dearest = jobs.values().stream().mapToDouble(this::costOf).max().orElseThrow();
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("Work", "Condition", "Count", "Cost", "Components")));
    jobs.forEach(
        (job, members) ->
            rows.add(
                List.of(
                    job.action(),
                    job.condition(),
                    Text.count(members.size()),
                    Text.number(costOf(members), dearest),
                    String.join(", ", ids(members)))));
    return rows;
  }

  private double costOf(List<Integer> independent) {
    return independent.stream()
        .mapToDouble(
            k -> model.optionCost(k, state.get(k), action.get(k)) + model.pricing().setup(k, false))
        .sum();
  }

  private List<List<String>> rows(List<EpochCost.Run> runs) {
    double dearest = runs.stream().mapToDouble(EpochCost.Run::cost).max().orElseThrow();
    // A connected group has no ends.
    boolean network = model.terms().network();
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        network
            ? List.of("Group", "Jobs", "Cost", "Work")
            : List.of("Run", "From", "To", "Cost", "Work"));
    for (EpochCost.Run run : runs) {
      List<String> ids = ids(run.components());
      List<String> row = new ArrayList<>(List.of(Text.count(rows.size())));
      row.addAll(
          network ? List.of(Text.count(ids.size())) : List.of(ids.get(0), ids.get(ids.size() - 1)));
      row.addAll(List.of(Text.number(run.cost(), dearest), work(run.components())));
      rows.add(row);
    }
    return rows;
  }

  private Map<Job, List<Integer>> jobs(List<Integer> acting) {
    Map<Job, List<Integer>> jobs = new LinkedHashMap<>();
    for (int k : acting) {
      String name = model.options(k, state.get(k)).get(action.get(k)).action();
      Job job = new Job(name, model.states().get(state.get(k)));
      jobs.computeIfAbsent(job, absent -> new ArrayList<>()).add(k);
    }
    return jobs;
  }

  /** Describes a run's work, as in "replace P2, P3 (leaking); recoat P4 (corroded)". */
  private String work(List<Integer> run) {
    List<String> parts = new ArrayList<>();
    jobs(run)
        .forEach(
            (job, members) ->
                parts.add(
                    job.action()
                        + " "
                        + String.join(", ", ids(members))
                        + " ("
                        + job.condition()
                        + ")"));
    return String.join("; ", parts);
  }

  private void addRemainder(Text text, EpochCost cost) {
    int best = model.stateCount() - 1;
    String waiting =
        SystemSummary.census(
            model,
            state,
            IntStream.range(0, model.size()).filter(k -> !action.acts(k) && state.get(k) < best));
    if (!waiting.isEmpty()) {
      text.line("Left alone for now: " + waiting + ".");
    }
    double total = cost.total();
    List<String> parts = new ArrayList<>();
    addPart(parts, cost.runs().stream().mapToDouble(EpochCost.Run::work).sum(), total, "work");
    addPart(parts, cost.setups(), total, Text.count(cost.runs().size(), "set-up"));
    addPart(parts, cost.visit(), total, "the visit");
    addPart(parts, cost.leftAlone(), total, "the components left alone");
    addPart(parts, cost.systemFailure(), total, "the system's failure");
    if (!parts.isEmpty()) {
      text.line("This epoch costs " + Text.number(total) + ": " + String.join(", ", parts) + ".");
    }
  }

  private static void addPart(List<String> parts, double cost, double total, String purpose) {
    if (cost > 0) {
      parts.add(Text.number(cost, total) + " for " + purpose);
    }
  }

  private List<String> ids(List<Integer> components) {
    return components.stream().map(k -> model.components().get(k).id()).toList();
  }
}
