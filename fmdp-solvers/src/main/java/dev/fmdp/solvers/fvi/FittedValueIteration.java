package dev.fmdp.solvers.fvi;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.model.TooLargeException;
import dev.fmdp.solvers.Guarantee;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.SolverEstimate;
import dev.fmdp.solvers.StateCostSolver;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.evaluation.internal.PolicySelection;
import dev.fmdp.solvers.internal.Monitors;
import dev.fmdp.solvers.internal.single.Standalone;
import dev.fmdp.solvers.internal.window.GreedyPolicy;
import dev.fmdp.solvers.internal.window.WindowValue;
import dev.fmdp.solvers.internal.window.Windows;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/**
 * The solver {@code fvi}: Algorithm 1 of Xu, Liu, Zhao and Wang, with a basis and a projection that
 * work.
 *
 * <p>It fits a constant plus indicators over windows of adjacent components to Bellman's update, by
 * least squares on all states or a sample, and acts greedily on the fit. With {@code visited}
 * weights it refits on the states that its own policy reaches, and keeps the round that simulates
 * cheapest. An iteration costs one decision per sampled state, and a decision is linear in the
 * number of components. Choose it for a quick policy at any size; it gives no bound.
 */
public final class FittedValueIteration implements StateCostSolver {
  private static final Setting<Integer> WIDTH =
      Setting.ofInt(
          "width",
          0,
          0,
          8,
          "components in each window of the basis; 0 takes the widest, up to 3, that is quick");
  private static final Setting<String> WEIGHTS =
      Setting.ofChoice(
          "weights",
          "visited",
          List.of("visited", "uniform"),
          "fit where the policy goes, or on all states alike as in the paper");
  private static final Setting<Integer> SAMPLES =
      Setting.ofInt(
          "samples",
          0,
          0,
          10_000_000,
          "states in the fit (all of them, if they are no more); 0 chooses by size");
  private static final Setting<Integer> ITERATIONS =
      Setting.ofInt("iterations", 100, 1, Integer.MAX_VALUE, "the most iterations in a round");
  private static final Setting<Integer> ROUNDS =
      Setting.ofInt(
          "rounds", 3, 1, 1000, "with visited weights, how often the states are drawn again");
  private static final Setting<Double> TOLERANCE =
      Setting.ofDouble(
          "tolerance", 1e-3, 0, 1, "stop when a step is this share of the values' spread");

  private static final double QUICK_DECISION = 50_000;
  private static final double QUICK_BYTES = 2e8;
  private static final int FEW_STATES = 4096;
  private static final int MOST_FEATURES = 5000;
  private static final double SELECTION_WORK = 1e5;

  /** The table entries in one decision that add a second to a solve on two cores. */
  private static final double DECISION_WORK_PER_SECOND = 1e4;

  /** Creates the solver. */
  public FittedValueIteration() {}

  @Override
  public String id() {
    return "fvi";
  }

  @Override
  public String description() {
    return "fitted value iteration: a quick policy at any size, with no bound";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(WIDTH, WEIGHTS, SAMPLES, ITERATIONS, ROUNDS, TOLERANCE);
  }

  @Override
  public Optional<SolverEstimate> estimate(SolveRequest request) {
    return Optional.of(
        new SolverEstimate(
            Guarantee.APPROXIMATE,
            Windows.decisionWork(request.model(), 1) / DECISION_WORK_PER_SECOND));
  }

  @Override
  public Solution solve(SolveRequest request) {
    return fit(request, state -> 0, true);
  }

  @Override
  public Solution solve(SolveRequest request, ToDoubleFunction<State> stateCost) {
    // A simulation does not see a state cost, so it cannot judge the rounds.
    return fit(request, stateCost, false);
  }

  private Solution fit(
      SolveRequest request, ToDoubleFunction<State> stateCost, boolean judgeRounds) {
    requireSupport(request.model());
    Model model = request.model();
    Settings settings = request.settings().resolve(this);
    Windows windows =
        new Windows(model, settings.get(WIDTH) > 0 ? settings.get(WIDTH) : quickWidth(model));
    if (windows.patterns() > MOST_FEATURES) {
      throw new TooLargeException(
          "fvi at width "
              + windows.width()
              + " would fit "
              + windows.patterns()
              + " weights per window; use a smaller width");
    }
    Regressors features = new Regressors(windows);
    int size = settings.get(SAMPLES) > 0 ? settings.get(SAMPLES) : sampleSize(model, features);
    Limits.requireMemory(
        (double) size * (16.0 * features.count() + 8.0 * model.size() + 100)
            + 16.0 * features.count() * features.count(),
        "fvi with " + size + " states and " + features.count() + " weights",
        "set fewer samples or a smaller width");
    boolean visited = settings.get(WEIGHTS).equals("visited");
    int rounds = visited ? settings.get(ROUNDS) : 1;
    SplittableRandom random = new SplittableRandom(request.seed());
    GreedyPolicy policy = new GreedyPolicy(firstFunction(request, windows));
    boolean judged = rounds > 1 && judgeRounds;
    PolicySelection selection =
        new PolicySelection(
            request.withMonitor(Monitors.silent(request.monitor())), SELECTION_WORK, policy);
    Map<Policy, StopReason> reasons = new HashMap<>();
    int iterations = 0;
    for (int round = 0; round < rounds && !request.monitor().cancelled(); round++) {
      int done = round;
      Sample sample =
          visited
              ? Sample.visited(request, policy, size, random)
              : Sample.uniform(model, size, random);
      ProjectedIteration.Result result =
          new ProjectedIteration(request, features, sample, stateCost)
              .run(
                  policy.function(),
                  settings.get(ITERATIONS),
                  settings.get(TOLERANCE),
                  share -> request.monitor().progress("fitting values", (done + share) / rounds));
      policy = new GreedyPolicy(result.function());
      iterations += result.iterations();
      reasons.put(policy, result.stopReason());
      if (judged) {
        selection.offer(policy);
      }
    }
    Policy best = judged ? selection.best() : policy;
    StopReason reason =
        request.monitor().cancelled()
            ? StopReason.CANCELLED
            : reasons.getOrDefault(best, StopReason.DIVERGED);
    return Solution.of(this, request, best, reason)
        .withIterations(iterations)
        .withNote(
            "Fitted "
                + features.count()
                + " weights at width "
                + windows.width()
                + " on "
                + (Sample.coversAll(model, size) ? "all" : size + " sampled")
                + " states.");
  }

  @Override
  public Policy restore(SolveRequest request, Parameters parameters) {
    return GreedyPolicy.restore(request.model(), parameters);
  }

  private static int quickWidth(Model model) {
    int width = 3;
    while (width > 1
        && (Math.pow(model.stateCount(), width) > Regressors.MOST / 4.0
            || Windows.decisionWork(model, width) > QUICK_DECISION * (width == 2 ? 20 : 1)
            || Windows.bytes(model, width) > QUICK_BYTES)) {
      width--;
    }
    return width;
  }

  private static int sampleSize(Model model, Regressors features) {
    return Sample.coversAll(model, FEW_STATES)
        ? FEW_STATES
        : Math.max(
            Math.max(500, 12 * features.count()), Math.min(FEW_STATES, 50_000 / model.size()));
  }

  private static WindowValue firstFunction(SolveRequest request, Windows windows) {
    if (request.warmStart().orElse(null) instanceof GreedyPolicy warm) {
      Model model = request.model();
      Windows old = warm.function().windows();
      if (old.model().stateCount() == model.stateCount() && old.model().size() == model.size()) {
        return new WindowValue(
            old.width() == windows.width() ? windows : new Windows(model, old.width()),
            warm.function().constant(),
            warm.function().weights());
      }
    }
    return Standalone.sum(windows);
  }
}
