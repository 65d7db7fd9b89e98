package dev.fmdp.benchmarks.solving;

import static dev.fmdp.benchmarks.solving.Verdicts.against;
import static dev.fmdp.benchmarks.solving.Verdicts.noise;
import static dev.fmdp.benchmarks.solving.Verdicts.rounding;

import dev.fmdp.benchmarks.solving.StressSystem.Kind;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.Cost;
import dev.fmdp.solvers.Plan;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.forecast.BudgetStudy;
import dev.fmdp.solvers.forecast.Figure;
import dev.fmdp.solvers.forecast.Forecast;
import dev.fmdp.solvers.forecast.PlanForecast;
import dev.fmdp.solvers.forecast.Target;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Checks forecasts, and studies of budgets. */
record ForecastChecks(SolveRequest request, Verdicts verdicts) {
  /** The length of a forecast where there is no horizon. */
  private static final int EPOCHS = 4;

  /** Runs miss an event that they should meet this many times in only 1 case of 20,000. */
  private static final double UNSEEN = 10;

  /** A budget far above any spend, from which a search has a long way down. */
  private static final double AMPLE = 1e12;

  void forecast(Plan plan) {
    Model model = request.model();
    int epochs = model.objective().horizon().orElse(EPOCHS);
    PlanForecast all = PlanForecast.of(plan, request, epochs, Duration.ZERO);
    addsUp(model, all.forecast());
    addsUp(model, all.doingNothing());
    all.rule().ifPresent(rule -> addsUp(model, rule));
    double first = all.forecast().epochs().get(0).spend().mean();
    verdicts.require(
        "forecast-adds-up", isClose(first, plan.spend()), first + " spent for " + plan.spend());
    if (Verdicts.isClaimed(plan.evaluation())) {
      agrees(all.forecast(), plan.cost());
    }
  }

  private void addsUp(Model model, Forecast forecast) {
    for (int t = 0; t < forecast.epochs().size(); t++) {
      Forecast.Epoch epoch = forecast.epochs().get(t);
      verdicts.require(
          "forecast-adds-up",
          isClose(sum(epoch.shares()), 1) && isClose(sum(epoch.states()), model.size()),
          "epoch " + t + " has " + sum(epoch.shares()) + " and " + sum(epoch.states()));
      if (model.budget().isLimited()) {
        double spend = Math.max(epoch.spend().mean(), epoch.spend().high());
        verdicts.require(
            "forecast-keeps-to-the-budget",
            spend <= model.budget().at(t) + rounding(spend),
            "epoch " + t + " spends " + spend + " of " + model.budget());
      }
    }
  }

  /** A forecast to a horizon holds all of the cost but the final one, and any that no run met. */
  private void agrees(Forecast forecast, Cost cost) {
    Model model = request.model();
    if (!model.objective().isFinite()) {
      return;
    }
    double sum = 0;
    double slack = noise(cost);
    double weight = 1;
    for (Forecast.Epoch epoch : forecast.epochs()) {
      sum += weight * epoch.cost().mean();
      slack += weight * Verdicts.FAR * epoch.cost().halfWidth();
      weight *= model.discount();
    }
    double unseen = UNSEEN / forecast.runs() * model.objective().totalWeight();
    double rest = PlanChecks.dearestEnd(model) + unseen * PlanChecks.dearestEpoch(model);
    verdicts.require(
        "forecast-agrees-with-the-cost",
        cost.mean() >= sum - slack - unseen * sum && cost.mean() <= sum + slack + rest,
        against(cost, sum));
  }

  /** Plans at a budget and at twice as much, in place of the model's. */
  void budgets(Solver solver, Kind kind) {
    double low = request.model().pricing().largestSpend() / 8;
    low = Math.min(low, request.model().budget().largest()) + 1;
    List<BudgetStudy.Point> points =
        study(solver, List.of(low, 2 * low), Optional.empty()).points();
    for (BudgetStudy.Point point : points) {
      Model model = request.model().toBuilder().budget(point.budget()).build();
      // A budget ties the pieces together.
      Truth truth = new Truth(kind == Kind.UNCOUPLED ? Kind.LARGE : kind, model, request.start());
      PlanChecks costs = new PlanChecks(request, truth, verdicts);
      costs.bound(point.lowerBound(), solver.id(), point.cost());
      if (isClaimed(point)) {
        costs.possible("budget " + point.budget(), point.cost(), point.lowerBound());
      }
      addsUp(model, point.forecast());
    }
    BudgetStudy.Point poor = points.get(0);
    BudgetStudy.Point rich = points.get(1);
    if (isClaimed(poor)) {
      // So the richer plan is dearer by no more than its own gap, and not at all if it is optimal.
      verdicts.require(
          "more-budget-never-costs-more",
          rich.lowerBound() <= poor.cost().mean() + noise(poor.cost()),
          against(poor.cost(), rich.lowerBound()));
    }
  }

  /** Asks what budget comes within a point of the condition that ample money leaves. */
  void target(Solver solver) {
    int epoch = Forecast.length(request.model(), EPOCHS) - 1;
    int state = request.model().stateCount() - 2;
    double ample = forecastAt(solver, AMPLE).epochs().get(epoch).shareOrWorse(state).mean();
    Target target = new Target(state, Math.min(1, ample + 0.01), epoch);
    double most = request.model().pricing().largestSpend() * (1 + 2 * BudgetStudy.TOLERANCE);
    double needed = study(solver, List.of(AMPLE), Optional.of(target)).needed().orElse(AMPLE);
    Figure left = target.shareIn(forecastAt(solver, needed));
    verdicts.require(
        "needed-budget-is-right",
        needed <= most
            && left.mean() <= target.share() + Verdicts.FAR * left.halfWidth() + rounding(1),
        needed + ", of at most " + most + ", leaves " + left.mean() + " for " + target);
  }

  private Forecast forecastAt(Solver solver, double budget) {
    return study(solver, List.of(budget), Optional.empty()).points().get(0).forecast();
  }

  private BudgetStudy study(Solver solver, List<Double> budgets, Optional<Target> target) {
    return BudgetStudy.of(solver, request, budgets, EPOCHS, target, Duration.ZERO);
  }

  private static boolean isClaimed(BudgetStudy.Point point) {
    return point.trusted() || point.cost().isExact();
  }

  private static double sum(List<Figure> figures) {
    return figures.stream().mapToDouble(Figure::mean).sum();
  }

  private static boolean isClose(double found, double expected) {
    return Math.abs(found - expected) <= rounding(expected);
  }
}
