package dev.fmdp.solvers.assets.internal;

import dev.fmdp.model.Action;
import dev.fmdp.model.Budget;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.internal.ActionValues;
import dev.fmdp.solvers.internal.ControlVariate;
import dev.fmdp.solvers.rules.internal.Candidates;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Takes the best action within the true limits, against the next epoch's priced values. Those are a
 * sum over the assets, so crews go to the assets that gain most, and a budget is a {@link
 * Knapsack}.
 */
public final class PricedPolicy implements Policy, ActionValues.Source, ControlVariate.Source {
  private final Prices prices;
  private final Stock stock;
  private final double busy;
  private final int classes;
  private final PricedValues values;

  /** Creates the policy whose values expect the crews to be busy with the chance {@code busy}. */
  PricedPolicy(Prices prices, double busy) {
    this(prices, busy, Sizing.policyClasses(prices.stock().model(), prices.schedule()));
  }

  private PricedPolicy(Prices prices, double busy, int classes) {
    this.busy = busy;
    this.prices = prices;
    this.classes = classes;
    stock = prices.stock();
    values = new PricedValues(prices, busy, classes);
  }

  /** Rebuilds a policy from its {@link #parameters()}. */
  public static PricedPolicy restore(Model model, Parameters parameters) {
    Prices prices = Prices.restore(new Stock(model), parameters);
    double classes = parameters.get("classes", 1)[0];
    if (classes != (int) classes || classes < 1 || classes > model.size()) {
      throw new InvalidInputException(
          "the policy does not fit its model: it has " + classes + " classes");
    }
    double busy = parameters.get("busy", 1)[0];
    if (!(busy >= 0 && busy < 1)) {
      throw new InvalidInputException("the policy's 'busy' must be from 0 to below 1, not " + busy);
    }
    Sizing.requireMemory(model, prices.schedule(), (int) classes);
    return new PricedPolicy(prices, busy, (int) classes);
  }

  @Override
  public Action recommend(State state) {
    return recommend(state, 0);
  }

  @Override
  public Action recommend(State state, int epoch) {
    stock.model().check(state);
    if (epoch < 0) {
      throw new InvalidInputException("the epoch must be 0 or more, not " + epoch);
    }
    if (stock.model().budget().isLimited()) {
      return new Knapsack(stock.model(), epoch, candidates(state, epoch)).solve();
    }
    int[] options = new int[stock.size()];
    double[] gains = gains(state, epoch, options);
    Crews.keepBest(options, gains, stock.model().capacity());
    return Action.of(options);
  }

  /** Lists the options that beat doing nothing, and that the epoch's whole budget could pay for. */
  private Candidates candidates(State state, int epoch) {
    double money = stock.model().budget().limit(epoch);
    Candidates candidates = new Candidates(stock.size());
    for (int k = 0; k < stock.size(); k++) {
      AssetType type = stock.type(k);
      int none = type.first(state.get(k));
      int end = type.first(state.get(k) + 1);
      double idle = end > none + 1 ? q(k, none, epoch) : 0;
      for (int pair = none + 1; pair < end; pair++) {
        double gain = idle - q(k, pair, epoch);
        double spend = type.spend(pair, stock.scale(k));
        if (gain > 0 && spend + type.setup(pair) <= money) {
          candidates.add(pair - none, gain + type.setup(pair), spend);
        }
      }
      candidates.endComponent();
    }
    return candidates;
  }

  /** Fills in each asset's best option if crews were free, and returns what it saves over none. */
  private double[] gains(State state, int epoch, int[] options) {
    double[] gains = new double[options.length];
    for (int k = 0; k < options.length; k++) {
      int none = stock.type(k).first(state.get(k));
      int end = stock.type(k).first(state.get(k) + 1);
      if (end > none + 1) {
        double idle = q(k, none, epoch);
        double least = idle;
        for (int pair = none + 1; pair < end; pair++) {
          double q = q(k, pair, epoch);
          if (q < least) {
            least = q;
            options[k] = pair - none;
          }
        }
        gains[k] = idle - least;
      }
    }
    return gains;
  }

  private double q(int asset, int pair, int epoch) {
    return stock.type(asset).cost(pair, stock.scale(asset))
        + prices.schedule().discount() * values.next(asset, pair, epoch);
  }

  Prices prices() {
    return prices;
  }

  @Override
  public ActionValues actionValues(State state) {
    return new ActionValues() {
      @Override
      public Changes around(Action action) {
        return (k, option) -> {
          int none = stock.type(k).first(state.get(k));
          return q(k, none + option, 0) - q(k, none + action.get(k), 0);
        };
      }

      @Override
      public Optional<Action> bestGiven(int[] fixed) {
        return Optional.of(theRest(state, fixed));
      }
    };
  }

  /** Returns the best work on the other assets, with the crews and money that fixed work leaves. */
  private Action theRest(State state, int[] fixed) {
    Model model = stock.model();
    Action committed = Action.of(Arrays.stream(fixed).map(option -> Math.max(0, option)).toArray());
    int crews = model.capacity() - committed.actingCount();
    if (!model.budget().isLimited()) {
      int[] options = new int[stock.size()];
      double[] gains = gains(state, 0, options);
      Arrays.setAll(options, k -> fixed[k] == ActionValues.FREE ? options[k] : 0);
      Arrays.setAll(gains, k -> options[k] == 0 ? 0 : gains[k]);
      Crews.keepBest(options, gains, crews);
      return Action.of(options);
    }
    Budget money = Budget.of(model.budget().left(model.pricing().spend(state, committed), 0));
    Model rest =
        model.toBuilder().terms(model.terms().withCapacity(crews).withBudget(money)).build();
    Candidates all = candidates(state, 0);
    Candidates open = new Candidates(stock.size());
    for (int k = 0; k < fixed.length; k++) {
      for (int i = all.first(k); fixed[k] == ActionValues.FREE && i < all.first(k + 1); i++) {
        if (crews > 0 && money.allows(all.spend(i) + model.setupCost(), 0)) {
          open.add(all.option(i), all.benefit(i), all.spend(i));
        }
      }
      open.endComponent();
    }
    return new Knapsack(rest, 0, open).solve();
  }

  @Override
  public int stationaryFrom() {
    return Math.max(stock.model().budget().constantFrom(), prices.schedule().epochs() - 1);
  }

  @Override
  public OptionalDouble value(State state) {
    stock.model().check(state);
    return stock.model().objective().isAverage()
        ? OptionalDouble.empty()
        : OptionalDouble.of(Math.max(0, values.value(state, 0)));
  }

  @Override
  public Parameters parameters() {
    return prices.parameters().with("busy", busy).with("classes", classes);
  }

  @Override
  public Optional<ControlVariate> controlVariate(Model model) {
    return values.isSteady() && model.equals(stock.model())
        ? Optional.of(values)
        : Optional.empty();
  }
}
