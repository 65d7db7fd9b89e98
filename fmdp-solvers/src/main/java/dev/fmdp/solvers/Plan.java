package dev.fmdp.solvers;

import dev.fmdp.model.Action;
import dev.fmdp.model.State;
import dev.fmdp.solvers.planning.internal.PlanAssessment;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * What to maintain now, what the policy will cost beside the simple rules, and how near the best
 * that is.
 */
public final class Plan {

  private final Solution solution;
  private final State state;
  private final Action action;
  private final PlanAssessment assessment;

  private Plan(Solution solution, SolveRequest request, Action action) {
    request.model().check(request.start(), action);
    this.solution = solution;
    this.state = request.start();
    this.action = action;
    assessment = PlanAssessment.of(solution, request);
  }

  /**
   * Solves the request, and plans from its start. A cancelled request throws {@link
   * java.util.concurrent.CancellationException}.
   */
  public static Plan make(Solver solver, SolveRequest request) {
    solver.requireSupport(request.model());
    Solution solution = solver.solve(request);
    return assess(solution, request, solution.policy().recommend(request.start()));
  }

  /**
   * Plans with a policy that is already made. The cost is the policy's, in the request's model and
   * from its start; {@code action} is what to do now, which a learner may choose in order to
   * explore.
   */
  public static Plan assess(Solution solution, SolveRequest request, Action action) {
    return new Plan(solution, request, action);
  }

  /** Returns the policy and how it was made. */
  public Solution solution() {
    return solution;
  }

  /** Returns the state planned from. */
  public State state() {
    return state;
  }

  /** Returns what to do now. */
  public Action action() {
    return action;
  }

  /** Returns the policy's expected discounted cost. */
  public Cost cost() {
    return assessment.cost();
  }

  /** Returns the cost of each simple rule, by its solver's id. */
  public Map<String, Cost> rules() {
    return assessment.rules();
  }

  /** Returns a proven bound below the cost of every policy. */
  public double lowerBound() {
    return assessment.lowerBound();
  }

  /**
   * Returns (cost - bound) / bound, where the bound is above 0. Simulation noise can make it
   * slightly negative.
   */
  public OptionalDouble gap() {
    return lowerBound() > 0
        ? OptionalDouble.of((cost().mean() - lowerBound()) / lowerBound())
        : OptionalDouble.empty();
  }
}
