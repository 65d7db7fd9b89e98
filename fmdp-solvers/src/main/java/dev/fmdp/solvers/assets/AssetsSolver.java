package dev.fmdp.solvers.assets;

import dev.fmdp.model.Feature;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.Guarantee;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.SolverEstimate;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.assets.internal.DualFunction;
import dev.fmdp.solvers.assets.internal.PricedValues;
import dev.fmdp.solvers.assets.internal.Prices;
import dev.fmdp.solvers.assets.internal.Sizing;
import dev.fmdp.solvers.assets.internal.Stock;
import dev.fmdp.solvers.evaluation.internal.Workloads;
import dev.fmdp.solvers.internal.costs.Limit;
import dev.fmdp.solvers.internal.lp.PriceSearch;
import dev.fmdp.solvers.internal.work.SearchSettings;
import dev.fmdp.solvers.internal.work.Work;
import dev.fmdp.solvers.rules.internal.Baselines;
import dev.fmdp.solvers.search.internal.PolicySearch;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * The solver {@code assets}: a policy and a proven lower bound for components that affect each
 * other only by competing for crews and money.
 *
 * <p>It is the Lagrangian relaxation of a weakly coupled MDP (Hawkins, 2003; Adelman and Mersereau,
 * 2008). Each limit gets a price in each of the first epochs and one for all later ones, which
 * leaves each asset a small problem of its own. Any prices prove a bound, so stopping early only
 * loosens it. The policy takes the best action within the true limits against the next epoch's
 * priced values. Work and memory are about linear in the number of assets, and the gap shrinks as
 * that grows. Prefer it to {@code dual} wherever it applies.
 */
public final class AssetsSolver implements Solver {

  /**
   * Beyond this many component-epochs in a run, simulating would take far longer than the solve.
   */
  private static final double LARGEST_RUN = 5e6;

  /** Creates the solver. */
  public AssetsSolver() {}

  @Override
  public String id() {
    return "assets";
  }

  @Override
  public String description() {
    return "a policy with a proven lower bound, for components that share only crews and money";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(SearchSettings.GAP, SearchSettings.TIME_LIMIT);
  }

  @Override
  public Set<Feature> supports() {
    return Set.of(
        Feature.RING,
        Feature.CAPACITY,
        Feature.INDEPENDENT,
        Feature.HORIZON,
        Feature.AVERAGE_COST,
        Feature.BUDGET);
  }

  @Override
  public Optional<SolverEstimate> estimate(SolveRequest request) {
    return Work.estimate(Guarantee.BOUNDED, () -> Sizing.work(request.model(), request.start()));
  }

  @Override
  public OptionalDouble proveBound(SolveRequest request) {
    DualFunction function = dual(request);
    PriceSearch search = function.search();
    search.run(SearchSettings.solving(request).watch(request.monitor()), PriceSearch.MOST_ROUNDS);
    return OptionalDouble.of(function.prices(search).bound(request.start(), request.workers()));
  }

  @Override
  public Solution solve(SolveRequest request) {
    Model model = request.model();
    // With nothing to share, each asset's own optimum is the system's, and there is no choice.
    PolicySearch policies =
        new PolicySearch(
            request, !Limit.of(model).isEmpty() && Workloads.oneRun(model) <= LARGEST_RUN);
    DualFunction function = dual(request);
    PriceSearch search = function.search();
    StopReason reason =
        search.run(policies.deadline().watch(request.monitor()), PriceSearch.MOST_ROUNDS);
    Prices prices = function.prices(search);
    double bound = prices.bound(request.start(), request.workers());
    double gap = request.settings().get(SearchSettings.GAP);
    policies.enter(PricedValues.policy(prices), bound);
    // One large asset makes runs noisy, so a race among near equals would pick by luck.

    if (policies.isClearlyBeyond(gap, bound)) {
      policies.enterBaselines();
    }
    Solution solution =
        policies
            .solution(this, reason, bound)
            .withIterations(search.rounds())
            .withNote(prices.description());
    return prices
        .ofMoney()
        .filter(money -> reason == StopReason.CONVERGED)
        .map(solution::withBudgetPrices)
        .orElse(solution);
  }

  private DualFunction dual(SolveRequest request) {
    requireSupport(request.model());
    request.settings().resolve(this);
    // Sizing refuses what would not fit in memory.
    Sizing.work(request.model(), request.start());
    return new DualFunction(new Stock(request.model()), request.start());
  }

  @Override
  public Policy restore(SolveRequest request, Parameters parameters) {
    requireSupport(request.model());
    return Baselines.restore(request.model(), parameters)
        .orElseGet(() -> PricedValues.restore(request.model(), parameters));
  }
}
