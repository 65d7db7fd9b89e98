package dev.fmdp.solvers.bounds;

import dev.fmdp.model.Feature;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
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
import dev.fmdp.solvers.bounds.internal.blocks.BlockBound;
import dev.fmdp.solvers.bounds.internal.line.WindowRelaxation;
import dev.fmdp.solvers.bounds.internal.network.LinkRelaxation;
import dev.fmdp.solvers.bounds.internal.relaxation.BoundSearch;
import dev.fmdp.solvers.bounds.internal.relaxation.Relaxation;
import dev.fmdp.solvers.bounds.internal.relaxation.Resolutions;
import dev.fmdp.solvers.fvi.FittedValueIteration;
import dev.fmdp.solvers.internal.chain.ActionSearch;
import dev.fmdp.solvers.internal.component.OptimisticBound;
import dev.fmdp.solvers.internal.costs.Rounding;
import dev.fmdp.solvers.internal.network.Links;
import dev.fmdp.solvers.internal.network.NetworkValues;
import dev.fmdp.solvers.internal.policy.GreedyPolicy;
import dev.fmdp.solvers.internal.window.PostDecisionValues;
import dev.fmdp.solvers.internal.window.WindowBasis;
import dev.fmdp.solvers.internal.work.Deadline;
import dev.fmdp.solvers.internal.work.SearchSettings;
import dev.fmdp.solvers.internal.work.Work;
import dev.fmdp.solvers.rules.internal.Baselines;
import dev.fmdp.solvers.search.internal.PolicySearch;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * The solver {@code dual}: a proven lower bound at any size, and a policy to go with it.
 *
 * <p>It solves the Lagrangian dual of the approximate LP (de Farias and Van Roy, 2003; Adelman and
 * Mersereau, 2008), over values that are sums over windows of adjacent components, before and after
 * acting, and that change with the epoch. The minimum over states and actions is smoothed, and
 * climbed by L-BFGS at falling temperatures; every iterate proves a bound, so stopping early only
 * loosens it. It starts with narrow windows, and takes as its policy the cheapest in simulation
 * among theirs, a refit on the states that it visits, and the simple rules. The rest of its time
 * goes to the bound: exactly solved blocks where a cost is the whole system's, and then wider
 * windows, whose policies compete too. Work and memory are linear in the number of components, and
 * exponential in width plus twice the radius. Choose it whenever {@code exact} does not fit and
 * neighbours matter. On a network the windows are its components and links.
 */
public final class DualSolver implements Solver {
  private static final Setting<Integer> PHASES =
      Setting.ofInt(
          "phases",
          0,
          0,
          100,
          "stretches of epochs with their own weights and prices; 0 chooses by size");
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

  /** What choosing a policy adds to any solve, in seconds. */
  private static final double SELECTION_SECONDS = 2;

  /** A gap above this, on a network, gets a note on its likely cause. */
  private static final double WIDE_GAP = 0.2;

  /** Creates the solver. */
  public DualSolver() {}

  /**
   * Returns the least work of a solve at the default settings; two cores do about 200,000 in a
   * second.
   *
   * @deprecated use {@link #estimate}, which every solver has
   */
  @Deprecated
  public static double work(Model model, State start) {
    return 2e5
        * (new DualSolver()
                .estimate(SolveRequest.of(model).withStart(start))
                .orElseThrow()
                .seconds()
            - SELECTION_SECONDS);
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
    return Work.estimate(
        Guarantee.BOUNDED,
        () ->
            SELECTION_SECONDS * Work.PER_SECOND
                + search(request, SearchSettings.solving(request)).firstWork());
  }

  @Override
  public OptionalDouble proveBound(SolveRequest request) {
    return solve(request.with(POLICY.key(), GREEDY)).lowerBound();
  }

  @Override
  public Solution solve(SolveRequest request) {
    requireSupport(request.model());
    Settings settings = request.settings().resolve(this);
    Model model = request.model();
    boolean network = model.features().contains(Feature.NETWORK);
    if (model.discount() == 0 && !network) {
      return firstEpochOnly(request);
    }
    PolicySearch policies = new PolicySearch(request, !settings.get(POLICY).equals(GREEDY));
    Monitor stop = policies.request().monitor();
    BoundSearch search = search(request, policies.deadline());
    search.firstWork();
    if (network) {
      // There the refit is usually the best, and needs no bound to start from.
      policies.offer(GreedyPolicy.of(model, NetworkValues.standalone(new Links(model))), 0);
    }
    search.raise(OptimisticBound.of(model, request.start()));
    double optimistic = search.best();
    StopReason reason =
        search.run(
            policies,
            settings.get(TOLERANCE),
            settings.get(ITERATIONS),
            () -> BlockBound.of(policies.request(), policies.deadline().step().secondsLeft()));
    double bound = search.best();
    boolean byBlocks = bound > Math.max(optimistic, search.proven());
    Solution solution =
        policies
            .solution(this, reason, bound)
            .withIterations(search.steps())
            .withNote(
                "Proved its bound with "
                    + (byBlocks
                        ? "blocks of components, each solved exactly"
                        : search.description())
                    + ".");
    boolean wide = network && !stop.cancelled() && policies.isClearlyBeyond(WIDE_GAP, bound);
    for (String note : byBlocks ? List.<String>of() : whyLoose(model.features(), wide)) {
      solution = solution.withNote(note);
    }
    // The prices of a climb that was cut short are still near their start, which is 0. Nor can a
    // bound that leaves out system failure say what money would do against it.
    boolean priced =
        model.features().contains(Feature.BUDGET)
            && !model.features().contains(Feature.SYSTEM_FAILURE)
            && search.proven() > 0
            && !byBlocks
            && reason == StopReason.CONVERGED;
    return priced ? solution.withBudgetPrices(search.budgetPrices()) : solution;
  }

  /**
   * On a network a width of 1 leaves out V's terms on links, and 2 keeps them as finely as it can.
   */
  private static BoundSearch search(SolveRequest request, Deadline deadline) {
    Model model = request.model();
    int width = request.settings().get(SearchSettings.WIDTH);
    boolean network = model.features().contains(Feature.NETWORK);
    if (network) {
      Links.requireWidth(width);
    }
    Relaxation relaxation = network ? new LinkRelaxation(request) : new WindowRelaxation(request);
    int widest = width == 0 || (network && width == 2) ? relaxation.widest() : width;
    Resolutions resolutions =
        new Resolutions(
            model,
            relaxation,
            Math.max(1, width),
            widest,
            model.discount() == 0 ? 1 : request.settings().get(PHASES));
    return new BoundSearch(
        request.withMonitor(deadline.watch(request.monitor())),
        resolutions,
        request.settings().get(SearchSettings.GAP),
        deadline);
  }

  private static List<String> whyLoose(Set<Feature> features, boolean wideOnNetwork) {
    List<String> notes = new ArrayList<>();
    if (wideOnNetwork) {
      notes.add(
          "The bound may be loose, as it sees a network only link by link. It misses most where"
              + " crews or money are too few to stop wear from spreading.");
    }
    if (features.contains(Feature.SYSTEM_FAILURE)) {
      notes.add(
          "The bound is loose because it leaves out the cost of system failure, which no local term"
              + " can see.");
    }
    if (features.contains(Feature.VISIT_COST)) {
      notes.add(
          "The bound is loose where visits matter: it charges each action only the share of a visit"
              + " that it would bear at full capacity.");
    }
    return notes;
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
    PostDecisionValues values =
        new PostDecisionValues(basis, new double[basis.inspected().size()], zeros, least);
    return Solution.of(this, request, GreedyPolicy.of(model, values), StopReason.COMPLETED)
        .withLowerBound(
            Math.max(0, least - Rounding.allowance(model, basis.sites().count(), 1, 0)));
  }

  @Override
  public Policy restore(SolveRequest request, Parameters parameters) {
    Model model = request.model();
    return parameters.names().contains(PostDecisionValues.KEY)
        ? PostDecisionValues.restore(model, parameters)
        : Baselines.restore(model, parameters)
            .orElseGet(() -> new FittedValueIteration().restore(request, parameters));
  }
}
