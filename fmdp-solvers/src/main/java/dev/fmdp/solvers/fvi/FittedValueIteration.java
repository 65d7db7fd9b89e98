package dev.fmdp.solvers.fvi;

import dev.fmdp.model.Feature;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Guarantee;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.SolverEstimate;
import dev.fmdp.solvers.StateCostSolver;
import dev.fmdp.solvers.fvi.internal.Basis;
import dev.fmdp.solvers.fvi.internal.FittedIteration;
import dev.fmdp.solvers.fvi.internal.NetworkFit;
import dev.fmdp.solvers.fvi.internal.WindowFit;
import dev.fmdp.solvers.internal.costs.ModelCosts;
import dev.fmdp.solvers.internal.network.NetworkValues;
import dev.fmdp.solvers.internal.policy.GreedyPolicy;
import dev.fmdp.solvers.internal.window.FittedValues;
import dev.fmdp.solvers.internal.window.PostDecisionValues;
import dev.fmdp.solvers.internal.work.Work;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/**
 * The solver {@code fvi}: Algorithm 1 of Xu, Liu, Zhao and Wang, with a basis and a projection that
 * work.
 *
 * <p>It fits a constant plus indicators over windows of adjacent components to Bellman's update, by
 * least squares on all states or a sample, and acts greedily on the fit. With {@code visited}
 * weights it refits on the states that its own policy reaches, and keeps the round that simulates
 * cheapest. An iteration costs one decision per sampled state, and a decision is linear in the
 * number of components. It fits backwards from a horizon, fits relative values under average cost,
 * and weighs the chance of a system failure in each decision. Choose it for a quick policy at any
 * size; it gives no bound. On a network the basis is its components and links, and it fits the
 * change in value with each component's state.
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

  /** Below this many components, windows see more than links gain. */
  private static final int LONG_LINE = 30;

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
  public Set<Feature> supports() {
    return Feature.format1And(
        Feature.INDEPENDENT,
        Feature.HORIZON,
        Feature.AVERAGE_COST,
        Feature.VISIT_COST,
        Feature.SYSTEM_FAILURE,
        Feature.BUDGET,
        Feature.NETWORK);
  }

  @Override
  public Optional<SolverEstimate> estimate(SolveRequest request) {
    return Work.estimate(
        Guarantee.APPROXIMATE, () -> iteration(request, basis(request, Optional.empty())).work());
  }

  @Override
  public Solution solve(SolveRequest request) {
    return fit(request, Optional.empty());
  }

  @Override
  public Solution solve(SolveRequest request, ToDoubleFunction<State> stateCost) {
    return fit(request, Optional.of(stateCost));
  }

  private Solution fit(SolveRequest request, Optional<ToDoubleFunction<State>> stateCost) {
    requireSupport(request.model());
    request.settings().resolve(this);
    Basis<?> basis = basis(request, stateCost);
    FittedIteration<?> iteration = iteration(request, basis);
    // A simulation does not see a state cost, so it cannot judge the rounds.
    FittedIteration.Result result = iteration.run(stateCost.isEmpty());
    return Solution.of(this, request, result.policy(), result.stopReason())
        .withIterations(iteration.iterations())
        .withNote(basis.description());
  }

  /**
   * A long line is fitted as a network too where a limit's price changes from epoch to epoch, since
   * only that basis is quick enough to fit each epoch on its own states.
   */
  private static Basis<?> basis(SolveRequest request, Optional<ToDoubleFunction<State>> stateCost) {
    Model model = request.model();
    Settings settings = request.settings();
    Set<Feature> features = model.features();
    boolean pricedLine =
        (features.contains(Feature.BUDGET) || refitsScarceCrews(request))
            && !features.contains(Feature.SYSTEM_FAILURE)
            && model.size() >= LONG_LINE
            && model.maxRadius() <= 1
            && settings.get(WIDTH) == 0
            && stateCost.isEmpty();
    return features.contains(Feature.NETWORK) || pricedLine
        ? new NetworkFit(
            request,
            settings.get(WIDTH),
            settings.get(SAMPLES),
            settings.get(ITERATIONS),
            stateCost)
        : new WindowFit(
            request,
            settings.get(WIDTH),
            settings.get(SAMPLES),
            settings.get(ITERATIONS),
            stateCost.orElse(state -> 0));
  }

  /** Returns whether a bound's policy is to be improved, with fewer crews than components. */
  private static boolean refitsScarceCrews(SolveRequest request) {
    Model model = request.model();
    return request.warmStart().orElse(null) instanceof GreedyPolicy warm
        && warm.in(0) instanceof PostDecisionValues
        && model.capacity() < model.size()
        && !ModelCosts.hasWholeSystemTerm(model);
  }

  private static FittedIteration<?> iteration(SolveRequest request, Basis<?> basis) {
    Settings settings = request.settings();
    boolean visited = settings.get(WEIGHTS).equals("visited");
    return new FittedIteration<>(
        request,
        basis,
        new FittedIteration.Targets(
            visited ? settings.get(ROUNDS) : 1,
            settings.get(ITERATIONS),
            settings.get(TOLERANCE),
            visited));
  }

  @Override
  public Policy restore(SolveRequest request, Parameters parameters) {
    return parameters.names().contains(NetworkValues.KEY)
            || request.model().features().contains(Feature.NETWORK)
        ? NetworkValues.restore(request.model(), parameters)
        : FittedValues.restore(request.model(), parameters);
  }
}
