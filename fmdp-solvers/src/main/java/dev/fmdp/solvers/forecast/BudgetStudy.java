package dev.fmdp.solvers.forecast;

import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.Cost;
import dev.fmdp.solvers.Plan;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.internal.work.Deadline;
import dev.fmdp.solvers.internal.work.SearchSettings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeSet;
import java.util.function.IntFunction;

/**
 * The cost and the condition at each of several budgets, and the least budget that meets a target.
 * Each solve starts from the policy of the nearest lower budget, and all budgets share their luck.
 * The setting {@code timeLimit} bounds the whole study.
 */
public final class BudgetStudy {
  /** The {@link #neededTolerance()} of a search that has the time to finish. */
  public static final double TOLERANCE = 0.01;

  /**
   * The plan at one budget for every epoch, with a proven bound below every policy's cost there.
   */
  public record Point(
      double budget, Cost cost, boolean trusted, double lowerBound, Forecast forecast) {}

  /** Makes the plans of a study. Infinity is no limit, on money or on seconds. */
  public interface Plans {
    /** Returns the plan at a budget. These are asked for in rising order. */
    Point point(double budget, double seconds);

    /** Returns the forecast of the plan at a budget; the same one whenever it is asked for. */
    Forecast forecast(double budget, double seconds);

    /** Returns whether the time limit stopped any solve. */
    boolean wereHurried();

    /** Returns a budget that never limits anything. */
    double ample();

    /** Returns what is spent whatever the plan, below which there is none. */
    default double committed() {
      return 0;
    }
  }

  private final List<Point> points = new ArrayList<>();
  private final List<Double> leftOut = new ArrayList<>();
  private final Optional<Target> target;
  private final TargetSearch.Result found;

  private BudgetStudy(
      IntFunction<Plans> byLength,
      SolveRequest request,
      List<Double> budgets,
      int epochs,
      Optional<Target> target,
      Duration spent) {
    this.target = target;
    Model model = request.model();
    target.ifPresent(goal -> check(model, goal));
    Deadline deadline = Deadline.of(request, spent);
    Plans plans =
        byLength.apply(
            Forecast.length(
                model, Math.max(epochs, target.map(goal -> goal.epoch() + 1).orElse(epochs))));
    List<Double> rising = new ArrayList<>();
    for (double budget : new TreeSet<>(budgets)) {
      (BudgetPlans.modelAt(model, budget).budget().allows(plans.committed(), 0) ? rising : leftOut)
          .add(budget);
    }
    int left = rising.size() + (target.isPresent() ? TargetSearch.SOLVES : 0);
    for (double budget : rising) {
      points.add(plans.point(budget, deadline.secondsLeft() / left--));
    }
    found =
        target
            .map(goal -> new TargetSearch(plans, model, goal, deadline).run(rising))
            .orElse(new TargetSearch.Result(OptionalDouble.empty(), TOLERANCE, ""));
  }

  private static BudgetStudy solving(
      Optional<Plan> plan,
      Solver solver,
      SolveRequest request,
      List<Double> budgets,
      int epochs,
      Optional<Target> target,
      Duration spent) {
    budgets.forEach(budget -> solver.requireSupport(BudgetPlans.modelAt(request.model(), budget)));
    return new BudgetStudy(
        length -> new BudgetPlans(solver, request, length, plan),
        request,
        budgets,
        epochs,
        target,
        spent);
  }

  /** Studies plans of any kind, given the number of epochs that they must forecast. */
  public static BudgetStudy ofPlans(
      IntFunction<Plans> plans,
      SolveRequest request,
      List<Double> budgets,
      int epochs,
      Optional<Target> target,
      Duration spent) {
    return new BudgetStudy(plans, request, budgets, epochs, target, spent);
  }

  /**
   * Plans at each budget, in place of the model's own, and searches for the target's. An infinite
   * budget is no limit.
   *
   * @param epochs how many to forecast; more are, if the target needs them
   * @param spent how much of the time limit has gone
   */
  public static BudgetStudy of(
      Solver solver,
      SolveRequest request,
      List<Double> budgets,
      int epochs,
      Optional<Target> target,
      Duration spent) {
    return solving(Optional.empty(), solver, request, budgets, epochs, target, spent);
  }

  /**
   * Does the same round a plan that was made for this request. The plan itself is the point at its
   * own budget, and its fixed work holds at every other.
   */
  public static BudgetStudy around(
      Plan plan,
      Solver solver,
      SolveRequest request,
      List<Double> budgets,
      int epochs,
      Optional<Target> target,
      Duration spent) {
    return solving(
        Optional.of(plan), solver, request.withStart(plan.state()), budgets, epochs, target, spent);
  }

  /** Returns the half of a time limit that a plan and a study made together leave each other. */
  public static Duration halfTheTime(SolveRequest request) {
    double seconds = request.settings().get(SearchSettings.TIME_LIMIT) / 2;
    return Duration.ofMillis(Math.round(1e3 * seconds));
  }

  private static void check(Model model, Target target) {
    if (target.state() < 0 || target.state() >= model.stateCount()) {
      throw new InvalidInputException(
          "the target's state index " + target.state() + " names no state");
    }
    if (!model.objective().plays(target.epoch())) {
      throw new InvalidInputException(
          "the target is for epoch "
              + target.epoch()
              + ", but the model's horizon ends with epoch "
              + (model.objective().horizon().orElseThrow() - 1));
    }
  }

  /** Returns the plan at each budget that was asked for, in rising order. */
  public List<Point> points() {
    return Collections.unmodifiableList(points);
  }

  /** Returns the budgets that have no point, as they cannot pay for the fixed work. */
  public List<Double> leftOut() {
    return Collections.unmodifiableList(leftOut);
  }

  /** Returns the target, if there is one. */
  public Optional<Target> target() {
    return target;
  }

  /**
   * Returns the least budget found to meet the target. It is empty if none did, or with no target.
   */
  public OptionalDouble needed() {
    return found.needed();
  }

  /**
   * Returns how near the needed budget is, as a share of it, to a lower one that misses the target.
   */
  public double neededTolerance() {
    return found.tolerance();
  }

  /** Returns sentences on what the search found, or why it found nothing; empty with no target. */
  public String finding() {
    return found.finding();
  }
}
