package dev.fmdp.solvers.internal.policy;

import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.model.Step;
import java.util.Optional;

/**
 * A value function V whose expectation one epoch ahead can be computed, to take the noise out of a
 * simulation. For any policy and any V, the cost from x_0 has the same mean as V_0(x_0) + sum over
 * t of discount^t (cost_t + discount E[V_t+1] - V_t(x_t)). The nearer V is to the policy's own
 * values, the less the terms of that sum vary.
 */
public interface ControlVariate {
  /** A policy that knows a function which is near its own values. */
  interface Source {
    /** Returns that function, if it can be used in this model. */
    Optional<ControlVariate> controlVariate(Model model);
  }

  /** Returns V in a state at the start of an epoch. */
  double value(State state, int epoch);

  /**
   * Returns an unbiased estimate of the next epoch's V, given the step's state and action. It may
   * read the state after acting, but never the next state.
   */
  double expectedNext(Step step, int epoch);
}
