package dev.fmdp.solvers.rules;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.model.Feature;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.Guarantee;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.SolverEstimate;
import dev.fmdp.solvers.rules.internal.RuleTuning;
import dev.fmdp.solvers.rules.internal.ThresholdPolicy;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The rule {@code threshold}: maintain everything at or below a state, the worst first, as far as
 * the capacity and the budget allow, each with its strongest action. It simulates each threshold
 * and keeps the cheapest. Where visits cost money or components are spare, it also tries waiting
 * for failures. Use it as a baseline, or where no other solver fits in memory.
 */
public final class BestThreshold implements Solver {
  private static final Setting<Integer> THRESHOLD =
      Setting.ofInt(
          "threshold",
          0,
          0,
          Limits.STATES,
          "the number of the best state that is maintained (1 is the worst); 0 finds the cheapest");

  /** Creates the solver. */
  public BestThreshold() {}

  @Override
  public String id() {
    return "threshold";
  }

  @Override
  public String description() {
    return "a rule: maintain the worst first, up to capacity, with the best threshold";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(THRESHOLD);
  }

  @Override
  public Set<Feature> supports() {
    return ThresholdPolicy.SUPPORTED;
  }

  @Override
  public Optional<SolverEstimate> estimate(SolveRequest request) {
    return Optional.of(new SolverEstimate(Guarantee.TUNED_RULE, 1));
  }

  @Override
  public Solution solve(SolveRequest request) {
    requireSupport(request.model());
    Model model = request.model();
    int given = request.settings().resolve(this).get(THRESHOLD);
    if (given > model.stateCount()) {
      throw new InvalidInputException(
          "the setting 'threshold' is "
              + given
              + ", but the model has "
              + model.stateCount()
              + " states");
    }
    RuleTuning tuning =
        new RuleTuning(
            request,
            ThresholdPolicy::restore,
            new ThresholdPolicy(model, Math.max(1, given)).parameters());
    if (given == 0) {
      ThresholdPolicy.candidates(model).forEach(rule -> tuning.offer(rule.parameters()));
    }
    return tuning.solution(this);
  }

  @Override
  public Policy restore(SolveRequest request, Parameters parameters) {
    return ThresholdPolicy.restore(request.model(), parameters);
  }
}
