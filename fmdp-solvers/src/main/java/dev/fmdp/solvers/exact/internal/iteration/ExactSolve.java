package dev.fmdp.solvers.exact.internal.iteration;

import dev.fmdp.model.Budget;
import dev.fmdp.model.Feature;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.exact.internal.bellman.Bellman;
import dev.fmdp.solvers.exact.internal.bellman.SweepPlan;
import dev.fmdp.solvers.exact.internal.graph.Lookahead;
import dev.fmdp.solvers.exact.internal.policy.TablePolicy;
import dev.fmdp.solvers.exact.internal.space.StateSpace;
import dev.fmdp.solvers.internal.costs.ModelCosts;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;

/** One solve by {@code exact} or {@code flat}: their settings, and how a result is reported. */
public final class ExactSolve {
  public static final Setting<Double> TOLERANCE =
      Setting.ofDouble(
          "tolerance", 1e-10, 0, 1, "stop once every value is proven within this share of itself");
  public static final Setting<Integer> MAX_SWEEPS =
      Setting.ofInt("maxSweeps", 100_000, 1, Integer.MAX_VALUE, "stop after this many sweeps");
  public static final List<Setting<?>> SETTINGS = List.of(TOLERANCE, MAX_SWEEPS);
  public static final Set<Feature> FEATURES =
      Feature.format1And(
          Feature.HORIZON,
          Feature.AVERAGE_COST,
          Feature.VISIT_COST,
          Feature.SYSTEM_FAILURE,
          Feature.INDEPENDENT,
          Feature.BUDGET,
          Feature.NETWORK);

  /** A result that cannot be proven within this share of itself is not called converged. */
  private static final double WORST_CONVERGED = 1e-6;

  private final Solver solver;
  private final SolveRequest request;
  private final StateSpace space;
  private final Convergence convergence;
  private StopReason reason = StopReason.CANCELLED;
  private int sweeps;
  private double backupRounding;

  /** Refuses a model or a setting that the solver does not know. */
  public ExactSolve(Solver solver, SolveRequest request, StateSpace space) {
    solver.requireSupport(request.model());
    this.solver = solver;
    this.request = request;
    this.space = space;
    Settings settings = request.settings().resolve(solver);
    convergence =
        new Convergence(
            request.model(), settings.get(TOLERANCE), settings.get(MAX_SWEEPS), request.monitor());
  }

  /** Returns the most tables of actions that the solve will keep. */
  public int mostTables() {
    int early = request.model().budget().constantFrom();
    return early
        + Math.min(
            request.model().objective().horizon().orElse(early + 1) - early, convergence.maxSweeps);
  }

  /** Builds the operator and iterates. Either may be cancelled. */
  public ExactSolve run(SweepPlan plan, UnaryOperator<Bellman> extended, Method method) {
    Bellman bellman = null;
    Budget budget = request.model().budget();
    try {
      bellman = extended.apply(new Bellman(plan, request.workers(), request.monitor()));
      backupRounding = bellman.rounding();
      bellman.limitSpend(budget.limit(budget.constantFrom()));
      double[] values = guess(method);
      boolean ended = method.solve(bellman, convergence, values);
      if (budget.constantFrom() > 0) {
        EarlyEpochs.prepend(bellman, convergence, values);
      }
      double error = convergence.estimate().relativeError(convergence.negligible);
      boolean close = error <= Math.max(convergence.tolerance, WORST_CONVERGED);
      reason =
          !ended ? StopReason.ITERATION_LIMIT : close ? StopReason.CONVERGED : StopReason.STALLED;
      convergence.progress(1);
    } catch (CancellationException e) {
      reason = StopReason.CANCELLED;
      if (budget.constantFrom() > 0) {
        // What stands is for the later budget: its actions and bounds do not hold from epoch 0.
        convergence.forget();
      }
    }
    sweeps = bellman == null ? 0 : bellman.sweeps();
    return this;
  }

  /** Returns the warm start's values up to a constant, or zeros. The baseline takes none. */
  private double[] guess(Method method) {
    double[] guess = new double[space.inspected().size()];
    if (method == Method.POLICY_ITERATION
        && request.warmStart().orElse(null) instanceof TablePolicy earlier
        && earlier.covers(space)) {
      double level = earlier.value(space.state(0)).orElseThrow();
      Arrays.setAll(guess, state -> earlier.value(space.state(state)).orElseThrow() - level);
    }
    return guess;
  }

  /** Returns the result with its bounds. */
  public Solution solution() {
    Solution solution = unbounded(0);
    if (convergence.result().isEmpty()) {
      return solution;
    }
    BoundedValues estimate = convergence.estimate();
    // The policy adds each component's surcharge to its group's value, which rounds again.
    double rounding = Bellman.rounding(space, 0);
    double surcharges = request.model().objective().isAverage() ? 0 : space.largestSurcharge();
    double error = estimate.largestError() + rounding * surcharges;
    double lower;
    if (space.holds(request.start())) {
      double value = solution.policy().value(request.start()).orElseThrow();
      int start = space.index(request.start());
      lower = value - estimate.error(start) - rounding * (value - estimate.value(start));
    } else {
      Lookahead start = new Lookahead(request.model(), space.groups(), request.start(), 0);
      lower = (1 - backupRounding) * start.leastCost(convergence.next().lowerBounds());
    }
    return solution
        .withErrorBound(space.skipsStates() ? Math.max(error, errorWhereSkipped()) : error)
        .withLowerBound(Math.max(0, lower));
  }

  /** A skipped state's value is one backup from epoch 1's, so it has their error and its own. */
  private double errorWhereSkipped() {
    Model model = request.model();
    BoundedValues next = convergence.next();
    double largest =
        Arrays.stream(next.values()).max().orElseThrow()
            + space.largestSurcharge()
            + model.pricing().dearestEpoch()
            + ModelCosts.dearestEnd(model);
    return model.discount() * next.largestError() + backupRounding * largest;
  }

  /** Returns the result with no bounds, and with {@code perEpoch} added to every epoch's cost. */
  public Solution unbounded(double perEpoch) {
    Model model = request.model();
    double shift = perEpoch * model.objective().totalWeight();
    Policy policy =
        convergence
            .result()
            .<Policy>map(
                result -> {
                  double[] values = result.estimate().values();
                  return TablePolicy.of(
                      space,
                      shift == 0
                          ? values
                          : Arrays.stream(values).map(value -> value + shift).toArray(),
                      convergence.next().values(),
                      result.actions().get());
                })
            .orElseGet(() -> TablePolicy.idle(model));
    Solution solution = Solution.of(solver, request, policy, reason).withIterations(sweeps);
    if (reason != StopReason.STALLED) {
      return solution;
    }
    return solution.withNote(
        model.objective().isAverage()
            ? "The error bound is wide, as the long-run cost depends on which states the system"
                + " ends in, or on very rare events."
            : "At this discount, rounding allows no smaller error bound.");
  }
}
