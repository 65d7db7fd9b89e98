package dev.fmdp.solvers.fvi;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.TooLargeException;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.fvi.internal.LeastSquares;
import dev.fmdp.solvers.fvi.internal.Sample;
import dev.fmdp.solvers.internal.costs.ModelCosts;
import dev.fmdp.solvers.internal.policy.GreedyPolicy;
import dev.fmdp.solvers.internal.window.FittedValues;
import dev.fmdp.solvers.internal.window.WindowValue;
import dev.fmdp.solvers.internal.window.Windows;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/**
 * The solver {@code fvi-printed}: Algorithm 1 of Xu, Liu, Zhao and Wang with the basis of their
 * Section 6 and the projection of Equation (11).
 *
 * <p>Each component has one weight, on a function that falls evenly from 1 in the worst state to 0
 * in the best. The projection is least squares divided by 9K, which shrinks the values to almost
 * nothing. An iteration costs one decision per state. Choose it only to check the paper.
 */
public final class PrintedValueIteration implements Solver {
  private static final Setting<Double> EPSILON =
      Setting.ofDouble("epsilon", 1e-7, 0, 1, "stop when no weight moves by more than this");
  private static final Setting<Integer> SAMPLES =
      Setting.ofInt(
          "samples",
          0,
          0,
          10_000_000,
          "states in the fit; 0 takes all of up to 60,000, and otherwise a sample");
  private static final int ALL_STATES = 60_000;
  private static final int MOST_ITERATIONS = 200;
  private static final int MOST_COMPONENTS = 2000;

  /** Creates the solver. */
  public PrintedValueIteration() {}

  /**
   * Returns the number of sampled states that Theorem 1 asks for, in the form that Section 6
   * derives for this basis.
   *
   * @param epsilon the error allowed in the value function
   * @param delta the chance allowed of a larger error
   */
  public static double sampleSize(Model model, double epsilon, double delta) {
    if (!(epsilon > 0 && delta > 0 && delta < 1)) {
      throw new InvalidInputException("epsilon must be above 0, and delta between 0 and 1");
    }
    double k = model.size();
    double discount = model.discount();
    double dearest = ModelCosts.ofOptions(model).max().orElseThrow();
    return 18
        * Math.pow(1 - discount + 2 * discount * k * dearest, 2)
        * Math.pow(k, 8)
        / (Math.pow(1 - discount, 3) * Math.pow(epsilon * (3 * k + 2), 2))
        * Math.log(4 * k * k / delta)
        * Math.max(Math.pow(4, 2.0 * model.maxRadius() + 1), dearest * dearest);
  }

  @Override
  public String id() {
    return "fvi-printed";
  }

  @Override
  public String description() {
    return "the paper's Algorithm 1 exactly as printed, to check its claims";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(EPSILON, SAMPLES);
  }

  @Override
  public Solution solve(SolveRequest request) {
    requireSupport(request.model());
    Model model = request.model();
    Settings settings = request.settings().resolve(this);
    if (model.size() > MOST_COMPONENTS) {
      throw new TooLargeException(
          "fvi-printed inverts a matrix with a row per component, and stops at "
              + MOST_COMPONENTS
              + "; use fvi");
    }
    int size =
        settings.get(SAMPLES) > 0
            ? settings.get(SAMPLES)
            : Sample.coversAll(model, ALL_STATES) ? ALL_STATES : Math.max(4000, 3 * model.size());
    Limits.requireMemory(
        size * (20.0 * model.size() + 100),
        "fvi-printed with " + size + " states",
        "set fewer samples");
    Windows windows = new Windows(model, 1);
    Sample sample = Sample.uniform(model, size, new SplittableRandom(request.seed()));
    double[][] basis =
        sample.inspected().stream()
            .map(
                state ->
                    Arrays.stream(state.toArray())
                        .mapToDouble(level -> basis(model, level))
                        .toArray())
            .toArray(double[][]::new);
    LeastSquares projection = new LeastSquares(basis, sample.weights(), 1e-12);
    double[] weights = new double[model.size()];
    StopReason reason = StopReason.ITERATION_LIMIT;
    int iterations = 0;
    while (iterations < MOST_ITERATIONS && reason == StopReason.ITERATION_LIMIT) {
      WindowValue function = function(windows, weights);
      double[] fitted =
          projection.fit(sample.map(request, state -> function.bestAction(state).value()));
      if (request.monitor().cancelled()) {
        reason = StopReason.CANCELLED;
        break;
      }
      double change = 0;
      for (int k = 0; k < weights.length; k++) {
        double weight = fitted[k] / (9.0 * model.size());
        change = Math.max(change, Math.abs(weight - weights[k]));
        weights[k] = weight;
      }
      iterations++;
      reason = change <= settings.get(EPSILON) ? StopReason.CONVERGED : reason;
    }
    DoubleSummaryStatistics range = Arrays.stream(weights).summaryStatistics();
    return Solution.of(
            this,
            request,
            GreedyPolicy.of(model, FittedValues.of(function(windows, weights))),
            reason)
        .withIterations(iterations)
        .withNote(
            String.format(
                Locale.ROOT,
                "Its weights run from %.6f to %.6f. Theorem 1 asks for %.1e states at epsilon 1 and"
                    + " delta 0.05; it used %d.",
                range.getMin(),
                range.getMax(),
                sampleSize(model, 1, 0.05),
                sample.inspected().size()));
  }

  @Override
  public Policy restore(SolveRequest request, Parameters parameters) {
    return FittedValues.restore(request.model(), parameters);
  }

  private static double basis(Model model, int level) {
    return 1 - level / (model.stateCount() - 1.0);
  }

  private static WindowValue function(Windows windows, double[] weights) {
    return WindowValue.additive(windows, (k, state) -> weights[k] * basis(windows.model(), state));
  }
}
