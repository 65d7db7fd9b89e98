package dev.fmdp.reports.plan;

import dev.fmdp.model.Model;
import dev.fmdp.model.UnaffordableWork;
import dev.fmdp.reports.output.Numbers;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * The work that can never fit the budget, in words that the page and the command line share. It
 * stays a few lines for any number of components.
 */
public final class UnaffordableTable {
  public static final List<String> HEADINGS = List.of("Work", "When", "Needs", "Components");

  private static final int MOST_ROWS = 8;
  private static final int MOST_IDS = 5;

  private final Model model;
  private final List<UnaffordableWork> all;

  public UnaffordableTable(Model model, List<UnaffordableWork> all) {
    this.model = model;
    this.all = all;
  }

  /** Returns the sentence that leads to the table. */
  public String lead() {
    return "This work can never be done, since even alone it needs more than "
        + (model.budget().constantFrom() == 0 ? "the budget" : "the largest budget")
        + (model.setupCost() + model.pricing().visitCost() > 0 ? ", set-up and visit included" : "")
        + ". Raise the budget, split the components, or pay for it apart."
        + (all.size() > MOST_ROWS
            ? " These are the " + MOST_ROWS + " commonest of " + all.size() + " kinds."
            : "");
  }

  /** Returns the rows, with amounts written by {@code money}. */
  public List<List<String>> rows() {
    DoubleFunction<String> money =
        Numbers.column(
            all.stream()
                .limit(MOST_ROWS)
                .flatMapToDouble(work -> DoubleStream.of(work.leastSpend(), work.mostSpend())));
    return all.stream()
        .limit(MOST_ROWS)
        .map(work -> List.of(work.action(), states(work), needs(work, money), ids(work)))
        .toList();
  }

  private String states(UnaffordableWork work) {
    return work.states().stream().map(model.states()::get).collect(Collectors.joining(", "));
  }

  private static String needs(UnaffordableWork work, DoubleFunction<String> money) {
    String least = money.apply(work.leastSpend());
    String most = money.apply(work.mostSpend());
    return least.equals(most) ? least : least + " to " + most;
  }

  private String ids(UnaffordableWork work) {
    List<Integer> components = work.components();
    int rest = components.size() - MOST_IDS;
    return components.size() == model.size() && rest > 0
        ? "all " + Numbers.fixed(model.size(), 0)
        : components.stream()
                .limit(MOST_IDS)
                .map(k -> model.components().get(k).id())
                .collect(Collectors.joining(", "))
            + (rest > 0 ? " and " + Numbers.fixed(rest, 0) + " more" : "");
  }
}
