package dev.fmdp.solvers.assets.internal;

import dev.fmdp.model.Action;
import dev.fmdp.model.Budget;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.model.Step;
import dev.fmdp.model.Terms;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.internal.component.ComponentMdp;
import dev.fmdp.solvers.internal.knapsack.Candidates;
import dev.fmdp.solvers.internal.knapsack.Knapsack;
import dev.fmdp.solvers.internal.policy.ActionValues;
import dev.fmdp.solvers.internal.policy.GreedyPolicy;
import dev.fmdp.solvers.internal.policy.PhaseValues;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The relaxation's value function at given prices: the sum of the assets' priced values, less the
 * worth of the limits to come. It is tabulated by class and epoch, so its size does not grow with
 * the number of assets. For average cost it is the bias, with each asset's best state at 0. Since
 * it is a sum over the assets, the best action is a {@link Knapsack}.
 */
public final class PricedValues implements PhaseValues {
  /**
   * Values at the vanishing discount are a bias only if every state has the same gain. Those that
   * differ by more than this share of their size show that it does not.
   */
  private static final double SAME_GAIN = 1e-4;

  private final Prices prices;
  private final Stock stock;

  /** The chance that an asset expects to find the crews busy. Only saved policies have one. */
  private final double busy;

  private final int wantedClasses;
  private final ScaleClasses classes;
  private final int lastEpoch;
  private final double[] worthToCome;

  /** By class, then epoch and state. */
  private final double[][] values;

  /** By class, then epoch and pair: the mean of that epoch's values, one epoch after the pair. */
  private final double[][] afterPair;

  private boolean severalGains;

  private PricedValues(Prices prices, double busy, int wantedClasses) {
    this.prices = prices;
    this.busy = busy;
    this.wantedClasses = wantedClasses;
    stock = prices.stock();
    classes = new ScaleClasses(stock, wantedClasses);
    Schedule schedule = prices.schedule();
    lastEpoch = schedule.epochs();
    worthToCome = schedule.isLongRun() ? new double[lastEpoch + 1] : prices.worthToCome();
    values = new double[classes.count()][];
    afterPair = new double[classes.count()][];
    for (int i = 0; i < classes.count(); i++) {
      ComponentMdp mdp = classes.type(i).mdp;
      List<double[]> byEpoch =
          Arrays.stream(new PricedAsset(classes, i, schedule, busy).solve(prices.values()))
              .map(own -> schedule.isLongRun() ? bias(own) : own)
              .toList();
      values[i] = byEpoch.stream().flatMapToDouble(Arrays::stream).toArray();
      afterPair[i] =
          byEpoch.stream()
              .flatMapToDouble(
                  own ->
                      IntStream.range(0, mdp.pairs()).mapToDouble(pair -> mdp.expected(pair, own)))
              .toArray();
    }
  }

  /** Returns the policy that is greedy at these prices. */
  public static GreedyPolicy policy(Prices prices) {
    Model model = prices.stock().model();
    return GreedyPolicy.of(
        model, new PricedValues(prices, 0, Sizing.policyClasses(model, prices.schedule())));
  }

  /** Rebuilds a saved policy with such values. */
  public static GreedyPolicy restore(Model model, Parameters saved) {
    Prices prices = Prices.restore(new Stock(model), saved);
    int classes = GreedyPolicy.whole("classes", saved.get("classes", 1)[0], 1, model.size());
    double busy = saved.get("busy", 1)[0];
    if (!(busy >= 0 && busy < 1)) {
      throw new InvalidInputException("the policy's 'busy' must be from 0 to below 1, not " + busy);
    }
    Sizing.requireMemory(model, prices.schedule(), classes);
    return GreedyPolicy.of(model, new PricedValues(prices, busy, classes));
  }

  @Override
  public Parameters addTo(Parameters saved, int index, int[] firstEpochs) {
    return prices.parameters().with("busy", busy).with("classes", wantedClasses);
  }

  private double[] bias(double[] own) {
    double best = own[own.length - 1];
    double[] bias = Arrays.stream(own).map(value -> value - best).toArray();
    severalGains |= Arrays.stream(bias).anyMatch(value -> Math.abs(value) > SAME_GAIN * best);
    return bias;
  }

  @Override
  public Action bestAction(State state, int epoch) {
    return Knapsack.best(stock.model(), epoch, candidates(stock.model(), state, epoch, k -> true));
  }

  /** Lists the options that beat doing nothing, and that the whole of these limits could allow. */
  private Candidates candidates(Model limits, State state, int epoch, IntPredicate free) {
    double money = limits.budget().limit(epoch);
    Candidates candidates = new Candidates(stock.size());
    for (int k = 0; k < stock.size(); k++) {
      AssetType type = stock.type(k);
      int none = type.mdp.first(state.get(k));
      int end = free.test(k) ? type.mdp.first(state.get(k) + 1) : none;
      double idle = end > none + 1 ? q(k, none, epoch) : 0;
      for (int pair = none + 1; pair < end; pair++) {
        double gain = idle - q(k, pair, epoch);
        double spend = stock.scale(k) * type.mdp.choice(pair).spend();
        if (gain > 0 && spend + type.setup <= money) {
          candidates.add(pair - none, gain + type.setup, spend);
        }
      }
      candidates.endComponent();
    }
    return candidates;
  }

  private double q(int asset, int pair, int epoch) {
    AssetType type = stock.type(asset);
    return type.cost(type.mdp.choice(pair), stock.scale(asset))
        + prices.schedule().discount() * next(asset, pair, epoch);
  }

  /** Returns the mean of an asset's value in the next epoch, if it takes a pair in this one. */
  private double next(int asset, int pair, int epoch) {
    return classes.interpolate(
        afterPair, asset, after(epoch) * stock.type(asset).mdp.pairs() + pair);
  }

  private int after(int epoch) {
    return epoch < lastEpoch ? epoch + 1 : lastEpoch;
  }

  @Override
  public ActionValues actionValues(State state) {
    return new ActionValues() {
      @Override
      public Changes around(Action action) {
        return (k, option) -> {
          int none = stock.type(k).mdp.first(state.get(k));
          return q(k, none + option, 0) - q(k, none + action.get(k), 0);
        };
      }

      /** The other assets share the crews and money that the fixed work leaves. */
      @Override
      public Optional<Action> bestGiven(int[] fixed) {
        Model model = stock.model();
        Action committed = ActionValues.committed(fixed);
        double money = model.budget().left(model.pricing().spend(state, committed), 0);
        Terms left = model.terms().withCapacity(model.capacity() - committed.actingCount());
        Model rest =
            model.toBuilder()
                .terms(Double.isFinite(money) ? left.withBudget(Budget.of(money)) : left)
                .build();
        return Optional.of(
            Knapsack.best(
                rest, 0, candidates(rest, state, 0, k -> fixed[k] == FREE && rest.capacity() > 0)));
      }
    };
  }

  @Override
  public int lastChange() {
    return lastEpoch - 1;
  }

  @Override
  public boolean isControlVariate() {
    return !severalGains;
  }

  @Override
  public double costFrom(State state) {
    return Math.max(0, inspected(state, 0));
  }

  @Override
  public double inspected(State state, int epoch) {
    int row = Math.min(epoch, lastEpoch);
    int states = stock.model().stateCount();
    double sum = -worthToCome[row];
    for (int k = 0; k < stock.size(); k++) {
      sum += classes.interpolate(values, k, row * states + state.get(k));
    }
    return sum;
  }

  @Override
  public double expectedNext(Step step, int epoch) {
    double sum = -worthToCome[after(epoch)];
    for (int k = 0; k < stock.size(); k++) {
      sum += next(k, stock.type(k).mdp.first(step.state().get(k)) + step.action().get(k), epoch);
    }
    return sum;
  }
}
