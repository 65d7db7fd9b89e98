package dev.fmdp.solvers.assets.internal;

import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.BudgetPrices;
import dev.fmdp.solvers.Parameters;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a unit of each resource costs in each phase, in that epoch's money. Immutable. */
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
    double epochs = parameters.get("epochs", 1)[0];
    double phases = parameters.get("phases", 1)[0];
    OptionalInt horizon = model.objective().horizon();
    if (epochs != (int) epochs
        || phases != (int) phases
        || phases < Math.min(1, epochs)
        || phases > epochs
        || epochs < 0
        || (horizon.isPresent() ? epochs != horizon.getAsInt() : epochs > Sizing.MOST_EPOCHS)) {
      throw new InvalidInputException(
          "the policy does not fit its model: it has "
              + phases
              + " phases in "
              + epochs
              + " epochs");
    }
    Schedule schedule = Schedule.of(model, (int) epochs, (int) phases);
    double[] values = parameters.get("prices", stock.resources().size() * schedule.priceCount());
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

  /** Returns a sentence for the user on what the bound rests on. */
  public String description() {
    String priced =
        IntStream.range(0, stock.resources().size())
            .filter(r -> IntStream.rangeClosed(0, lastEpoch()).anyMatch(epoch -> at(r, epoch) > 0))
            .mapToObj(r -> stock.resources().get(r).name())
            .collect(Collectors.joining(" and "));
    boolean money = stock.model().budget().isLimited();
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
    if (!model.budget().isLimited()) {
      return Optional.empty();
    }
    int money = stock.resources().size() - 1;
    if (money < 0 || model.objective().isAverage()) {
      return Optional.of(new BudgetPrices(0, money < 0 ? 0 : at(money, schedule.epochs())));
    }
    return Optional.of(new BudgetPrices(at(money, 0), toCome(epoch -> at(money, epoch))[0]));
  }

  private double at(int resource, int epoch) {
    return values[schedule.index(resource, epoch)];
  }

  /** Returns the last epoch that has a price of its own, or starts the tail. */
  private int lastEpoch() {
    return schedule.epochs() - (schedule.hasTail() ? 0 : 1);
  }

  /** Returns these prices laid out for another solve, if that has the same resources. */
  Optional<double[]> carriedTo(Stock other, Schedule theirs) {
    if (!names(stock).equals(names(other))) {
      return Optional.empty();
    }
    double[] carried = new double[other.resources().size() * theirs.priceCount()];
    for (int r = 0; r < other.resources().size(); r++) {
      for (int epoch = 0; epoch < theirs.epochs() + (theirs.hasTail() ? 1 : 0); epoch++) {
        carried[theirs.index(r, epoch)] = at(r, Math.min(epoch, lastEpoch()));
      }
    }
    return Optional.of(carried);
  }

  private static List<String> names(Stock stock) {
    return stock.resources().stream().map(Resource::name).toList();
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

  boolean areZero() {
    return Arrays.stream(values).allMatch(price -> price == 0);
  }

  Prices times(double factor) {
    return new Prices(stock, schedule, Arrays.stream(values).map(p -> factor * p).toArray());
  }

  /**
   * Returns the same prices with no first epochs, if neither they nor the budget change, and the
   * model never ends.
   */
  Prices shortened() {
    int count = schedule.priceCount();
    double[] last =
        IntStream.range(0, stock.resources().size())
            .mapToDouble(r -> values[(r + 1) * count - 1])
            .toArray();
    boolean steady = IntStream.range(0, values.length).allMatch(i -> values[i] == last[i / count]);
    boolean sameOptions = schedule.budget().constantFrom() == 0;
    return steady && sameOptions && schedule.hasTail()
        ? new Prices(stock, schedule.tailOnly(), last)
        : this;
  }

  /** Returns what all that may be used in an epoch is worth, once the limits no longer change. */
  double worthInTheLongRun() {
    return worth(schedule.epochs(), resource -> resource.limit(resource.constantFrom()));
  }

  private double worth(int epoch, ToDoubleFunction<Resource> amount) {
    return IntStream.range(0, stock.resources().size())
        .mapToDouble(r -> at(r, epoch) * amount.applyAsDouble(stock.resources().get(r)))
        .sum();
  }

  /**
   * Returns, for each epoch up to the tail's first, the discounted worth of the limits from it on.
   */
  double[] worthToCome() {
    return toCome(epoch -> worth(epoch, resource -> schedule.limit(resource, epoch)));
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
