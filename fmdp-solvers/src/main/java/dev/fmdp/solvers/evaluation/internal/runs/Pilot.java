package dev.fmdp.solvers.evaluation.internal.runs;

import dev.fmdp.model.Model;
import dev.fmdp.model.Simulator;
import dev.fmdp.model.State;
import dev.fmdp.model.Step;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Workers;
import dev.fmdp.solvers.internal.costs.Limit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * A few short runs of a policy, kept step by step. They have random numbers of their own, so
 * nothing that is fitted to them can bias the estimate.
 */
public final class Pilot {
  /** Epochs over all its runs. The least shows the noise; the most shows all that is common. */
  private static final int FEWEST_EPOCHS = 16;

  private static final int MOST_EPOCHS = 600;

  private final SolveRequest request;
  private final Policy policy;
  private final Model unlimited;
  private final List<List<Step>> runs;
  private final long probeSeed;
  private final double secondsPerEpoch;

  /** Plays about {@code work} component-epochs; one epoch a run, even if it is cancelled. */
  public Pilot(SolveRequest request, Policy policy, int longestRun, double work, long seed) {
    this.request = request;
    this.policy = policy;
    unlimited = Limit.removedFrom(model());
    int epochs = (int) Math.max(FEWEST_EPOCHS, Math.min(MOST_EPOCHS, work / model().size()));
    int length = Math.min(longestRun, epochs / 2);
    SplittableRandom random = new SplittableRandom(seed);
    probeSeed = random.nextLong();
    long[] seeds = random.longs(epochs / length).toArray();
    runs = Stream.<List<Step>>generate(ArrayList::new).limit(seeds.length).toList();
    long started = System.nanoTime();
    request.workers().forEach(seeds.length, i -> play(seeds[i], length, runs.get(i)));
    secondsPerEpoch =
        (System.nanoTime() - started) / 1e9 / runs.stream().mapToInt(List::size).sum();
  }

  private void play(long seed, int length, List<Step> steps) {
    Simulator simulator = Simulator.of(model(), request.start(), seed);
    do {
      steps.add(step(simulator, simulator.epoch()));
    } while (steps.size() < length && !isCancelled());
  }

  public Model model() {
    return request.model();
  }

  /** Returns the model with no limits, in which a run may start at any epoch or with any action. */
  public Model unlimited() {
    return unlimited;
  }

  public State start() {
    return request.start();
  }

  public Workers workers() {
    return request.workers();
  }

  public boolean isCancelled() {
    return request.monitor().cancelled();
  }

  /** Returns each run's steps, by epoch. */
  public List<List<Step>> runs() {
    return runs;
  }

  /**
   * Returns about how long an epoch takes, with all threads at work. Only a time limit may depend
   * on it.
   */
  public double secondsPerEpoch() {
    return secondsPerEpoch;
  }

  /** Returns a rough cost, with no interval: what was played, and its last epochs for ever. */
  public double roughCost(EpochWeights weights) {
    List<Step> run = runs.get(0);
    double cost = 0;
    double late = 0;
    for (int epoch = 0; epoch < run.size(); epoch++) {
      cost += weights.at(epoch) * run.get(epoch).cost();
      late += epoch >= run.size() / 2 ? run.get(epoch).cost() : 0;
    }
    return cost + weights.from(run.size()) * late / (run.size() - run.size() / 2);
  }

  /** Returns a seed for work beside the pilot, one for each index. */
  public long spareSeed(int index) {
    return new SplittableRandom(probeSeed + index).nextLong();
  }

  /** Plays one epoch of the policy. */
  public Step step(Simulator simulator, int epoch) {
    return simulator.step(policy.recommend(simulator.state(), epoch));
  }

  /** Plays epoch 0 from the last state that was seen, with some components put in other states. */
  public Step probe(Map<Integer, Integer> stateByComponent) {
    List<Step> run = runs.get(0);
    int[] levels = run.get(run.size() - 1).next().toArray();
    stateByComponent.forEach((component, state) -> levels[component] = state);
    return step(Simulator.of(model(), State.of(levels), probeSeed), 0);
  }
}
