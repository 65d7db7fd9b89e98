package dev.fmdp.solvers.forecast;

import dev.fmdp.internal.text.Words;
import dev.fmdp.model.Budget;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.Cost;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.evaluation.internal.PolicyEvaluation;
import dev.fmdp.solvers.internal.Deadline;
import dev.fmdp.solvers.internal.Estimate;
import dev.fmdp.solvers.internal.SearchSettings;
import dev.fmdp.solvers.internal.TimedSolve;
import dev.fmdp.solvers.planning.internal.PlanBound;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;

/**
 * The cost and the condition at each of several budgets, and the least budget that meets a target.
 * Each solve starts from the policy of the nearest lower budget, and all budgets share their luck.
 * The setting {@code timeLimit} bounds the whole study.
 */
public final class BudgetStudy {
  /** The needed budget is within this share of one that misses the target. */
  public static final double TOLERANCE = 0.01;

  /** Ends a bisection whose answer is near 0, where no relative tolerance is ever met. */
  private static final int MOST_BISECTIONS = 16;

  /** About how many solves a search takes, for sharing out a time limit. */
  private static final int SEARCH_SOLVES = 8;

  /** The share of one budget's time for its solve, and of the rest for each later step. */
  private static final double STEP_SHARE = 0.6;

  /** The search tries round figures, so that the budget it reports is one that it tried. */
  private static final MathContext DIGITS = new MathContext(4);

  /** Lets a sum of shares that is off by rounding meet a target. */
  private static final double ROUNDING = 1e-12;

  /**
   * The plan at one budget for every epoch, with a proven bound below every policy's cost there.
   */
  public record Point(
      double budget, Cost cost, boolean trusted, double lowerBound, Forecast forecast) {}

  private record Trial(SolveRequest request, Solution solution, Forecast forecast) {}

  private final Solver solver;
  private final SolveRequest request;
  private final int epochs;
  private final Optional<Target> target;
  private final Deadline deadline;
  private final NavigableMap<Double, Trial> trials = new TreeMap<>();
  private final List<Point> points = new ArrayList<>();
  private OptionalDouble needed = OptionalDouble.empty();
  private String finding = "";

  private BudgetStudy(
      Solver solver, SolveRequest request, int epochs, Optional<Target> target, Duration spent) {
    this.solver = solver;
    this.request = request;
    this.epochs =
        Forecast.length(
            request.model(), Math.max(epochs, target.map(goal -> goal.epoch() + 1).orElse(epochs)));
    this.target = target;
    deadline =
        Deadline.of(request.settings().get(SearchSettings.TIME_LIMIT), spent.toMillis() / 1e3);
  }

  /**
   * Plans at each budget, in place of the model's own, and searches for the target's.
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
    target.ifPresent(goal -> check(request.model(), goal));
    BudgetStudy study = new BudgetStudy(solver, request, epochs, target, spent);
    List<Double> rising = budgets.stream().distinct().sorted().toList();
    rising.forEach(budget -> solver.requireSupport(study.modelAt(budget)));
    int left = rising.size() + (target.isPresent() ? SEARCH_SOLVES : 0);
    for (double budget : rising) {
      study.points.add(study.point(budget, study.deadline.share(1.0 / left--)));
    }
    target.ifPresent(study::search);
    study.trials.clear();
    return study;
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

  private Model modelAt(double budget) {
    Model model = request.model();
    Budget limit = budget == Double.POSITIVE_INFINITY ? Budget.unlimited() : Budget.of(budget);
    return model.toBuilder().terms(model.terms().withBudget(limit)).build();
  }

  private Trial trial(double budget, Deadline by) {
    Map.Entry<Double, Trial> lower = trials.floorEntry(budget);
    if (lower != null && lower.getKey() == budget) {
      return lower.getValue();
    }
    SolveRequest cold =
        SolveRequest.of(modelAt(budget))
            .withStart(request.start())
            .withSettings(request.settings())
            .withSeed(request.seed())
            .withWorkers(request.workers())
            .withMonitor(request.monitor());
    // A lower budget's actions are legal here too.
    SolveRequest warm =
        lower == null ? cold : cold.withWarmStart(lower.getValue().solution.policy());
    Solution solution = TimedSolve.of(solver, warm, by.share(STEP_SHARE));
    Trial trial =
        new Trial(
            cold,
            solution,
            Forecast.of(solution.policy(), cold, epochs, by.share(STEP_SHARE), Optional.empty()));
    trials.put(budget, trial);
    return trial;
  }

  private Point point(double budget, Deadline by) {
    Trial trial = trial(budget, by.share(STEP_SHARE));
    SolveRequest plain = trial.request.withSettings(Settings.defaults());
    Estimate cost =
        new PolicyEvaluation(plain, PolicyEvaluation.DEFAULT_PRECISION, 0)
            .estimate(trial.solution.policy(), by.share(STEP_SHARE));
    double bound = PlanBound.of(trial.solution, cost.cost(), plain, by).value();
    return new Point(
        budget,
        cost.atLeast(bound).cost(),
        cost.atLeast(bound).doubts().isEmpty(),
        bound,
        trial.forecast);
  }

  private boolean meets(Target goal, double budget) {
    return goal.shareIn(trial(budget, deadline.share(1.0 / SEARCH_SOLVES)).forecast).mean()
        <= goal.share() + ROUNDING;
  }

  /** Bisects below the least budget known to meet the target, as the share need not be monotone. */
  private void search(Target goal) {
    double high =
        points.stream()
            .mapToDouble(Point::budget)
            .filter(Double::isFinite)
            .filter(budget -> meets(goal, budget))
            .findFirst()
            .orElseGet(() -> beyondTheList(goal));
    if (Double.isInfinite(high)) {
      return;
    }
    double low = Objects.requireNonNullElse(trials.lowerKey(high), 0.0);
    if (low == 0 && meets(goal, 0)) {
      high = 0;
    }
    for (int i = 0;
        i < MOST_BISECTIONS && high - low > TOLERANCE * high && !deadline.hasPassed();
        i++) {
      double middle = rounded((low + high) / 2);
      if (meets(goal, middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    needed = OptionalDouble.of(high);
    finding =
        "At that budget the share is "
            + share(goal, high)
            + "."
            + (high == 0
                ? ""
                : " At "
                    + Words.grouped(low)
                    + " it is "
                    + share(goal, low)
                    + ", and every lower budget tried misses too.")
            + (deadline.hasPassed() ? " The time limit cut the search short." : "");
  }

  /** Doubles the budget from what an unlimited plan spends. Returns infinity if none will do. */
  private double beyondTheList(Target goal) {
    double unlimited = Double.POSITIVE_INFINITY;
    if (meets(goal, unlimited)) {
      double largest = request.model().pricing().largestSpend();
      double peak =
          trial(unlimited, deadline).forecast.epochs().stream()
              .mapToDouble(epoch -> epoch.spend().high())
              .max()
              .orElseThrow();
      double budget = rounded(Math.max(peak, largest / (1 << MOST_BISECTIONS)));
      for (; budget < largest && !deadline.hasPassed(); budget *= 2) {
        if (meets(goal, budget)) {
          return budget;
        }
      }
      // This much never limits anything, so the unlimited plan is a plan for it.
      trials.put(largest, trial(unlimited, deadline));
      return largest;
    }
    finding =
        "Even with no limit on money the plan leaves "
            + share(goal, unlimited)
            + ", because "
            + (goal.epoch() == 0
                ? "that is the condition now."
                : "the costs in the model do not justify more work, or the crews and treatments"
                    + " cannot do more. If the target matters, raise the cost of leaving"
                    + " components in those states.");
    return unlimited;
  }

  private String share(Target goal, double budget) {
    Figure share = goal.shareIn(trial(budget, deadline).forecast);
    return String.format(
        Locale.ROOT, "%.2f%% +/- %.2f", 100 * share.mean(), 100 * share.halfWidth());
  }

  private static double rounded(double budget) {
    return new BigDecimal(budget).round(DIGITS).doubleValue();
  }

  /** Returns the plan at each budget that was asked for, in rising order. */
  public List<Point> points() {
    return Collections.unmodifiableList(points);
  }

  /** Returns the target, if there is one. */
  public Optional<Target> target() {
    return target;
  }

  /**
   * Returns the least budget found to meet the target. It is empty if none did, or with no target.
   */
  public OptionalDouble needed() {
    return needed;
  }

  /** Returns sentences on what the search found, or why it found nothing; empty with no target. */
  public String finding() {
    return finding;
  }
}
