package dev.fmdp.solvers.assets.internal;

import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.BudgetPrices;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.Workers;
import dev.fmdp.solvers.internal.component.Vectors;
import dev.fmdp.solvers.internal.costs.Limit;
import dev.fmdp.solvers.internal.policy.GreedyPolicy;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a unit of each limit costs in each phase, in that epoch's money. Immutable. */
public final class Prices {
  private final Stock stock;
  private final Schedule schedule;
  private final double[] values;

  Prices(Stock stock, Schedule schedule, double[] values) {
    this.stock = stock;
    this.schedule = schedule;
    this.values = values.clone();
  }

  /** Reads what {@link #parameters()} wrote, and refuses what no solve could have. */
  static Prices restore(Stock stock, Parameters parameters) {
    Model model = stock.model();
    OptionalInt horizon = model.objective().horizon();
    int epochs =
        GreedyPolicy.whole(
            "epochs",
            parameters.get("epochs", 1)[0],
            horizon.orElse(0),
            horizon.orElse(Sizing.MOST_EPOCHS));
    Schedule schedule =
        Schedule.of(
            model,
            epochs,
            GreedyPolicy.whole(
                "phases", parameters.get("phases", 1)[0], Math.min(1, epochs), epochs));
    double[] values = parameters.get("prices", stock.limits().size() * schedule.priceCount());
    if (!Arrays.stream(values).allMatch(price -> price >= 0 && Double.isFinite(price))) {
      throw new InvalidInputException("the policy's prices must be finite, and 0 or more");
    }
    return new Prices(stock, schedule, values);
  }

  Parameters parameters() {
    return Parameters.none()
        .with("epochs", schedule.epochs())
        .with("phases", schedule.phases())
        .with("prices", values);
  }

  /**
   * Returns the bound that these prices prove, less an allowance for rounding: the assets' priced
   * values, less the worth of the limits. No policy uses more than the limits, so this never
   * charges it more than its true cost.
   */
  public double bound(State start, Workers workers) {
    ScaleClasses classes = new ScaleClasses(stock, Sizing.proofClasses(stock.model(), schedule));
    double[][] masses = classes.masses(start);
    double[] parts = new double[classes.count()];
    workers.forEach(
        parts.length,
        i -> {
          PricedAsset asset = new PricedAsset(classes, i, schedule, 0);
          parts[i] =
              Vectors.dot(
                  masses[i], schedule.isLongRun() ? asset.gains(values) : asset.solve(values)[0]);
        });
    double priced = Arrays.stream(parts).sum();
    int listed = schedule.budget().constantFrom();
    double worth =
        schedule.isLongRun()
            ? worth(schedule.epochs(), limit -> limit.amount().applyAsDouble(listed))
            : worthToCome()[0];
    // Both are sums of non-negative terms, so their errors are relative.
    double rounding =
        (schedule.epochs() + 2.0) * stock.types().get(0).mdp.rounding()
            + 2.0 * (stock.size() + listed) * Math.ulp(1.0);
    return Math.max(0, priced - worth - rounding * (priced + worth));
  }

  /** Returns a sentence for the user on what the bound rests on. */
  public String description() {
    String priced =
        IntStream.range(0, stock.limits().size())
            .filter(r -> IntStream.rangeClosed(0, lastEpoch()).anyMatch(epoch -> at(r, epoch) > 0))
            .mapToObj(r -> stock.limits().get(r).name())
            .collect(Collectors.joining(" and "));
    boolean money = Limit.isBudgeted(stock.model());
    if (priced.isEmpty()) {
      return "Proved its bound from each component's own problem, with no price on "
          + (money ? "money." : "capacity.");
    }
    int count = schedule.priceCount();
    return "Proved its bound with "
        + (count == 1 ? "one price" : count + " prices over time")
        + " on "
        + priced
        + (money
            ? ". Prices see only the mean spend, so the bound is loose if an epoch can afford only"
                + " a few jobs."
            : ". Prices see only the mean demand for crews, so the bound is loose if few crews are"
                + " often all busy.");
  }

  /** Returns what the bound would fall by with one more unit of budget, if the model has one. */
  public Optional<BudgetPrices> ofMoney() {
    Model model = stock.model();
    if (!Limit.isBudgeted(model)) {
      return Optional.empty();
    }
    int money = stock.limits().size() - 1;
    if (money < 0 || schedule.isLongRun()) {
      return Optional.of(new BudgetPrices(0, money < 0 ? 0 : at(money, schedule.epochs())));
    }
    return Optional.of(new BudgetPrices(at(money, 0), toCome(epoch -> at(money, epoch))[0]));
  }

  private double at(int limit, int epoch) {
    return values[schedule.index(limit, epoch)];
  }

  /** Returns the last epoch that has a price of its own, or starts the tail. */
  private int lastEpoch() {
    return schedule.epochs() - (schedule.hasTail() ? 0 : 1);
  }

  Stock stock() {
    return stock;
  }

  Schedule schedule() {
    return schedule;
  }

  double[] values() {
    return values.clone();
  }

  /**
   * Returns the same prices with no first epochs, if neither they nor the budget change, and the
   * model never ends.
   */
  Prices shortened() {
    int count = schedule.priceCount();
    double[] last =
        IntStream.range(0, stock.limits().size())
            .mapToDouble(r -> values[(r + 1) * count - 1])
            .toArray();
    boolean steady = IntStream.range(0, values.length).allMatch(i -> values[i] == last[i / count]);
    boolean sameOptions = schedule.budget().constantFrom() == 0;
    return steady && sameOptions && schedule.hasTail()
        ? new Prices(stock, schedule.tailOnly(), last)
        : this;
  }

  private double worth(int epoch, ToDoubleFunction<Limit> amount) {
    return IntStream.range(0, stock.limits().size())
        .mapToDouble(r -> at(r, epoch) * amount.applyAsDouble(stock.limits().get(r)))
        .sum();
  }

  /**
   * Returns, for each epoch up to the tail's first, the discounted worth of the limits from it on.
   */
  double[] worthToCome() {
    return toCome(epoch -> worth(epoch, limit -> schedule.limit(limit, epoch)));
  }

  private double[] toCome(IntToDoubleFunction byEpoch) {
    int last = schedule.epochs();
    double[] worth = new double[last + 1];
    worth[last] = schedule.hasTail() ? byEpoch.applyAsDouble(last) / (1 - schedule.discount()) : 0;
    for (int epoch = last - 1; epoch >= 0; epoch--) {
      worth[epoch] = byEpoch.applyAsDouble(epoch) + schedule.discount() * worth[epoch + 1];
    }
    return worth;
  }
}
