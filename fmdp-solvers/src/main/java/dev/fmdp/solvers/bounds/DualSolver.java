package dev.fmdp.solvers.bounds;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.model.TooLargeException;
import dev.fmdp.solvers.Guarantee;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.SolverEstimate;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.bounds.internal.Rounding;
import dev.fmdp.solvers.bounds.internal.dual.DualSizing;
import dev.fmdp.solvers.bounds.internal.dual.PricedBound;
import dev.fmdp.solvers.bounds.internal.dual.SmoothingSchedule;
import dev.fmdp.solvers.evaluation.internal.PolicySelection;
import dev.fmdp.solvers.fvi.FittedValueIteration;
import dev.fmdp.solvers.internal.Monitors;
import dev.fmdp.solvers.internal.SearchSettings;
import dev.fmdp.solvers.internal.single.OptimisticBound;
import dev.fmdp.solvers.internal.single.Standalone;
import dev.fmdp.solvers.internal.window.GreedyPolicy;
import dev.fmdp.solvers.internal.window.WindowValue;
import dev.fmdp.solvers.internal.window.Windows;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;

/**
 * The solver {@code dual}: a proven lower bound at any size, and a policy to go with it.
 *
 * <p>It solves the approximate LP with capacity priced, and with weights and prices that change
 * over the first epochs. The minimum over states and actions is smoothed, and climbed by L-BFGS at
 * falling temperatures; every iterate proves a bound, so stopping early only loosens it. The policy
 * is the cheapest in simulation among the greedy policies met on the way and a refit on the states
 * that they visit. Work and memory are linear in the number of components, and exponential in width
 * plus twice the radius. Choose it whenever {@code exact} does not fit.
 */
public final class DualSolver implements Solver {

  private static final Setting<Integer> PHASES =
      Setting.ofInt(
          "phases",
          0,
          0,
          100,
          "stretches of epochs with their own weights and price of capacity; 0 chooses by size");

  private static final Setting<Integer> ITERATIONS =
      Setting.ofInt("iterations", 1000, 1, Integer.MAX_VALUE, "the most L-BFGS steps");
  private static final Setting<Double> TOLERANCE =
      Setting.ofDouble(
          "tolerance",
          0.002,
          0,
          1,
          "stop once more cooling would add less than this share to the bound");
  private static final Setting<String> POLICY =
      Setting.ofChoice(
          "policy",
          "improved",
          List.of("improved", "greedy"),
          "choose the policy by simulation, or take the last greedy one and simulate nothing");

  private static final int MOST_HALVINGS = 40;

  /** Greedy policies are worth simulating once the bound is this near its end. */
  private static final double PROMISING = 0.015;

  private static final double SELECTION_WORK = 1e6;

  /** The {@link #work} that adds a second to a solve on two cores. */
  private static final double WORK_PER_SECOND = 2e5;

  /** Creates the solver. */
  public DualSolver() {}

  /**
   * Returns the table entries in one pass at the default settings; a solve takes a few hundred
   * passes.
   */
  public static double work(Model model, State start) {
    DualSizing sizing = new DualSizing(model, start);
    return sizing.work(sizing.width()) * sizing.phases(sizing.width());
  }

  @Override
  public String id() {
    return "dual";
  }

  @Override
  public String description() {
    return "a policy with a proven lower bound, in time linear in the number of components";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(
        SearchSettings.WIDTH,
        PHASES,
        SearchSettings.GAP,
        SearchSettings.TIME_LIMIT,
        ITERATIONS,
        TOLERANCE,
        POLICY);
  }

  @Override
  public Optional<SolverEstimate> estimate(SolveRequest request) {
    return Optional.of(
        new SolverEstimate(
            Guarantee.BOUNDED, work(request.model(), request.start()) / WORK_PER_SECOND));
  }

  @Override
  public OptionalDouble proveBound(SolveRequest request) {
    return solve(request.with(POLICY.key(), "greedy")).lowerBound();
  }

  @Override
  public Solution solve(SolveRequest request) {
    requireSupport(request.model());
    Settings settings = request.settings().resolve(this);
    Model model = request.model();
    Monitor monitor =
        Monitors.withTimeLimit(request.monitor(), settings.get(SearchSettings.TIME_LIMIT));
    SolveRequest inner =
        request.withMonitor(Monitors.silent(monitor)).withSettings(Settings.defaults());
    if (model.discount() == 0) {
      return firstEpochOnly(request);
    }
    DualSizing sizing = new DualSizing(model, request.start());
    int width =
        settings.get(SearchSettings.WIDTH) > 0
            ? Math.min(settings.get(SearchSettings.WIDTH), model.size())
            : sizing.width();
    int phases = settings.get(PHASES) > 0 ? settings.get(PHASES) : sizing.phases(width);
    Limits.requireMemory(
        sizing.bytes(width, phases),
        "dual at width " + width + " with " + phases + " phases",
        width > 1 || phases > 1
            ? "set a smaller width or fewer phases"
            : "use the solver fvi or threshold");
    Windows windows = new Windows(model, width);
    WindowValue first = Standalone.sum(windows);
    SmoothingSchedule schedule =
        new SmoothingSchedule(
            new PricedBound(inner, windows, sizing.schedule(phases)), first, monitor);
    boolean improve = settings.get(POLICY).equals("improved");
    PolicySelection selection =
        new PolicySelection(
            inner, Math.min(SELECTION_WORK, 1e4 * model.size()), new GreedyPolicy(first));
    BooleanSupplier closeEnough =
        () ->
            settings.get(SearchSettings.GAP) > 0
                && selection.leastCost()
                    <= (1 + settings.get(SearchSettings.GAP)) * schedule.proven();
    StopReason reason = null;
    for (int halving = 1; reason == null && !monitor.cancelled(); halving++) {
      schedule.cool(settings.get(ITERATIONS) - schedule.steps());

      // Once most of the gap is beyond the reach of cooling, its last part is not worth the time.
      double gap = selection.leastCost() / schedule.proven() - 1;
      boolean littleLeft =
          settings.get(SearchSettings.GAP) > 0
              && Double.isFinite(gap)
              && schedule.headroom() <= Math.min(gap / 5, 3 * settings.get(TOLERANCE));
      if (schedule.headroom() <= settings.get(TOLERANCE) || littleLeft) {
        reason = StopReason.CONVERGED;
      } else if (schedule.steps() >= settings.get(ITERATIONS) || halving == MOST_HALVINGS) {
        reason = StopReason.ITERATION_LIMIT;
      }
      if (improve && !monitor.cancelled() && (reason != null || schedule.headroom() <= PROMISING)) {
        selection.offer(new GreedyPolicy(schedule.function(phases)));
      }
      if (closeEnough.getAsBoolean()) {
        reason = StopReason.GAP_REACHED;
      }
    }
    if (improve && !closeEnough.getAsBoolean() && !monitor.cancelled()) {
      improve(inner.withMonitor(monitor), schedule, phases, selection);
    }
    if (closeEnough.getAsBoolean()) {
      reason = StopReason.GAP_REACHED;
    }
    if (reason == null || monitor.cancelled()) {
      reason = request.monitor().cancelled() ? StopReason.CANCELLED : StopReason.TIME_LIMIT;
    }
    boolean tried = Double.isFinite(selection.leastCost());
    GreedyPolicy policy =
        tried || schedule.headroom() > 0.5
            ? (GreedyPolicy) selection.best()
            : new GreedyPolicy(schedule.function(phases));
    double bound = Math.max(schedule.proven(), OptimisticBound.of(model, request.start()));
    // The weights fix values only up to a constant: anchor them at the best figure known for the
    // start.
    double anchor = tried ? Math.max(selection.bestMean(), bound) : bound;
    return Solution.of(
            this,
            request,
            new GreedyPolicy(
                policy.function().plus(anchor - policy.function().at(request.start()))),
            reason)
        .withIterations(schedule.steps())
        .withLowerBound(bound)
        .withNote(
            "Proved its bound with windows of width "
                + width
                + " over "
                + phases
                + (phases == 1 ? " phase." : " phases."));
  }

  /**
   * Tries the weights of earlier phases, which know of a backlog, then refits where the best policy
   * goes.
   */
  private static void improve(
      SolveRequest request, SmoothingSchedule schedule, int phases, PolicySelection selection) {
    for (int phase = phases - 1; phase > phases / 2; phase--) {
      selection.offer(new GreedyPolicy(schedule.function(phase)));
    }
    if (!request.monitor().cancelled()) {
      try {
        selection.offer(
            new FittedValueIteration()
                .solve(
                    request
                        .withWarmStart(selection.best())
                        .with("rounds", 1)
                        .with("iterations", 12))
                .policy());
      } catch (TooLargeException e) {
        // The refit is optional, and the greedy policies stand.
      }
    }
  }

  /** With no future, the later phases have no mass and the cheapest action now is optimal. */
  private Solution firstEpochOnly(SolveRequest request) {
    WindowValue zero = WindowValue.zero(new Windows(request.model(), 1));
    double least = zero.bestAction(request.start()).value();
    return Solution.of(this, request, new GreedyPolicy(zero.plus(least)), StopReason.COMPLETED)
        .withLowerBound(Math.max(0, least - Rounding.allowance(zero.windows(), 0)));
  }

  @Override
  public Policy restore(SolveRequest request, Parameters parameters) {
    return GreedyPolicy.restore(request.model(), parameters);
  }
}
