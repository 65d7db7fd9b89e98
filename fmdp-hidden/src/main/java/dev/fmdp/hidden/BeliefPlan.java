package dev.fmdp.hidden;

import dev.fmdp.hidden.internal.grid.JointGrid;
import dev.fmdp.hidden.internal.priced.PricedBeliefs;
import dev.fmdp.model.Action;
import dev.fmdp.solvers.Evaluation;
import dev.fmdp.solvers.Plan;
import dev.fmdp.solvers.Saving;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solvers;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.forecast.BudgetStudy;
import dev.fmdp.solvers.forecast.Forecast;
import dev.fmdp.solvers.forecast.PlanForecast;
import dev.fmdp.solvers.forecast.Target;
import dev.fmdp.solvers.internal.work.Deadline;
import dev.fmdp.solvers.planning.internal.PlanBound;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;

/**
 * What to inspect and to fix now, what the policy will cost beside the simple rules, and how near
 * the best that is. Immutable.
 *
 * <pre>{@code
 * HiddenModel model = HiddenModel.of(ModelFiles.read(file));
 * BeliefPlan plan = BeliefPlan.make(BeliefSolvers.byId("auto"), model, model.request());
 * }</pre>
 */
public final class BeliefPlan {

  /** The share of the time left for each step after the solver. */
  private static final double STEP_SHARE = 0.35;

  /** A rule's cost is only compared with, so it needs fewer runs. */
  private static final double RULE_PRECISION = 0.01;

  private static final int USUAL_EPOCHS = 10;

  private record Costed(BeliefSolution solution, Evaluation cost) {}

  private final BeliefSolver solver;
  private final SolveRequest request;
  private final Costed own;
  private final Map<String, Costed> rules = new LinkedHashMap<>();
  private final double bound;
  private final Action action;

  private BeliefPlan(
      BeliefSolver solver, HiddenModel model, SolveRequest request, Deadline deadline) {
    this.solver = solver;
    this.request = request;
    SolveRequest plain = request.withSettings(Settings.defaults());
    BeliefSolution solution = solve(solver, model, request, deadline.step());
    BeliefEvaluator evaluator = BeliefEvaluator.of(model, plain);
    Evaluation cost = evaluator.assess(solution.policy(), deadline.share(STEP_SHARE));
    bound =
        solution
            .lowerBound()
            .orElseGet(
                () ->
                    solve(new PricedBeliefs(), model, plain, deadline.share(STEP_SHARE))
                        .lowerBound()
                        .orElse(0));
    Costed best = new Costed(solution, cost.withLowerBound(bound));
    for (BeliefSolver rule : BeliefSolvers.all()) {
      if (rule.supports().containsAll(model.seen().features())
          && rule.estimate(model).filter(offer -> offer.guarantee().isRule()).isPresent()) {
        BeliefSolution made = solve(rule, model, plain, deadline.share(STEP_SHARE));
        Costed costed =
            rule.id().equals(solver.id())
                ? best
                : new Costed(
                    made,
                    evaluator
                        .withPrecision(RULE_PRECISION)
                        .assess(made.policy(), deadline.share(STEP_SHARE))
                        .withLowerBound(bound));
        rules.put(rule.id(), costed);
        Saving saving = costed.cost.savingOver(best.cost);
        if (solver.id().equals(Solvers.DEFAULT)
            && saving.mean() > saving.halfWidth() + JointGrid.ROUNDING * cost.cost().mean()) {
          best =
              new Costed(
                  made.withLowerBound(bound)
                      .withNote(
                          "This rule proved cheaper than " + solution.provenance().solver() + "."),
                  costed.cost);
        }
      }
    }
    own = best;
    action = own.solution.policy().recommend(model.start(), 0);
    model.check(action, 0);
  }

  /** Returns the best that a solver has by a deadline. */
  static BeliefSolution solve(
      BeliefSolver solver, HiddenModel model, SolveRequest request, Deadline deadline) {
    BeliefSolution solution =
        solver.solve(model, request.withMonitor(deadline.watch(request.monitor())));
    boolean asked = request.monitor().cancelled() || request.monitor().stopping();
    return solution.stopReason() == StopReason.CANCELLED && !asked
        ? solution.withStopReason(StopReason.TIME_LIMIT)
        : solution;
  }

  /**
   * Solves a model, and plans from its beliefs, as {@link Plan#make(Solver, SolveRequest)} does
   * where states are seen.
   */
  public static BeliefPlan make(BeliefSolver solver, HiddenModel model, SolveRequest request) {
    return make(solver, model, request, Duration.ZERO);
  }

  /** Makes a plan when {@code spent} of the request's {@code timeLimit} has gone already. */
  private static BeliefPlan make(
      BeliefSolver solver, HiddenModel model, SolveRequest request, Duration spent) {
    solver.requireSupport(model.model());
    return new BeliefPlan(solver, model, request, Deadline.of(request, spent));
  }

  /** A plan, and what was asked for beside it. */
  public record Result(
      BeliefPlan plan, Optional<PlanForecast> forecast, Optional<BudgetStudy> budgets) {}

  /**
   * Makes a plan with a forecast and a budget curve, all within one time limit.
   *
   * @param epochs how many to forecast, if any
   * @param budgets the budgets of the curve, if any
   */
  public static Result make(
      BeliefSolver solver,
      HiddenModel model,
      SolveRequest request,
      OptionalInt epochs,
      List<Double> budgets,
      Optional<Target> target,
      Duration spent) {
    long started = System.nanoTime();
    Supplier<Duration> clock = () -> spent.plusNanos(System.nanoTime() - started);
    boolean study = !budgets.isEmpty() || target.isPresent();
    int length =
        Math.max(
            Forecast.length(request.model(), epochs.orElse(USUAL_EPOCHS)),
            target.map(goal -> goal.epoch() + 1).orElse(1));
    Duration later =
        (epochs.isPresent() ? PlanForecast.timeNeeded(request) : Duration.ZERO)
            .plus(study ? BudgetStudy.halfTheTime(request) : Duration.ZERO);
    BeliefPlan plan = make(solver, model, request, spent.plus(later));
    return new Result(
        plan,
        epochs.isPresent() ? Optional.of(plan.forecast(length, clock.get())) : Optional.empty(),
        study ? Optional.of(plan.budgets(budgets, length, target, clock.get())) : Optional.empty());
  }

  /** Plans at each of several budgets, as {@link BudgetStudy#of} does where states are seen. */
  public static BudgetStudy budgets(
      BeliefSolver solver,
      HiddenModel model,
      SolveRequest request,
      List<Double> budgets,
      int epochs,
      Optional<Target> target,
      Duration spent) {
    return BudgetStudy.ofPlans(
        length -> new BeliefBudgets(model, solver, request, length, Optional.empty()),
        request,
        budgets,
        epochs,
        target,
        spent);
  }

  /** Does the same round this plan, which is the point at its own budget. */
  private BudgetStudy budgets(
      List<Double> budgets, int epochs, Optional<Target> target, Duration spent) {
    return BudgetStudy.ofPlans(
        length -> new BeliefBudgets(model(), solver, request, length, Optional.of(this)),
        request,
        budgets,
        epochs,
        target,
        spent);
  }

  /**
   * Forecasts the true condition and the work, inspections included, for so many epochs or to a
   * horizon.
   */
  private PlanForecast forecast(int epochs, Duration spent) {
    HiddenModel model = model();
    Action none = Action.none(model.size());
    return PlanForecast.ofCourses(
        BeliefCourse.of(model, solution().policy()),
        rules.entrySet().stream()
            .min(Comparator.comparingDouble(rule -> rule.getValue().cost.cost().mean()))
            .map(
                rule ->
                    Map.entry(
                        rule.getKey(), BeliefCourse.of(model, rule.getValue().solution.policy()))),
        BeliefCourse.of(model, (beliefs, epoch) -> none),
        model.model().types().stream()
            .flatMap(type -> model.choices(type).stream())
            .filter(Choice::inspects)
            .map(Choice::name)
            .toList(),
        request,
        epochs,
        spent);
  }

  /** Returns the system planned for. */
  public HiddenModel model() {
    return solution().model();
  }

  /** Returns the policy and how it was made. */
  public BeliefSolution solution() {
    return own.solution;
  }

  /** Returns what to do now; {@link HiddenModel#names} names it. */
  public Action action() {
    return action;
  }

  /** Returns the policy's expected cost, with whether its interval can be trusted. */
  public Evaluation evaluation() {
    return own.cost;
  }

  /** Returns the cost of each simple rule, by its solver's id. */
  public Map<String, Evaluation> rules() {
    Map<String, Evaluation> costs = new LinkedHashMap<>();
    rules.forEach((id, rule) -> costs.put(id, rule.cost));
    return Collections.unmodifiableMap(costs);
  }

  /** Returns a proven bound below the cost of every policy. */
  public double lowerBound() {
    return bound;
  }

  /**
   * Returns (cost - bound) / bound, where the bound is above 0 and the cost does not contradict it.
   */
  public OptionalDouble gap() {
    double cost = own.cost.cost().mean();
    return bound > 0 && (cost > bound || own.cost.isTrusted())
        ? OptionalDouble.of((cost - bound) / bound)
        : OptionalDouble.empty();
  }

  /** Returns what a reader should know of the gap, and of the comparison with the rules. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (bound <= 0 && own.cost.cost().mean() > 0) {
      notes.add("That proves nothing: judge this plan by its saving over the rules.");
    }
    if (gap().orElse(0) > PlanBound.WIDE) {
      notes.add(PlanBound.WIDE_GAP);
    }
    if (rules.values().stream()
        .map(rule -> rule.solution.stopReason())
        .anyMatch(Set.of(StopReason.TIME_LIMIT, StopReason.CANCELLED)::contains)) {
      notes.add("The rules' tuning was cut short, so the saving over them may be too high.");
    }
    return List.copyOf(notes);
  }
}
