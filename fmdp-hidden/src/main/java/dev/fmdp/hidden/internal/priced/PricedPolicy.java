package dev.fmdp.hidden.internal.priced;

import dev.fmdp.hidden.BeliefPolicy;
import dev.fmdp.hidden.Beliefs;
import dev.fmdp.hidden.Choice;
import dev.fmdp.hidden.HiddenModel;
import dev.fmdp.hidden.internal.costing.BeliefValues;
import dev.fmdp.hidden.internal.grid.BeliefGrid;
import dev.fmdp.model.Action;
import dev.fmdp.model.SystemFailure;
import dev.fmdp.model.Terms;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Does what gains most by the priced values, within the epoch's real limits. */
final class PricedPolicy implements BeliefPolicy, BeliefValues.Source {
  /** Shares of a system failure's cost at which one component's failure is tried as a charge. */
  private static final double[] ALARMS = {1.0 / 64, 1.0 / 8, 0.5};

  /**
   * What stands in for the costs that components share.
   *
   * @param perJob the share of the visit that a later job is expected to pay
   * @param perFailure the share of a system failure that a failed component is charged in each
   *     later epoch
   * @param hurdle the visits that an epoch's work must be worth
   * @param caution the weight of a system failure in the next epoch
   */
  record Charges(double perJob, double perFailure, double hurdle, double caution) {
    static final int COUNT = 4;

    static Charges of(double[] values) {
      return new Charges(values[0], values[1], values[2], values[3]);
    }

    PricedSystem system(GridStock stock, Workers workers) {
      Terms terms = stock.model.model().terms();
      return new PricedSystem(
          stock,
          workers,
          perJob * terms.visitCost(),
          perFailure * terms.systemFailure().map(SystemFailure::cost).orElse(0.0));
    }
  }

  private final HiddenModel model;
  private final GridStock stock;
  private final double points;
  private final Charges charges;
  private final double[][] prices;
  private final Allotment allotment;
  private final double value;
  private final BeliefValues values;

  /** By group, phase and pair. */
  private final float[][][] gains;

  PricedPolicy(
      HiddenModel model, double points, Charges charges, double[][] prices, Workers workers) {
    this.model = model;
    this.points = points;
    this.charges = charges;
    this.prices = prices;
    stock = new GridStock(model, points);
    PricedSystem system = charges.system(stock, workers);
    value = system.solve(prices);
    gains = system.gains();
    allotment = new Allotment(model);
    values =
        BeliefValues.linear(
            model, system.certainValues(), charges.caution > 0 ? ALARMS.length : 1.5);
  }

  static PricedPolicy restore(
      HiddenModel model, Parameters saved, Workers workers, double mostPoints) {
    int phases = PricedSystem.phases(model.model());
    double[] flat = saved.get("prices", phases * PricedGroup.LIMITS);
    double[][] prices =
        IntStream.range(0, phases)
            .mapToObj(
                phase ->
                    Arrays.copyOfRange(
                        flat, phase * PricedGroup.LIMITS, (phase + 1) * PricedGroup.LIMITS))
            .toArray(double[][]::new);
    return new PricedPolicy(
        model,
        Math.min(mostPoints, saved.get("points", 1)[0]),
        Charges.of(saved.get("charges", Charges.COUNT)),
        prices,
        workers);
  }

  @Override
  public Parameters parameters() {
    return Parameters.none()
        .with("points", points)
        .with("charges", charges.perJob, charges.perFailure, charges.hurdle, charges.caution)
        .with("prices", Arrays.stream(prices).flatMapToDouble(Arrays::stream).toArray());
  }

  /**
   * Returns the relaxation's value, which is a lower bound if the charges are no more than the
   * costs that they stand for.
   */
  double value() {
    return value;
  }

  @Override
  public BeliefValues values() {
    return values;
  }

  @Override
  public Action recommend(Beliefs beliefs, int epoch) {
    model.check(beliefs);
    int phase = Math.min(epoch, prices.length - 1);
    double[] own = gains(beliefs, phase);
    double caution =
        model.model().objective().plays(epoch + 1) ? charges.caution * model.model().discount() : 0;
    List<Action> trials =
        new ArrayList<>(List.of(allotment.best(own, epoch, prices[phase][PricedGroup.MONEY])));
    if (caution > 0) {
      double[] relief = relief(beliefs);
      for (double alarm : ALARMS) {
        double charge =
            caution * alarm * model.model().terms().systemFailure().orElseThrow().cost();
        trials.add(
            allotment.best(
                IntStream.range(0, own.length)
                    .mapToDouble(i -> own[i] + charge * relief[i])
                    .toArray(),
                epoch,
                prices[phase][PricedGroup.MONEY]));
      }
    }
    Action best = Action.none(model.size());
    double most = worth(beliefs, best, own, caution);
    for (Action trial : trials.stream().distinct().toList()) {
      double worth = worth(beliefs, trial, own, caution);
      if (worth > most) {
        most = worth;
        best = trial;
      }
    }
    return best;
  }

  private double[] gains(Beliefs beliefs, int phase) {
    int[] first = allotment.first;
    double[] all = new double[first[model.size()]];
    double[] belief = new double[beliefs.stateCount()];
    BeliefGrid.Mixture mixture = new BeliefGrid.Mixture(belief.length);
    for (int k = 0; k < model.size(); k++) {
      for (int state = 0; state < belief.length; state++) {
        belief[state] = beliefs.chance(k, state);
      }
      stock.groups.get(stock.upper[k]).grid().split(belief, mixture);
      add(gains[stock.upper[k]][phase], stock.upperShare[k], mixture, k, all);
      if (stock.lowerShare[k] > 0) {
        add(gains[stock.upper[k] - 1][phase], stock.lowerShare[k], mixture, k, all);
      }
    }
    return all;
  }

  private void add(float[] table, double share, BeliefGrid.Mixture mixture, int k, double[] all) {
    int at = allotment.first[k];
    int choices = allotment.first[k + 1] - at;
    for (int i = 0; i < mixture.count; i++) {
      for (int choice = 1; choice < choices; choice++) {
        all[at + choice] +=
            share * mixture.weights[i] * table[mixture.points[i] * choices + choice];
      }
    }
  }

  /**
   * Returns by how much each choice lowers its component's chance of being failed in the next
   * epoch.
   */
  private double[] relief(Beliefs beliefs) {
    double[] relief = new double[allotment.first[model.size()]];
    for (int k = 0; k < model.size(); k++) {
      double[] belief = beliefs.get(k);
      double idle = BeliefGrid.failed(model.model(), model.choice(k, 0).predict(belief));
      for (int i = allotment.first[k] + 1; i < allotment.first[k + 1]; i++) {
        Choice choice = model.choice(k, i - allotment.first[k]);
        relief[i] =
            choice.acts() ? idle - BeliefGrid.failed(model.model(), choice.predict(belief)) : 0;
      }
    }
    return relief;
  }

  private double worth(Beliefs beliefs, Action action, double[] own, double caution) {
    double worth = -charges.hurdle * model.visit(action);
    for (int k = 0; k < model.size(); k++) {
      worth += own[allotment.first[k] + action.get(k)];
    }
    return worth - (caution > 0 ? caution * model.failureCost(model.predict(beliefs, action)) : 0);
  }
}
