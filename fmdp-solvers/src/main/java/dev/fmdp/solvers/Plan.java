package dev.fmdp.solvers;

import dev.fmdp.model.Action;
import dev.fmdp.model.State;
import dev.fmdp.solvers.auto.AutoSolver;
import dev.fmdp.solvers.forecast.FixedWork;
import dev.fmdp.solvers.internal.work.Deadline;
import dev.fmdp.solvers.internal.work.SearchSettings;
import dev.fmdp.solvers.internal.work.TimedSolve;
import dev.fmdp.solvers.planning.internal.BudgetMargin;
import dev.fmdp.solvers.planning.internal.FirstAction;
import dev.fmdp.solvers.planning.internal.PlanAssessment;
import dev.fmdp.solvers.planning.internal.Replanning;
import dev.fmdp.solvers.planning.internal.Ties;
import dev.fmdp.solvers.planning.internal.Valuation;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What to maintain now, what the policy will cost beside the simple rules, and how near the best
 * that is.
 */
public final class Plan {
  /** The share of a time limit after which the solver is stopped, to leave time for costing. */
  private static final double SOLVING_SHARE = 0.72;

  /** However long the costing needs, the policy comes first. */
  private static final double LEAST_SOLVING_SHARE = 0.6;

  /** The share of what is then left that costing takes; the caller has a plan to show. */
  private static final double COSTING_SHARE = 0.85;

  private final State state;
  private final Action action;
  private final PlanAssessment assessment;
  private final Optional<BudgetMargin> margin;
  private final Optional<Fixing> fixing;

  /** The plan before any work was fixed, the components whose work is, and its cost. */
  private record Fixing(Plan free, FixedWork work, Set<Integer> components, Saving cost) {}

  private Plan(
      State state, Action action, PlanAssessment assessment, Optional<BudgetMargin> margin) {
    this(state, action, assessment, margin, Optional.empty());
  }

  private Plan(
      State state,
      Action action,
      PlanAssessment assessment,
      Optional<BudgetMargin> margin,
      Optional<Fixing> fixing) {
    this.fixing = fixing;
    this.state = state;
    this.action = action;
    this.assessment = assessment;
    this.margin = margin;
  }

  /**
   * Solves the request, and plans from its start. With {@code auto}, a rule that proves clearly
   * cheaper than the solver's policy takes its place. The setting {@code timeLimit} bounds all of
   * this, costing included, and a monitor that is {@linkplain Monitor#stopping() stopping} ends it
   * early. A cancelled request throws {@link java.util.concurrent.CancellationException}.
   */
  public static Plan make(Solver solver, SolveRequest request) {
    return make(solver, request, Duration.ZERO);
  }

  /** Makes a plan when {@code spent} of the time limit has gone already, as on reading files. */
  public static Plan make(Solver solver, SolveRequest request, Duration spent) {
    solver.requireSupport(request.model());
    Deadline deadline =
        solver.settings().contains(SearchSettings.TIME_LIMIT)
            ? Deadline.of(request, spent)
            : Deadline.whenStopping(request.monitor());
    double costing = PlanAssessment.secondsNeeded(request.model());
    double share =
        Math.max(
            LEAST_SOLVING_SHARE, Math.min(SOLVING_SHARE, 1 - costing / deadline.secondsLeft()));
    // A solver on a busy machine may overrun its share, and the costing must not pay for that.
    double kept = Math.min(costing, (1 - SOLVING_SHARE) * deadline.secondsLeft());
    Solution solution = TimedSolve.of(solver, request, deadline.share(share));
    Action action = solution.policy().recommend(request.start());
    request.model().check(request.start(), action, 0);
    PlanAssessment assessed =
        PlanAssessment.of(solution, request, deadline.share(COSTING_SHARE), kept);
    PlanAssessment chosen = solver instanceof AutoSolver ? assessed.orCheaperRule() : assessed;
    Policy policy = chosen.own().solution().policy();
    return new Plan(
        request.start(),
        policy.equals(solution.policy()) ? action : policy.recommend(request.start()),
        chosen,
        BudgetMargin.of(solution, request, deadline.step()));
  }

  /**
   * Plans with a policy that is already made. The cost is the policy's, in the request's model and
   * from its start; {@code action} is what to do now, which a learner may choose in order to
   * explore.
   */
  public static Plan assess(Solution solution, SolveRequest request, Action action) {
    request.model().check(request.start(), action, 0);
    return new Plan(
        request.start(),
        action,
        PlanAssessment.of(solution, request, Deadline.none(), 0),
        BudgetMargin.of(solution, request, Deadline.none()));
  }

  /**
   * Returns this plan with some work committed or forbidden now, in place of any fixed before, and
   * the rest of this epoch's work planned round it. The action and the cost include that work. The
   * solution, the rules and the lower bound do not, so the bound holds with or without it.
   *
   * @param request the one that this plan was made for
   * @param spent how much of its time limit has gone
   */
  public Plan withFixed(FixedWork work, SolveRequest request, Duration spent) {
    Plan free = fixing.map(Fixing::free).orElse(this);
    SolveRequest plain = request.withStart(state).withSettings(Settings.defaults());
    int[] options = work.options(plain.model(), state);
    Policy policy = solution().policy();
    Deadline deadline = Deadline.of(request, spent).step();
    Valuation valuation = new Valuation(policy, plain, deadline);
    Action first = Replanning.of(valuation, plain, free.action, options);
    // Paired runs are far sharper than two whole costs, but one epoch adds nothing to an average.
    Optional<Saving> paired =
        first.equals(free.action) || free.cost().isExact() || plain.model().objective().isAverage()
            ? Optional.empty()
            : valuation.simulatedCost(policy.recommend(state), first);
    PlanAssessment assessed =
        first.equals(free.action)
            ? free.assessment
            : paired
                .map(free.assessment::plus)
                .orElseGet(
                    () ->
                        free.assessment.following(
                            new FirstAction(state, first, policy), plain, deadline));
    Saving cost =
        paired.orElseGet(
            () -> free.assessment.own().estimate().savingOver(assessed.own().estimate()));
    Set<Integer> components =
        IntStream.range(0, options.length)
            .filter(k -> options[k] >= 0)
            .boxed()
            .collect(Collectors.toSet());
    return new Plan(
        state, first, assessed, margin, Optional.of(new Fixing(free, work, components, cost)));
  }

  /**
   * Returns this plan with its work exchanged among components that the model cannot tell apart, so
   * that the most urgent get the dearest work. The cost is the same. Fixed work stays where it is.
   *
   * @param urgency by component; NaN leaves one as it is
   */
  public Plan breakingTies(double[] urgency) {
    Action first =
        Ties.broken(solution().model(), state, action, k -> isFixed(k) ? Double.NaN : urgency[k]);
    return new Plan(state, first, assessment, margin, fixing);
  }

  /** Returns the expected extra cost of the fixed work, as the paired saving of the free plan. */
  public Optional<Saving> fixedCost() {
    return fixing.map(Fixing::cost);
  }

  /** Returns the work that was committed or forbidden, if any. */
  public Optional<FixedWork> fixedWork() {
    return fixing.map(Fixing::work);
  }

  /** Returns whether a component's work was committed or forbidden. */
  public boolean isFixed(int component) {
    return fixing.filter(fixed -> fixed.components.contains(component)).isPresent();
  }

  /** Returns the policy that takes this plan's action now, and follows the solution afterwards. */
  public Policy policy() {
    return new FirstAction(state, action, solution().policy());
  }

  /** Returns the policy and how it was made. */
  public Solution solution() {
    return assessment.own().solution();
  }

  /** Returns the state planned from. */
  public State state() {
    return state;
  }

  /** Returns what to do now. */
  public Action action() {
    return action;
  }

  /** Returns what the action takes from the budget, set-ups and the visit included. */
  public double spend() {
    return solution().model().pricing().spend(state, action);
  }

  /**
   * Returns what one more unit of budget would save: the solver's own prices, or else a finite
   * difference of optimal costs where the system is small. It is empty without a budget.
   */
  public Optional<BudgetPrices> budgetPrices() {
    return margin.map(BudgetMargin::prices);
  }

  /** Returns the extra budget over which those prices are a mean, if they are a difference. */
  public OptionalDouble budgetStep() {
    return margin.map(BudgetMargin::step).orElse(OptionalDouble.empty());
  }

  /** Returns the policy's expected cost. It is never below {@link #lowerBound()}. */
  public Cost cost() {
    return evaluation().cost();
  }

  /** Returns that cost, with whether its interval can be trusted. */
  public Evaluation evaluation() {
    return new Evaluation(assessment.own().estimate());
  }

  /** Returns the cost of each simple rule, by its solver's id. */
  public Map<String, Cost> rules() {
    return byRule(Evaluation::cost);
  }

  /** Returns the same costs, with whether their intervals can be trusted. */
  public Map<String, Evaluation> ruleEvaluations() {
    return byRule(Function.identity());
  }

  /** Returns each rule's policy, by its solver's id. */
  public Map<String, Policy> rulePolicies() {
    Map<String, Policy> policies = new LinkedHashMap<>();
    assessment.rules().forEach(rule -> policies.put(rule.solver(), rule.solution().policy()));
    return Collections.unmodifiableMap(policies);
  }

  /** Returns how much less the policy costs than each rule, as a paired difference. */
  public Map<String, Saving> savings() {
    return byRule(evaluation()::savingOver);
  }

  private <T> Map<String, T> byRule(Function<Evaluation, T> figure) {
    Map<String, T> figures = new LinkedHashMap<>();
    assessment
        .rules()
        .forEach(rule -> figures.put(rule.solver(), figure.apply(new Evaluation(rule.estimate()))));
    return Collections.unmodifiableMap(figures);
  }

  /**
   * Returns a proven bound below the cost of every policy. A solver's bound that an exact cost
   * refutes is replaced by 0, and {@link #boundNotes()} reports the defect.
   */
  public double lowerBound() {
    return assessment.bound().value();
  }

  /**
   * Returns why the bound is loose, where the {@linkplain Solution#notes() solver} does not say.
   */
  public List<String> boundNotes() {
    return assessment.bound().notes();
  }

  /**
   * Returns (cost - bound) / bound, where the bound is above 0. It is never negative, and is empty
   * if the cost is only the bound, in place of a simulation that came out below it.
   */
  public OptionalDouble gap() {
    return lowerBound() > 0 && (cost().mean() > lowerBound() || evaluation().isTrusted())
        ? OptionalDouble.of((cost().mean() - lowerBound()) / lowerBound())
        : OptionalDouble.empty();
  }
}
