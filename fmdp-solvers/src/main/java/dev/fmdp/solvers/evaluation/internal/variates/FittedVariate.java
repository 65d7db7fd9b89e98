package dev.fmdp.solvers.evaluation.internal.variates;

import dev.fmdp.model.Model;
import dev.fmdp.model.Step;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.evaluation.internal.runs.EpochWeights;
import dev.fmdp.solvers.evaluation.internal.runs.Pilot;
import dev.fmdp.solvers.internal.policy.ControlVariate;
import dev.fmdp.solvers.internal.statistics.RunCosts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The control variate for one policy, and what it may still have wrong in rare states.
 *
 * <p>The candidates are the values of the {@link ComponentChains}, and the policy's own function if
 * it has one. The one that errs less is taken, and mended in the {@link RareStates}. The choice
 * changes the noise of the runs, and never their mean. The policy's own halves the time on {@code
 * sysadmin:instance=3}, and needs a twentieth of the runs on {@code bridges:500:budget=3}; a rule
 * has only the chains.
 */
public final class FittedVariate {
  /** Residuals are summed over this many epochs, so that lasting errors count in full. */
  private static final int BLOCK = 8;

  /** More runs meet a state often, but may still miss its dearest epoch, so it stays rare. */
  private static final int RARE_IN_RUNS = 100;

  private final Residuals residuals;
  private final RareStates rare;
  private final double[] stakes;
  private final double[] spreads;

  private FittedVariate(Residuals residuals, RareStates rare, RareStateCorrection mending) {
    this.residuals = residuals;
    this.rare = rare;
    stakes = mending.stakes();
    spreads = mending.spreads();
  }

  /**
   * Fits a variate for about {@code runs} runs with these weights, and at most {@code work} on rare
   * states.
   */
  public static FittedVariate of(
      Policy policy, Pilot pilot, EpochWeights weights, int runs, double work) {
    ComponentChains chains = new ComponentChains(pilot);
    List<Residuals> candidates = candidates(policy, chains, weights);
    double[] noise =
        candidates.size() == 1
            ? new double[1]
            : candidates.stream().mapToDouble(each -> noise(each, pilot, weights, runs)).toArray();
    RareStates rare = new RareStates(pilot, chains, weights, Math.min(runs, RARE_IN_RUNS));
    RareStateCorrection mending =
        new RareStateCorrection(pilot, rare, candidates, noise, weights, work);
    Residuals best = candidates.get(mending.best());
    double[] errors = mending.errors();
    return new FittedVariate(
        Arrays.stream(errors).allMatch(error -> error == 0)
            ? best
            : best.plus(ComponentValues.unscaled(chains.next, rare.byType(errors))),
        rare,
        mending);
  }

  private static List<Residuals> candidates(
      Policy policy, ComponentChains chains, EpochWeights weights) {
    Model model = chains.next.model;
    Residuals shared =
        new Residuals(FailureRisk.of(chains.next).stream().toList(), model.discount());
    List<Residuals> candidates = new ArrayList<>();
    candidates.add(shared.plus(ComponentValues.stationary(chains, weights.head())));
    // A function that changes up to the horizon has no steady state to extrapolate.
    if (policy instanceof ControlVariate.Source source && !weights.skipsToHorizon()) {
      source.controlVariate(model).ifPresent(own -> candidates.add(shared.plus(own)));
    }
    return candidates;
  }

  /** Returns about the half-width of so many runs, from how the pilot's runs differ. */
  private static double noise(Residuals residuals, Pilot pilot, EpochWeights weights, int runs) {
    List<List<Step>> played = pilot.runs();
    int length = played.stream().mapToInt(List::size).min().orElseThrow();
    double variance = 0;
    for (int first = 0; first < length; first += BLOCK) {
      double[] sums = new double[played.size()];
      for (int run = 0; run < sums.length; run++) {
        for (int epoch = first; epoch < Math.min(length, first + BLOCK); epoch++) {
          sums[run] += weights.share(epoch) * residuals.of(played.get(run).get(epoch), epoch);
        }
      }
      variance += new RunCosts(sums).variance();
    }
    return 2 * Math.sqrt(variance / runs);
  }

  public Residuals residuals() {
    return residuals;
  }

  public RareStates rareStates() {
    return rare;
  }

  /**
   * Returns the least half-width that runs with these entries can have. Entries may differ in cost
   * so much that the runs have missed a dear kind which the forced events showed.
   */
  public double leastNoise(long[] tally) {
    return 2
        * Math.sqrt(
            IntStream.range(0, tally.length)
                .filter(cell -> tally[cell] >= RareStates.WELL_SEEN)
                .mapToDouble(cell -> spreads[cell] * spreads[cell] / tally[cell])
                .sum());
  }

  /** Returns what to add to the half-width, given how often the runs entered each rare state. */
  public double allowance(long[] tally) {
    double allowance = 0;
    for (int cell = 0; cell < stakes.length; cell++) {
      if (tally[cell] < RareStates.WELL_SEEN) {
        // A Poisson count of n is uncertain by 1 / sqrt(n) of itself.
        allowance += stakes[cell] / Math.sqrt((double) Math.max(1, tally[cell]));
      }
    }
    return allowance;
  }
}
