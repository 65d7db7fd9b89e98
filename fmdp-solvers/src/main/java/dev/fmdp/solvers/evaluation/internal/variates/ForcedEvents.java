package dev.fmdp.solvers.evaluation.internal.variates;

import dev.fmdp.model.Model;
import dev.fmdp.model.Simulator;
import dev.fmdp.model.State;
import dev.fmdp.model.Step;
import dev.fmdp.solvers.evaluation.internal.runs.Pilot;
import dev.fmdp.solvers.internal.costs.ModelCosts;
import dev.fmdp.solvers.internal.statistics.RunCosts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;

/**
 * Measures how wrong each candidate V is about one rare state, by forcing the event.
 *
 * <p>An excursion plays two copies of a state with the same luck, one with a component put in the
 * rare state, until they meet again. The discounted sum of the differences in their residuals has
 * the mean e: what the event truly costs, with all that follows from it, less what V says it does.
 */
final class ForcedEvents {
  /** A state in which the event could happen, the same state once it has, and their epoch. */
  record Fork(State usual, State rare, int epoch) {}

  /** Errors are skewed, so their interval is taken to be this many times Student's. */
  private static final double MARGIN = 1.5;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Outcome(double[] errors, double jump, int epochs) {}

  private final Pilot pilot;
  private final List<Residuals> candidates;
  private final Function<SplittableRandom, Fork> forks;
  private final int longest;
  private final SplittableRandom random;
  private final List<Outcome> outcomes = new ArrayList<>();

  ForcedEvents(
      Pilot pilot,
      List<Residuals> candidates,
      Function<SplittableRandom, Fork> forks,
      int longest,
      long seed) {
    this.pilot = pilot;
    this.candidates = candidates;
    this.forks = forks;
    this.longest = longest;
    random = new SplittableRandom(seed);
  }

  /** Doubles the number of excursions, or makes the first two. */
  void extend() {
    long[] seeds = random.longs(Math.max(2, outcomes.size())).toArray();
    Outcome[] more = new Outcome[seeds.length];
    pilot.workers().forEach(more.length, i -> more[i] = play(new SplittableRandom(seeds[i])));
    outcomes.addAll(Arrays.asList(more));
  }

  private Outcome play(SplittableRandom luck) {
    Model model = pilot.model();
    Fork fork = forks.apply(luck);
    long seed = luck.nextLong();
    Simulator usual = Simulator.of(pilot.unlimited(), fork.usual, seed);
    Simulator rare = Simulator.of(pilot.unlimited(), fork.rare, seed);
    double[] errors = new double[candidates.size()];
    double weight = 1;
    int epoch = fork.epoch;
    int end = epoch + longest;
    boolean apart = true;
    for (;
        apart && epoch < end && model.objective().plays(epoch);
        epoch++, weight *= model.discount()) {
      Step without = pilot.step(usual, epoch);
      Step with = pilot.step(rare, epoch);
      apart = !with.next().equals(without.next()) && !pilot.isCancelled();
      // A difference that outlasts the excursion is taken to last as long again.
      double span =
          apart && epoch == end - 1 && model.objective().plays(end)
              ? Math.min(longest, 1 / (1 - model.discount()))
              : 1;
      for (int i = 0; i < errors.length; i++) {
        Residuals residuals = candidates.get(i);
        errors[i] += weight * span * (residuals.of(with, epoch) - residuals.of(without, epoch));
      }
    }
    for (int i = 0; i < errors.length && !model.objective().plays(epoch); i++) {
      Residuals residuals = candidates.get(i);
      errors[i] +=
          weight
              * (residuals.atHorizon(model, rare.state(), epoch)
                  - residuals.atHorizon(model, usual.state(), epoch));
    }
    Residuals first = candidates.get(0);
    double jump = first.value(fork.rare, fork.epoch) - first.value(fork.usual, fork.epoch);
    return new Outcome(errors, jump + errors[0], Math.max(1, epoch - fork.epoch));
  }

  /** Returns the component-epochs spent so far. */
  double work() {
    return 2.0 * pilot.model().size() * outcomes.stream().mapToInt(Outcome::epochs).sum();
  }

  /** Returns the size of what the event costs. */
  double cost() {
    return outcomes.stream().mapToDouble(each -> Math.abs(each.jump)).average().orElse(0);
  }

  /** Returns the estimate of e. */
  double error(int candidate) {
    return errors(candidate).mean();
  }

  /** Returns the standard deviation of one event's error. */
  double spread(int candidate) {
    return Math.sqrt(errors(candidate).variance());
  }

  /** Returns how far off that estimate may be. */
  double uncertainty(int candidate) {
    // A sequel as dear as the event itself may follow once in n times, and not be among these n.
    double unseen = ModelCosts.interact(pilot.model()) ? cost() / outcomes.size() : 0;
    return MARGIN * errors(candidate).halfWidth() + unseen;
  }

  private RunCosts errors(int candidate) {
    return new RunCosts(outcomes.stream().mapToDouble(each -> each.errors[candidate]).toArray());
  }
}
