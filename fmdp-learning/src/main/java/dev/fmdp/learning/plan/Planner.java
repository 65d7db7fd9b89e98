package dev.fmdp.learning.plan;

import dev.fmdp.learning.fit.FitRange;
import dev.fmdp.learning.fit.LogFit;
import dev.fmdp.learning.log.InspectionLog;
import dev.fmdp.model.GradeScale;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Plan;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.Solvers;
import dev.fmdp.solvers.forecast.BudgetStudy;
import dev.fmdp.solvers.forecast.FixedWork;
import dev.fmdp.solvers.forecast.Forecast;
import dev.fmdp.solvers.forecast.PlanForecast;
import dev.fmdp.solvers.forecast.Priorities;
import dev.fmdp.solvers.forecast.Target;
import dev.fmdp.solvers.internal.work.Deadline;
import dev.fmdp.solvers.internal.work.SearchSettings;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Makes a plan and all that goes with it, within one time limit. Immutable.
 *
 * <pre>{@code
 * LogFit fit = LogFit.of(log);
 * Planner.Result result = Planner.of(fit).withForecast(10).run();
 * }</pre>
 */
public final class Planner {
  /** The epochs that a budget curve is forecast for, unless a forecast is asked for. */
  private static final int USUAL_EPOCHS = 10;

  /** A power of 2, so that its doubles meet whole grades. */
  private static final double FIRST_STEP = 0x1p-20;

  private final SolveRequest request;
  private final Optional<LogFit> fit;
  private final Solver solver;
  private final Optional<FixedWork> fixed;
  private final OptionalInt epochs;
  private final List<Double> budgets;
  private final Optional<Target> target;

  private Planner(
      SolveRequest request,
      Optional<LogFit> fit,
      Solver solver,
      Optional<FixedWork> fixed,
      OptionalInt epochs,
      List<Double> budgets,
      Optional<Target> target) {
    this.request = request;
    this.fit = fit;
    this.solver = solver;
    this.fixed = fixed;
    this.epochs = epochs;
    this.budgets = List.copyOf(budgets);
    this.target = target;
  }

  /** Plans for a request's model, from its start. */
  public static Planner of(SolveRequest request) {
    return of(request, Optional.empty());
  }

  /** Plans for a fitted model from the log's last inspection, and finds the range of the fit. */
  public static Planner of(LogFit fit) {
    return of(fit, SolveRequest.of(fit.model()).withStart(fit.log().currentState()));
  }

  /**
   * Does the same with a request for the fitted model, which gives the start, settings and seed.
   */
  public static Planner of(LogFit fit, SolveRequest request) {
    if (!request.model().equals(fit.model())) {
      throw new InvalidInputException("the request must be for the fitted model");
    }
    return of(request, Optional.of(fit));
  }

  private static Planner of(SolveRequest request, Optional<LogFit> fit) {
    return new Planner(
        request,
        fit,
        Solvers.byId(Solvers.DEFAULT),
        Optional.empty(),
        OptionalInt.empty(),
        List.of(),
        Optional.empty());
  }

  /** Sets the solver, in place of {@code auto}. */
  public Planner withSolver(Solver solver) {
    return new Planner(request, fit, solver, fixed, epochs, budgets, target);
  }

  /** Commits or forbids work now. Work that the model does not allow is refused at once. */
  public Planner withFixed(FixedWork work) {
    work.options(request.model(), request.start());
    return new Planner(request, fit, solver, Optional.of(work), epochs, budgets, target);
  }

  /** Adds a forecast of epochs 0 to {@code epochs} - 1, or to a horizon. */
  public Planner withForecast(int epochs) {
    return new Planner(
        request,
        fit,
        solver,
        fixed,
        OptionalInt.of(Forecast.length(request.model(), epochs)),
        budgets,
        target);
  }

  /** Adds plans at these budgets, and a search for the least budget that meets any target. */
  public Planner withBudgets(List<Double> budgets, Optional<Target> target) {
    return new Planner(request, fit, solver, fixed, epochs, budgets, target);
  }

  /** Makes the plan. */
  public Result run() {
    return run(Duration.ZERO);
  }

  /**
   * Makes the plan when {@code spent} of the request's {@code timeLimit} has gone, as on the fit.
   */
  public Result run(Duration spent) {
    Supplier<Duration> clock = clock(spent);
    Duration later = fit.isPresent() ? forRange(spent) : Duration.ZERO;
    // Costing fixed work takes about as long as a forecast.
    later =
        later.plus(
            PlanForecast.timeNeeded(request)
                .multipliedBy((fixed.isPresent() ? 1L : 0) + (epochs.isPresent() ? 1 : 0)));
    later = later.plus(hasStudy() ? BudgetStudy.halfTheTime(request) : Duration.ZERO);
    return complete(Plan.make(solver, request, spent.plus(later)), clock.get());
  }

  /**
   * The policy comes first, so the range keeps its share only of the time that the fit has left.
   */
  private Duration forRange(Duration spent) {
    double limit = request.settings().get(SearchSettings.TIME_LIMIT);
    double left = limit > 0 ? Deadline.of(request, spent).secondsLeft() / limit : 0;
    return Duration.ofMillis(Math.round(left * FitRange.timeNeeded(request).toMillis()));
  }

  /** Adds the rest to a plan that was made in another way, as from a learner's advice. */
  public Result complete(Plan free, Duration spent) {
    Supplier<Duration> clock = clock(spent);
    SolveRequest own =
        SolveRequest.of(free.solution().model())
            .withStart(free.state())
            .withSettings(request.settings())
            .withSeed(request.seed())
            .withWorkers(request.workers())
            .withMonitor(request.monitor());
    Plan held = fixed.map(work -> free.withFixed(work, own, clock.get())).orElse(free);
    Plan plan =
        fit.map(fitted -> held.breakingTies(urgency(fitted.log(), held.state()))).orElse(held);
    int length =
        Math.max(epochs.orElse(USUAL_EPOCHS), target.map(goal -> goal.epoch() + 1).orElse(1));
    Optional<PlanForecast> forecast =
        epochs.isPresent()
            ? Optional.of(PlanForecast.of(plan, own, length, clock.get()))
            : Optional.empty();
    Optional<FitRange> range =
        fit.filter(fitted -> !fitted.hasKnownWear())
            .flatMap(fitted -> FitRange.of(fitted, plan, request, clock.get()));
    Priorities priorities = Priorities.of(plan, own, clock.get());
    Optional<BudgetStudy> study =
        hasStudy()
            ? Optional.of(
                BudgetStudy.around(plan, solver, own, budgets, length, target, clock.get()))
            : Optional.empty();
    return new Result(plan, priorities, forecast, range, study);
  }

  /** Returns each measurement with the sign that makes a worse one greater, or NaN. */
  private static double[] urgency(InspectionLog log, State start) {
    GradeScale scale = log.template().grades();
    return IntStream.range(0, log.size())
        .mapToDouble(
            k -> {
              double value = log.measurement(k).orElse(Double.NaN);
              int state = log.currentState().get(k);
              // Looks ever further either way for a value of another state.
              for (double step = FIRST_STEP;
                  state == start.get(k) && step < 1 / FIRST_STEP;
                  step *= 2) {
                for (int sign = -1; sign <= 1 && !Double.isNaN(value); sign += 2) {
                  int other = scale.stateOf(value + sign * step);
                  if (other >= 0 && other != state) {
                    return value * sign * Integer.signum(state - other);
                  }
                }
              }
              return Double.NaN;
            })
        .toArray();
  }

  private boolean hasStudy() {
    return !budgets.isEmpty() || target.isPresent();
  }

  private static Supplier<Duration> clock(Duration spent) {
    long started = System.nanoTime();
    return () -> spent.plusNanos(System.nanoTime() - started);
  }

  /** A plan, and what was asked for beside it. */
  public static final class Result {
    private final Plan plan;
    private final Priorities priorities;
    private final Optional<PlanForecast> forecast;
    private final Optional<FitRange> fitRange;
    private final Optional<BudgetStudy> budgets;

    private Result(
        Plan plan,
        Priorities priorities,
        Optional<PlanForecast> forecast,
        Optional<FitRange> fitRange,
        Optional<BudgetStudy> budgets) {
      this.plan = plan;
      this.priorities = priorities;
      this.forecast = forecast;
      this.fitRange = fitRange;
      this.budgets = budgets;
    }

    /** Returns what to do now, with its cost and its bound. */
    public Plan plan() {
      return plan;
    }

    /** Returns what putting each job off would cost, and the work that did not fit. */
    public Priorities priorities() {
      return priorities;
    }

    /** Returns the forecast, if one was asked for. */
    public Optional<PlanForecast> forecast() {
      return forecast;
    }

    /**
     * Returns the range of the fit; empty with no fitted wear, or if the time limit left no room.
     */
    public Optional<FitRange> fitRange() {
      return fitRange;
    }

    /** Returns the plans at other budgets, if any were asked for. */
    public Optional<BudgetStudy> budgets() {
      return budgets;
    }
  }
}
