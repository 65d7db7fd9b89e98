package dev.fmdp.learning.learners;

import dev.fmdp.learning.Agent;
import dev.fmdp.learning.Blueprint;
import dev.fmdp.learning.History;
import dev.fmdp.learning.LearnRequest;
import dev.fmdp.learning.estimate.TransitionSink;
import dev.fmdp.model.Action;
import dev.fmdp.model.Feature;
import dev.fmdp.model.State;
import dev.fmdp.model.Step;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Solution;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An agent that counts each component's transitions, and plans again when they have grown. */
abstract class CountingAgent implements Agent, TransitionSink {
  /** The terms are known and pass to the planner unchanged, so these agents take them all. */
  static final Set<Feature> SUPPORTED =
      Feature.format1And(
          Feature.INDEPENDENT,
          Feature.HORIZON,
          Feature.AVERAGE_COST,
          Feature.VISIT_COST,
          Feature.SYSTEM_FAILURE,
          Feature.BUDGET);

  final Blueprint blueprint;
  final Planner planner;
  private final int maxRadius;
  private final ReplanRule replanning;

  /** Where plans start: the latest state, or under a horizon the first of the episode. */
  private State origin;

  private @Nullable Policy policy;

  CountingAgent(LearnRequest request, int maxRadius, Planner planner) {
    this.maxRadius = maxRadius;
    this.planner = planner;
    blueprint = request.blueprint();
    replanning = new ReplanRule(request);
    origin = blueprint.assumed().bestState();
  }

  /** Returns the policy to act on, exploration included. */
  abstract Policy explore(State state);

  abstract void countOutcome(int component, int state, int option, int afterAction, double weight);

  /** Chooses the radii again, and returns whether any changed. */
  abstract boolean reviewRadii();

  /** Returns this agent, having counted what the system did before. */
  final Agent after(History history) {
    history.replay(maxRadius, this);
    reviewRadii();
    return this;
  }

  @Override
  public final Action recommend(State state) {
    return recommend(state, 0);
  }

  @Override
  public final Action recommend(State state, int epoch) {
    blueprint.assumed().check(state);
    if (epoch == 0 || !isEpisodic()) {
      origin = state;
    }
    if (policy == null || replanning.due()) {
      policy = explore(origin);
      replanning.planned();
    }
    return policy.recommend(state, epoch);
  }

  private boolean isEpisodic() {
    return blueprint.assumed().objective().isFinite();
  }

  @Override
  public final void observe(Step step) {
    blueprint.replay(step, maxRadius, this);
    if (!isEpisodic()) {
      origin = step.next();
    }
    if (reviewRadii()) {
      replanning.force();
    }
  }

  @Override
  public final void outcome(int component, int state, int option, int afterAction, double weight) {
    countOutcome(component, state, option, afterAction, weight);
    replanning.used(component, state, option, weight);
  }

  @Override
  public final Solution solution() {
    return planner.solve(model(), origin);
  }
}
