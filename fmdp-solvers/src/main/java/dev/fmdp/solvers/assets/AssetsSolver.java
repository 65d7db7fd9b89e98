package dev.fmdp.solvers.assets;

import dev.fmdp.model.Feature;
import dev.fmdp.model.Model;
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
import dev.fmdp.solvers.assets.internal.LagrangianBound;
import dev.fmdp.solvers.assets.internal.PolicySearch;
import dev.fmdp.solvers.assets.internal.PriceSearch;
import dev.fmdp.solvers.assets.internal.PricedPolicy;
import dev.fmdp.solvers.assets.internal.Prices;
import dev.fmdp.solvers.assets.internal.Sizing;
import dev.fmdp.solvers.assets.internal.Stock;
import dev.fmdp.solvers.internal.Monitors;
import dev.fmdp.solvers.internal.SearchSettings;
import dev.fmdp.solvers.rules.internal.Baselines;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * The solver {@code assets}: a policy and a proven lower bound for components that affect each
 * other only by competing for crews and money.
 *
 * <p>It is the Lagrangian relaxation of a weakly coupled MDP. Each limit gets a price in each of
 * the first epochs and one for all later ones, which leaves each asset a small problem of its own.
 * Any prices prove a bound, so stopping early only loosens it. The policy takes the best action
 * within the true limits against the next epoch's priced values. Work and memory are about linear
 * in the number of assets, and the gap shrinks as that grows. Prefer it to {@code dual} wherever it
 * applies.
 */
public final class AssetsSolver implements Solver {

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
    Model model = request.model();
    double seconds = Sizing.seconds(model, request.start()) + PolicySearch.seconds(model);
    return Optional.of(new SolverEstimate(Guarantee.BOUNDED, seconds));
  }

  @Override
  public OptionalDouble proveBound(SolveRequest request) {
    Monitor monitor = timed(request);
    PriceSearch search = priceSearch(request);
    search.run(monitor);
    return OptionalDouble.of(
        LagrangianBound.of(search.prices(), request.start(), request.workers()));
  }

  @Override
  public Solution solve(SolveRequest request) {
    Monitor monitor = timed(request);
    PriceSearch search = priceSearch(request);
    StopReason reason = search.run(monitor);
    boolean pricesSettled = reason == StopReason.CONVERGED;
    Prices prices = search.prices();
    double bound = LagrangianBound.of(prices, request.start(), request.workers());

    double gap = request.settings().get(SearchSettings.GAP);
    SolveRequest inner =
        request.withMonitor(Monitors.silent(monitor)).withSettings(Settings.defaults());
    PolicySearch policies = new PolicySearch(inner, prices, bound);
    monitor.progress("choosing a policy", 0);
    policies.run(gap);
    monitor.progress("choosing a policy", 1);

    if (monitor.cancelled()) {
      reason = request.monitor().cancelled() ? StopReason.CANCELLED : StopReason.TIME_LIMIT;
    } else if (policies.isWithin(gap)) {
      reason = StopReason.GAP_REACHED;
    }
    Solution solution =
        Solution.of(this, request, policies.best(), reason)
            .withIterations(search.rounds())
            .withLowerBound(bound)
            .withNote(prices.description());
    Solution priced =
        prices
            .ofMoney()
            .filter(money -> pricesSettled)
            .map(solution::withBudgetPrices)
            .orElse(solution);
    return Baselines.describe(priced.policy()).map(priced::withNote).orElse(priced);
  }

  private Monitor timed(SolveRequest request) {
    double limit = request.settings().resolve(this).get(SearchSettings.TIME_LIMIT);
    return Monitors.withTimeLimit(request.monitor(), SearchSettings.SOLVING_SHARE * limit);
  }

  private PriceSearch priceSearch(SolveRequest request) {
    requireSupport(request.model());
    Sizing.requireMemory(request.model(), request.start());
    PriceSearch search = new PriceSearch(new Stock(request.model()), request.start());
    request.warmStart().ifPresent(search::warmStart);
    return search;
  }

  @Override
  public Policy restore(SolveRequest request, Parameters parameters) {
    requireSupport(request.model());
    return Baselines.restore(request.model(), parameters)
        .orElseGet(() -> PricedPolicy.restore(request.model(), parameters));
  }
}
