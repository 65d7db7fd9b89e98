package dev.fmdp.learning.learners;

import dev.fmdp.learning.Agent;
import dev.fmdp.learning.Blueprint;
import dev.fmdp.learning.LearnRequest;
import dev.fmdp.learning.estimate.TransitionSink;
import dev.fmdp.model.Action;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.model.Step;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Solution;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The agent of {@link PacLearner}. */
final class PacAgent implements Agent, TransitionSink {
  private final Blueprint blueprint;
  private final int maxRadius;
  private final List<PacCounts> counts;
  private final PacBonus bonus;
  private final Planner planner;
  private final ReplanRule replanning;
  private State latest;
  private @Nullable Policy policy;

  PacAgent(LearnRequest request, List<PacCounts> counts, PacBonus bonus, Planner planner) {
    this.counts = counts;
    this.bonus = bonus;
    this.planner = planner;
    blueprint = request.blueprint();
    maxRadius = RadiusBound.of(request);
    replanning = new ReplanRule(request);
    latest = blueprint.assumed().bestState();
    request.history().replay(maxRadius, this);
    reviewRadii();
  }

  @Override
  public Action recommend(State state) {
    blueprint.assumed().check(state);
    latest = state;
    if (policy == null || replanning.due()) {
      policy =
          planner.takesStateCosts()
              ? planner.replan(bonus.addTo(model(), false), state, bonus::stateCost)
              : planner.replan(bonus.addTo(model(), true), state);
      replanning.planned();
    }
    return policy.recommend(state);
  }

  @Override
  public void observe(Step step) {
    blueprint.replay(step, maxRadius, this);
    latest = step.next();
    reviewRadii();
  }

  private void reviewRadii() {
    for (PacCounts component : counts) {
      if (component.reviewRadius()) {
        replanning.force();
      }
    }
  }

  @Override
  public void outcome(int component, int state, int option, int afterAction, double weight) {
    counts.get(component).addOutcome(state, option, afterAction, weight);
    replanning.used(component, state, option, weight);
  }

  @Override
  public void wear(int component, int[] window, int next, double weight) {
    counts.get(component).addWear(window, next, weight);
  }

  @Override
  public Model model() {
    return blueprint.withTypes(this::estimate);
  }

  private ComponentType estimate(int component) {
    Model system = blueprint.assumed();
    PacCounts seen = counts.get(component);
    return EstimatedTypes.of(
        EstimatedTypes.ownName(system, component),
        system.states(),
        system.type(component),
        seen::outcome,
        seen.wear());
  }

  @Override
  public List<Integer> radii() {
    return counts.stream().map(PacCounts::radius).toList();
  }

  @Override
  public Solution solution() {
    return planner.solve(model(), latest);
  }
}
