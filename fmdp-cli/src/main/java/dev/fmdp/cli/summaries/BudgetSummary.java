package dev.fmdp.cli.summaries;

import dev.fmdp.cli.output.Json;
import dev.fmdp.cli.output.Text;
import dev.fmdp.model.Budget;
import dev.fmdp.model.Model;
import dev.fmdp.model.UnaffordableWork;
import dev.fmdp.reports.plan.UnaffordableTable;
import dev.fmdp.solvers.BudgetPrices;
import dev.fmdp.solvers.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What more money would save a plan, and the work that its budget can never pay for. */
public record BudgetSummary(Plan plan) {
  /** These keep the output short for thousands of components, or of epochs. */
  private static final int MOST_IDS = 20;

  private static final int MOST_EPOCHS = 8;

  private Model model() {
    return plan.solution().model();
  }

  public Json json() {
    return new Json()
        .put("budgetPrices", plan.budgetPrices().map(this::json))
        .put("unaffordable", UnaffordableWork.in(model()).stream().map(this::json).toList());
  }

  private Json json(BudgetPrices prices) {
    return new Json()
        .put("now", prices.now())
        .put("everyEpoch", prices.everyEpoch())
        .put("kind", plan.budgetStep().isPresent() ? "difference" : "price")
        .put("step", plan.budgetStep());
  }

  private Json json(UnaffordableWork work) {
    List<Integer> components = work.components();
    return new Json()
        .put("action", work.action())
        .put("states", work.states().stream().map(model().states()::get).toList())
        .put("count", components.size())
        .put(
            "components",
            components.stream().limit(MOST_IDS).map(k -> model().components().get(k).id()).toList())
        .put("leastSpend", work.leastSpend())
        .put("mostSpend", work.mostSpend());
  }

  public void addTo(Text text) {
    if (!model().budget().isLimited()) {
      return;
    }
    text.heading("Budget");
    sentences().forEach(text::line);
    List<UnaffordableWork> unaffordable = UnaffordableWork.in(model());
    if (!unaffordable.isEmpty()) {
      UnaffordableTable table = new UnaffordableTable(model(), unaffordable);
      List<List<String>> rows = new ArrayList<>(List.of(UnaffordableTable.HEADINGS));
      rows.addAll(table.rows());
      text.line(table.lead()).blank().table(rows);
    }
  }

  /** Returns what the budget is and what more would save; nothing if there is no budget. */
  public List<String> sentences() {
    Budget budget = model().budget();
    return budget.isLimited()
        ? List.of(
            schedule(budget) + " Nothing carries over.",
            plan.budgetPrices()
                .map(this::saving)
                .orElse(
                    "What more money would save is not known from this solve; plan again with"
                        + " another --budget to see."))
        : List.of();
  }

  /** Returns a sentence on the work that no epoch can pay for, if there is any. */
  static Optional<String> doubt(Model model) {
    List<UnaffordableWork> all = UnaffordableWork.in(model);
    return all.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The budget can never pay for some work on "
                + Text.count(
                    all.stream().flatMap(work -> work.components().stream()).distinct().count(),
                    "component")
                + ": "
                + all.stream()
                    .map(UnaffordableWork::action)
                    .distinct()
                    .collect(Collectors.joining(", "))
                + ".");
  }

  static String schedule(Budget budget) {
    int last = budget.constantFrom();
    String lasting = Text.amount(budget.at(last));
    if (last == 0) {
      return "Each epoch may spend " + lasting + ".";
    }
    return IntStream.range(0, Math.min(last, MOST_EPOCHS))
            .mapToObj(epoch -> Text.amount(budget.at(epoch)))
            .collect(Collectors.joining("; ", "From now, the epochs may spend ", "; "))
        + (last > MOST_EPOCHS ? "...; " : "")
        + "and then "
        + lasting
        + " each.";
  }

  private String saving(BudgetPrices prices) {
    if (prices.everyEpoch() == 0 && plan.budgetStep().isEmpty()) {
      return "The budget covers the mean spend, so the solver puts no price on money. More could"
          + " still help in an epoch that needs much work; plan again with another --budget"
          + " to see.";
    }
    return rates(prices) + " " + kind();
  }

  private String rates(BudgetPrices prices) {
    return model().objective().isAverage()
        ? "One more unit of budget in every epoch would save "
            + figure(prices.everyEpoch())
            + " an epoch."
        : "One more unit of budget would save "
            + figure(prices.now())
            + " if given now only, and "
            + figure(prices.everyEpoch())
            + " in all if given in every epoch.";
  }

  private static String figure(double saving) {
    return saving > 0 ? Text.number(saving) : "nothing";
  }

  private String kind() {
    String net = "This is net of what the extra work costs. ";
    return plan.budgetStep().isPresent()
        ? net
            + "It is the fall in the least possible cost with "
            + Text.amount(plan.budgetStep().getAsDouble())
            + " more, for each unit; the cost falls in steps, as whole jobs come to fit."
        : net + "It is the solver's price of money: an estimate, for small changes only.";
  }
}
