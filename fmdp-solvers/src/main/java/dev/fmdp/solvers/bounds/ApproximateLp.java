package dev.fmdp.solvers.bounds;

import dev.fmdp.internal.limits.Limits;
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
import dev.fmdp.solvers.bounds.internal.alp.ConstraintGeneration;
import dev.fmdp.solvers.bounds.internal.alp.LpBasis;
import dev.fmdp.solvers.internal.chain.Sites;
import dev.fmdp.solvers.internal.costs.Rounding;
import dev.fmdp.solvers.internal.policy.GreedyPolicy;
import dev.fmdp.solvers.internal.window.FittedValues;
import dev.fmdp.solvers.internal.window.WindowValue;
import dev.fmdp.solvers.internal.window.Windows;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * The solver {@code alp}: the approximate linear program over a constant and window indicators.
 *
 * <p>It maximises the weighted value subject to Bellman's inequality for every state and action,
 * capacity included, which makes the value a lower bound in every state. The chain recursion finds
 * violated constraints, ojAlgo solves the LP over those found, and the result is lowered by its
 * largest violation, so it is a bound whatever ojAlgo answered. The time grows about as the fourth
 * power of the number of weights. Choose it as a reference on tens of components; {@code dual} goes
 * further.
 */
public final class ApproximateLp implements Solver {
  private static final Setting<Integer> WIDTH =
      Setting.ofInt(
          "width",
          0,
          0,
          8,
          "components in each window of the basis; 0 takes 2 if that is quick, and otherwise 1");
  private static final Setting<String> WEIGHTS =
      Setting.ofChoice(
          "weights",
          "uniform",
          List.of("uniform", "start"),
          "maximise the mean value over all states, or the bound at the start state");
  private static final Setting<Integer> ITERATIONS =
      Setting.ofInt("iterations", 2000, 1, Integer.MAX_VALUE, "the most LPs to solve");
  private static final Setting<Double> TOLERANCE =
      Setting.ofDouble(
          "tolerance", 1e-8, 0, 1, "stop when the LP promises less than this share more");

  /** The default width is 2 up to this many weights: a constant and ten windows of three states. */
  private static final int QUICK_WEIGHTS = 62;

  /** The default width is 2 up to this many table entries, which every search goes through. */
  private static final double QUICK_ENTRIES = 2e4;

  /** Beyond this many weights, the LPs take too long to be of use. */
  private static final int MOST_WEIGHTS = 250;

  /** A table entry is held once for each of the searches that run in a round. */
  private static final int BYTES_PER_ENTRY = 200;

  /** Creates the solver. */
  public ApproximateLp() {}

  @Override
  public String id() {
    return "alp";
  }

  @Override
  public String description() {
    return "the approximate linear program: a value that is a lower bound in every state";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(WIDTH, WEIGHTS, ITERATIONS, TOLERANCE);
  }

  @Override
  public Solution solve(SolveRequest request) {
    requireSupport(request.model());
    Settings settings = request.settings().resolve(this);
    Model model = request.model();
    boolean uniform = settings.get(WEIGHTS).equals("uniform");
    // If turning the ring changes neither model nor objective, all windows can share weights.
    boolean shared =
        Sites.turnsIntoItself(model)
            && (uniform || Arrays.stream(request.start().toArray()).distinct().count() == 1);
    boolean quick =
        weights(model, 2, shared) <= QUICK_WEIGHTS && entries(model, 2) <= QUICK_ENTRIES;
    int width =
        Math.min(model.size(), settings.get(WIDTH) > 0 ? settings.get(WIDTH) : quick ? 2 : 1);
    if (weights(model, width, shared) > MOST_WEIGHTS) {
      throw new TooLargeException(
          String.format(
              Locale.ROOT,
              "alp at width %d would need %.0f weights, and an LP solver is too slow past %d; use"
                  + " the solver dual",
              width,
              weights(model, width, shared),
              MOST_WEIGHTS));
    }
    Limits.requireMemory(
        BYTES_PER_ENTRY * entries(model, width),
        "alp at width " + width,
        "set a smaller width, or use the solver fvi");
    Windows windows = new Windows(model, width);
    LpBasis basis = new LpBasis(windows, shared);
    ConstraintGeneration generation =
        new ConstraintGeneration(
            request, basis, uniform ? basis.mean() : basis.at(request.start()));
    StopReason reason = generation.run(settings.get(ITERATIONS), settings.get(TOLERANCE));
    WindowValue function = generation.function();
    // One Bellman step from a lower bound is a lower bound, and no looser.
    double bound =
        function.bestAction(request.start()).value()
            - Rounding.allowance(
                model,
                windows.sites().count() + windows.patterns(),
                windows.span(),
                function.magnitude());
    return Solution.of(this, request, GreedyPolicy.of(model, FittedValues.of(function)), reason)
        .withIterations(generation.rounds())
        .withLowerBound(Math.max(0, bound))
        .withNote(
            String.format(
                Locale.ROOT,
                "At width %d, the LP's objective (%s) is %.9g.",
                width,
                uniform ? "the mean value over all states" : "the value at the start",
                generation.objective()));
  }

  @Override
  public Policy restore(SolveRequest request, Parameters parameters) {
    return FittedValues.restore(request.model(), parameters);
  }

  /** Counts the LP's variables: a constant, and (N - 1) N^(width - 1) for each distinct window. */
  private static double weights(Model model, int width, boolean shared) {
    return 1
        + (shared ? 1 : model.size())
            * (model.stateCount() - 1)
            * Math.pow(model.stateCount(), width - 1.0);
  }

  private static double entries(Model model, int width) {
    return Windows.tableEntries(model, width, type -> type.options().size());
  }
}
