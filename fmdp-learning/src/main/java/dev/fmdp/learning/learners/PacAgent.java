package dev.fmdp.learning.learners;

import dev.fmdp.learning.LearnRequest;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Policy;
import java.util.List;

/** The agent of {@link PacLearner}. */
final class PacAgent extends CountingAgent {
  private final List<PacCounts> counts;
  private final PacBonus bonus;

  PacAgent(LearnRequest request, List<PacCounts> counts, PacBonus bonus, Planner planner) {
    super(request, RadiusBound.of(request), planner);
    this.counts = counts;
    this.bonus = bonus;
  }

  @Override
  Policy explore(State state) {
    return planner.takesStateCosts()
        ? planner.replan(bonus.addTo(model(), false), state, bonus::stateCost)
        : planner.replan(bonus.addTo(model(), true), state);
  }

  @Override
  boolean reviewRadii() {
    boolean changed = false;
    for (PacCounts component : counts) {
      changed |= component.reviewRadius();
    }
    return changed;
  }

  @Override
  void countOutcome(int component, int state, int option, int afterAction, double weight) {
    counts.get(component).addOutcome(state, option, afterAction, weight);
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
        system.type(component),
        seen::outcome,
        seen.wear());
  }

  @Override
  public List<Integer> radii() {
    return counts.stream().map(PacCounts::radius).toList();
  }
}
