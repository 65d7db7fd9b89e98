package dev.fmdp.hidden.internal.costing;

import dev.fmdp.hidden.BeliefPolicy;
import dev.fmdp.hidden.Beliefs;
import dev.fmdp.hidden.HiddenModel;
import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.Objective;
import dev.fmdp.solvers.Cost;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.evaluation.internal.PolicyEvaluation;
import dev.fmdp.solvers.internal.statistics.CostEstimate;
import dev.fmdp.solvers.internal.statistics.RunCosts;
import dev.fmdp.solvers.internal.work.Deadline;
import dev.fmdp.solvers.internal.work.Work;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.random.RandomGenerator;

/**
 * Finds a policy's expected cost: exactly where its beliefs can be listed, and otherwise by
 * simulation. A run draws only the findings, and is charged each epoch's expected cost under its
 * beliefs, which has less noise than the true one.
 */
public final class BeliefCosting {
  /** The {@link Work} of deciding for one component and updating its belief. */
  static final double COMPONENT_EPOCH = 800;

  /** The least work, so that uncommon events show, and the most. */
  private static final double LEAST_WORK = 0.2 * Work.PER_SECOND;

  private static final double MOST_WORK = 5 * Work.PER_SECOND;
  private static final int FEWEST_RUNS = 6;
  private static final int MOST_RUNS = 200_000;

  /**
   * A run ends when the rest has this share of the weight, or at so many epochs; the rest is then
   * taken to cost what the last did.
   */
  private static final double TAIL = 0.005;

  private static final int MOST_EPOCHS = 2000;

  /** An allowance for the tail above this share of the cost is a doubt. */
  private static final double UNSETTLED = 0.01;

  private final HiddenModel model;
  private final BeliefPolicy policy;
  private final BeliefValues values;
  private final SolveRequest request;
  private final int epochs;
  private final Action first;

  /** One run's cost, and how much that would change if its tail were judged from earlier epochs. */
  private record Run(double cost, double drift) {}

  public BeliefCosting(HiddenModel model, BeliefPolicy policy, SolveRequest request) {
    this.model = model;
    this.policy = policy;
    this.request = request;
    values =
        policy instanceof BeliefValues.Source own
            ? own.values()
            : BeliefValues.linear(model, new double[0], 1);
    epochs = epochs(model.model());
    first = policy.recommend(model.start(), 0);
  }

  /** Returns the length of a run. It takes in every change of the budget. */
  public static int epochs(Model model) {
    double discount = model.discount();
    double needed =
        discount < 1
            ? Math.max(
                Math.ceil(Math.log(TAIL) / Math.log(discount)), 4.0 + model.budget().constantFrom())
            : MOST_EPOCHS;
    return (int)
        Math.min(Math.min(needed, MOST_EPOCHS), model.objective().horizon().orElse(MOST_EPOCHS));
  }

  /** Returns how many runs take this much work; at least two. */
  public int runsFor(double work) {
    return (int) Math.max(2, Math.min(MOST_RUNS, work / values.work() / epochs));
  }

  /** Returns the cost, to a half-width of this share of it if the work and the time allow. */
  public CostEstimate estimate(double precision, Deadline deadline) {
    OptionalDouble exact = BeliefTree.cost(model, policy, values.work());
    if (exact.isPresent()) {
      return CostEstimate.exact(exact.getAsDouble());
    }
    int least = Math.max(FEWEST_RUNS, runsFor(LEAST_WORK));
    int most =
        Math.max(
            FEWEST_RUNS,
            runsFor(
                MOST_WORK
                    * Math.max(1, Math.pow(PolicyEvaluation.DEFAULT_PRECISION / precision, 2))));
    List<Run> runs = new ArrayList<>();
    play(runs, Math.max(2, least / 4));
    for (RunCosts costs = costs(runs);
        runs.size() < most
            && !deadline.hasPassed()
            && (runs.size() < least
                || costs.halfWidth() > precision * costs.mean()
                || costs.isHeavyTailed());
        costs = costs(runs)) {
      request.monitor().progress("costing", (double) runs.size() / most);
      play(runs, Math.min(most, runs.size() + Math.max(2, runs.size() / 4)));
    }
    return estimate(runs);
  }

  /** Returns the cost from exactly this many runs. */
  public CostEstimate simulate(int count) {
    List<Run> runs = new ArrayList<>();
    play(runs, count);
    return estimate(runs);
  }

  private void play(List<Run> runs, int upTo) {
    int done = runs.size();
    long[] seeds = new SplittableRandom(request.seed()).longs(upTo).toArray();
    Run[] batch = new Run[upTo - done];
    request.workers().forEach(batch.length, i -> batch[i] = run(seeds[done + i]));
    Collections.addAll(runs, batch);
  }

  private static RunCosts costs(List<Run> runs) {
    return new RunCosts(runs.stream().mapToDouble(Run::cost).toArray());
  }

  private CostEstimate estimate(List<Run> runs) {
    RunCosts costs = costs(runs);
    double drift = Math.abs(runs.stream().mapToDouble(Run::drift).average().orElseThrow());
    double allowance = drift + CostEstimate.LEAST_HALF_WIDTH * Math.abs(costs.mean());
    List<String> doubts = new ArrayList<>();
    if (drift > UNSETTLED * costs.mean()) {
      doubts.add(
          "The runs had not settled after "
              + epochs
              + " epochs, and much of the cost comes later.");
    }
    if (costs.isHeavyTailed() && costs.halfWidth() > allowance) {
      doubts.add("A few runs hold most of the spread, so the interval may be too narrow.");
    }
    return new CostEstimate(
        new Cost(costs.mean(), costs.halfWidth() + allowance, runs.size()),
        costs,
        allowance,
        doubts,
        List.of());
  }

  private Run run(long seed) {
    Objective objective = model.model().objective();
    RandomGenerator random = new SplittableRandom(seed);
    Beliefs beliefs = model.start();
    double total = 0;
    double weight = 1;
    double played = 0;
    int quarter = Math.max(1, epochs / 4);
    double[] lastQuarters = new double[2];
    for (int epoch = 0; epoch < epochs; epoch++) {
      if (request.monitor().cancelled()) {
        throw new CancellationException("the evaluation was cancelled");
      }
      Action action = epoch == 0 ? first : policy.recommend(beliefs, epoch);
      model.check(action, epoch);
      Beliefs next = model.draw(beliefs, action, random);
      double cost =
          model.cost(beliefs, action)
              + objective.discount()
                  * (values.meanNext(beliefs, action, epoch) - values.value(next, epoch + 1));
      total += weight * cost;
      played += weight;
      int back = (epochs - 1 - epoch) / quarter;
      if (back < lastQuarters.length) {
        lastQuarters[back] += cost / quarter;
      }
      weight *= objective.discount();
      beliefs = next;
    }
    double rest = objective.plays(epochs) ? objective.totalWeight() - played : 0;
    double end = objective.isFinite() ? objective.finalWeight() * model.finalCost(beliefs) : 0;
    return new Run(
        total + rest * lastQuarters[0] + end, rest * (lastQuarters[0] - lastQuarters[1]));
  }
}
