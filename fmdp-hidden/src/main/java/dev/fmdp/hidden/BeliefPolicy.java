package dev.fmdp.hidden;

import dev.fmdp.model.Action;
import dev.fmdp.solvers.Parameters;

/**
 * A rule that says what to inspect and what to fix, from beliefs. It is deterministic and safe to
 * share between threads.
 */
@FunctionalInterface
public interface BeliefPolicy {
  /** Returns an action that the epoch, counted from 0, {@linkplain HiddenModel#allows allows}. */
  Action recommend(Beliefs beliefs, int epoch);

  /** Returns the numbers that a policy file keeps, for {@link BeliefSolver#restore} to read. */
  default Parameters parameters() {
    return Parameters.none();
  }
}
