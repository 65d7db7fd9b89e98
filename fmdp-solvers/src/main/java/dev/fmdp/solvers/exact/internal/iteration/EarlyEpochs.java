package dev.fmdp.solvers.exact.internal.iteration;

import dev.fmdp.model.Model;
import dev.fmdp.solvers.exact.internal.bellman.Bellman;
import dev.fmdp.solvers.exact.internal.policy.ActionSchedule;
import java.util.Arrays;

/**
 * Backward induction through the epochs before the budget becomes constant, from the result for the
 * epochs after. Each epoch's operator is monotone, so backing up a lower and an upper bound gives
 * bounds again. The actions are those of the upper one, which therefore holds for them too.
 */
final class EarlyEpochs {
  /** Under average cost, the most gain that is given up for cheaper early epochs, as a share. */
  private static final double GAIN_RESOLUTION = 1e-8;

  private final Bellman bellman;
  private final Model model;
  private final BoundedValues later;
  private double[] lower;
  private double[] upper;

  private EarlyEpochs(Bellman bellman, BoundedValues later) {
    this.bellman = bellman;
    this.later = later;
    model = bellman.space().model();
    lower = new double[bellman.size()];
    upper = new double[lower.length];
    Arrays.setAll(lower, state -> Math.max(0, later.value(state) - later.error(state)));
    Arrays.setAll(upper, state -> later.value(state) + later.error(state));
  }

  /**
   * Turns the result from the budget's last change into one from epoch 0.
   *
   * @param bias under average cost, the relative values of that result
   */
  static void prepend(Bellman bellman, Convergence convergence, double[] bias) {
    Convergence.Result result = convergence.result().orElseThrow();
    EarlyEpochs early = new EarlyEpochs(bellman, result.estimate());
    boolean average = early.model.objective().isAverage();
    double[] guide = average ? early.gainThenBias(bias) : bias;
    ActionSchedule actions = result.actions().get();
    for (int epoch = early.model.budget().constantFrom() - 1; epoch >= 0; epoch--) {
      if (epoch == 0 && bellman.space().skipsStates()) {
        convergence.recordNext(BoundedValues.between(early.lower, early.upper.clone()));
      }
      bellman.limitSpend(early.model.budget().limit(epoch));
      if (average) {
        guide = early.backUpGains(guide);
      } else {
        early.backUpCosts();
      }
      early.allowForRounding();
      actions = actions.after(bellman.snapshot());
    }
    convergence.record(BoundedValues.between(early.lower, early.upper), actions);
  }

  private void backUpCosts() {
    lower = backUp(lower);
    upper = backUp(upper);
  }

  /**
   * An early epoch adds nothing to an average, but may decide which class the chain ends in: g =
   * min P_a g. The actions minimise {@code guide}, which is returned one epoch earlier.
   */
  private double[] backUpGains(double[] guide) {
    double[] earlier = backUp(guide);
    bellman.expectLeast(lower.clone(), lower);
    bellman.expect(upper.clone(), 1, upper);
    return earlier;
  }

  /**
   * Returns h + M g, with M so large that actions are ranked by the gain g first. The bias h then
   * picks sensible work where every action has the same gain, as is usual.
   */
  private double[] gainThenBias(double[] bias) {
    double[] guide = bias.clone();
    BackupChanges.shiftToZero(guide);
    double least = Arrays.stream(later.values()).min().orElseThrow();
    double most = Arrays.stream(later.values()).max().orElseThrow();
    if (most - least > 2 * later.largestError()) {
      double atStake =
          Arrays.stream(guide).max().orElseThrow()
              + model.budget().constantFrom() * model.pricing().dearestEpoch();
      double weight = atStake / (GAIN_RESOLUTION * most);
      Arrays.setAll(guide, state -> guide[state] + weight * (later.value(state) - least));
    }
    return guide;
  }

  private double[] backUp(double[] values) {
    double[] earlier = new double[values.length];
    bellman.apply(values, model.discount(), earlier);
    return earlier;
  }

  /** A backup adds no negative numbers, so it errs by a share of its own result. */
  private void allowForRounding() {
    double rounding = bellman.rounding();
    Arrays.setAll(lower, state -> lower[state] * (1 - rounding));
    Arrays.setAll(upper, state -> upper[state] * (1 + rounding));
  }
}
