package dev.fmdp.solvers.assets.internal;

import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.Parameters;
import java.util.Arrays;
import java.util.OptionalInt;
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
    if (areZero()) {
      return "Proved its bound from each component's own problem, with no price on capacity.";
    }
    int count = schedule.priceCount();
    return "Proved its bound with "
        + (count == 1 ? "one price" : count + " prices over time")
        + " on capacity. Prices see only the mean demand for crews, so the bound is loose if few"
        + " crews are often all busy.";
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
   * Returns the same prices with no first epochs, if they never change and the model never ends.
   */
  Prices shortened() {
    int count = schedule.priceCount();
    double[] last =
        IntStream.range(0, stock.resources().size())
            .mapToDouble(r -> values[(r + 1) * count - 1])
            .toArray();
    boolean steady = IntStream.range(0, values.length).allMatch(i -> values[i] == last[i / count]);
    return steady && schedule.hasTail() ? new Prices(stock, schedule.tailOnly(), last) : this;
  }

  /** Returns what all that may be used in one epoch is worth. */
  double worthOfLimits(int epoch) {
    return IntStream.range(0, stock.resources().size())
        .mapToDouble(r -> values[schedule.index(r, epoch)] * stock.resources().get(r).limit(epoch))
        .sum();
  }

  /**
   * Returns, for each epoch up to the tail's first, the discounted worth of the limits from it on.
   */
  double[] worthToCome() {
    int last = schedule.epochs();
    double[] worth = new double[last + 1];
    worth[last] = schedule.hasTail() ? worthOfLimits(last) / (1 - schedule.discount()) : 0;
    for (int epoch = last - 1; epoch >= 0; epoch--) {
      worth[epoch] = worthOfLimits(epoch) + schedule.discount() * worth[epoch + 1];
    }
    return worth;
  }
}
