package dev.fmdp.solvers.internal;

import dev.fmdp.model.State;
import dev.fmdp.solvers.Policy;

/** A policy whose values are known only up to a constant. */
public interface Anchorable extends Policy {
  /** Returns this policy with its values moved by a constant, to be {@code value} in a state. */
  Policy anchored(State state, double value);
}
