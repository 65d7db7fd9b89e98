package dev.fmdp.solvers.bounds;

import dev.fmdp.model.Feature;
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
import dev.fmdp.solvers.bounds.internal.dual.DualSearch;
import dev.fmdp.solvers.bounds.internal.network.LinkSearch;
import dev.fmdp.solvers.bounds.internal.relaxation.BestPolicy;
import dev.fmdp.solvers.bounds.internal.relaxation.BoundSearch;
import dev.fmdp.solvers.fvi.FittedValueIteration;
import dev.fmdp.solvers.internal.Monitors;
import dev.fmdp.solvers.internal.SearchSettings;
import dev.fmdp.solvers.internal.chain.ActionSearch;
import dev.fmdp.solvers.internal.single.OptimisticBound;
import dev.fmdp.solvers.internal.window.PhasedValues;
import dev.fmdp.solvers.internal.window.PostDecisionPolicy;
import dev.fmdp.solvers.internal.window.WindowBasis;
import dev.fmdp.solvers.rules.internal.Baselines;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * The solver {@code dual}: a proven lower bound at any size, and a policy to go with it.
 *
 * <p>It solves the Lagrangian dual of the approximate LP, over values that are sums over windows of
 * adjacent components, before and after acting, and that change with the epoch. The minimum over
 * states and actions is smoothed, and climbed by L-BFGS at falling temperatures; every iterate
 * proves a bound, so stopping early only loosens it. It widens the windows and adds phases while
 * that is worth the time. The policy is the cheapest in simulation among those met on the way, a
 * refit on the states that they visit, and the simple rules. Work and memory are linear in the
 * number of components, and exponential in width plus twice the radius. Choose it whenever {@code
 * exact} does not fit and neighbours matter. On a network the windows are its components and links.
 */
public final class DualSolver implements Solver {
  private static final Setting<Integer> PHASES =
      Setting.ofInt(
          "phases",
          0,
          0,
          100,
          "stretches of epochs with their own weights and prices; 0 chooses by what they"
              + " gain");
  private static final Setting<Integer> ITERATIONS =
      Setting.ofInt("iterations", 1000, 1, Integer.MAX_VALUE, "the most L-BFGS steps at one width");
  private static final Setting<Double> TOLERANCE =
      Setting.ofDouble(
          "tolerance",
          0.002,
          0,
          1,
          "stop once more cooling would add less than this share to the bound");
  private static final String GREEDY = "greedy";
  private static final Setting<String> POLICY =
      Setting.ofChoice(
          "policy",
          "improved",
          List.of("improved", GREEDY),
          "choose the policy by simulation, or take the last greedy one and simulate nothing");

  /** The {@link #work} that takes a second on two cores. */
  private static final double WORK_PER_SECOND = 2e5;

  /** What choosing a policy adds to any solve, in seconds. */
  private static final double SELECTION_SECONDS = 2;

  /** A gap above this, on a network, gets a note on its likely cause. */
  private static final double WIDE_GAP = 0.2;

  /** Creates the solver. */
  public DualSolver() {}

  /**
   * Returns the least work of a solve at the default settings; two cores do about 200,000 in a
   * second.
   */
  public static double work(Model model, State start) {
    return WORK_PER_SECOND
        * new DualSolver()
            .search(SolveRequest.of(model).withStart(start), Monitor.none())
            .firstSeconds();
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
    double seconds;
    try {
      seconds = SELECTION_SECONDS + search(request, Monitor.none()).firstSeconds();
    } catch (TooLargeException e) {
      seconds = Double.POSITIVE_INFINITY;
    }
    return Optional.of(new SolverEstimate(Guarantee.BOUNDED, seconds));
  }

  @Override
  public OptionalDouble proveBound(SolveRequest request) {
    return solve(request.with(POLICY.key(), GREEDY)).lowerBound();
  }

  @Override
  public Solution solve(SolveRequest request) {
    requireSupport(request.model());
    Settings settings = request.settings().resolve(this);
    if (request.model().discount() == 0 && !request.model().terms().network()) {
      return firstEpochOnly(request);
    }
    Monitor timed = Monitors.withTimeLimit(request.monitor(), seconds(settings));
    SolveRequest inner = request.withMonitor(Monitors.silent(timed));
    BoundSearch search = search(inner, request.monitor());
    BestPolicy policies =
        new BestPolicy(
            inner.withSettings(Settings.defaults()), !settings.get(POLICY).equals(GREEDY));
    StopReason reason = search.run(policies);
    // The prices of a climb that was cut short are still near their start, which is 0. Nor can a
    // bound that leaves out system failure say what money would do against it.
    boolean priced =
        request.model().budget().isLimited()
            && search.proven() > 0
            && reason != StopReason.ITERATION_LIMIT
            && !timed.cancelled()
            && request.model().terms().systemFailure().isEmpty();
    double bound = Math.max(search.proven(), OptimisticBound.of(request.model(), request.start()));
    if (reason != StopReason.GAP_REACHED) {
      policies.refit(Double.POSITIVE_INFINITY);
      double gap = settings.get(SearchSettings.GAP);
      reason =
          gap > 0 && policies.leastCost(bound) <= (1 + gap) * bound
              ? StopReason.GAP_REACHED
              : reason;
    }
    if (timed.cancelled()) {
      reason = request.monitor().cancelled() ? StopReason.CANCELLED : StopReason.TIME_LIMIT;
    }
    Solution solution =
        Solution.of(this, request, policies.best(bound), reason)
            .withIterations(search.steps())
            .withLowerBound(bound);
    if (request.model().terms().network()
        && !settings.get(POLICY).equals(GREEDY)
        && !timed.cancelled()
        && policies.leastCost(bound) > (1 + WIDE_GAP) * bound) {
      solution =
          solution.withNote(
              "The bound may be loose, as it sees a network only link by link. It misses most where"
                  + " crews or money are too few to stop wear from spreading.");
    }

    return withNotes(priced ? solution.withBudgetPrices(search.budgetPrices()) : solution, search);
  }

  private static double seconds(Settings settings) {
    return SearchSettings.SOLVING_SHARE * settings.get(SearchSettings.TIME_LIMIT);
  }

  private BoundSearch search(SolveRequest request, Monitor progress) {
    Settings settings = request.settings();
    BoundSearch.Targets targets =
        new BoundSearch.Targets(
            settings.get(SearchSettings.WIDTH),
            settings.get(PHASES),
            settings.get(SearchSettings.GAP),
            settings.get(TOLERANCE),
            settings.get(ITERATIONS),
            seconds(settings));
    return request.model().terms().network()
        ? new LinkSearch(request, targets, progress)
        : new DualSearch(request, targets, progress);
  }

  private static Solution withNotes(Solution solution, BoundSearch search) {
    Solution noted = solution.withNote("Proved its bound with " + search.description() + ".");
    Set<Feature> features = solution.model().features();
    if (features.contains(Feature.SYSTEM_FAILURE)) {
      noted =
          noted.withNote(
              "The bound is loose because it leaves out the cost of system failure, which no local"
                  + " term can see.");
    }
    if (features.contains(Feature.VISIT_COST)) {
      noted =
          noted.withNote(
              "The bound is loose where visits matter: it charges each action only the share of a"
                  + " visit that it would bear at full capacity.");
    }
    return Baselines.describe(solution.policy()).map(noted::withNote).orElse(noted);
  }

  /** With no future, the cheapest action now is optimal. */
  private Solution firstEpochOnly(SolveRequest request) {
    Model model = request.model();
    WindowBasis basis = new WindowBasis(model, 1, 1);
    double[] zeros = new double[basis.afterAction().size()];
    double least =
        model.pricing().stateCost(request.start())
            + new ActionSearch(model, basis.sites(), 1)
                .ignoringBudget(request.start(), basis.afterAction().future(zeros), 1)
                .value();
    PhasedValues values =
        new PhasedValues(
            basis,
            new int[] {0},
            new double[][] {new double[basis.inspected().size()]},
            new double[][] {zeros},
            least);
    return Solution.of(this, request, new PostDecisionPolicy(values), StopReason.COMPLETED)
        .withLowerBound(
            Math.max(0, least - Rounding.allowance(model, basis.sites().count(), 1, 0)));
  }

  @Override
  public Policy restore(SolveRequest request, Parameters parameters) {
    Model model = request.model();
    return PostDecisionPolicy.isSavedIn(parameters)
        ? PostDecisionPolicy.restore(model, parameters)
        : Baselines.restore(model, parameters)
            .orElseGet(() -> new FittedValueIteration().restore(request, parameters));
  }
}
