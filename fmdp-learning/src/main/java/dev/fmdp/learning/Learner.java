package dev.fmdp.learning;

import dev.fmdp.solvers.Plugin;

/** A plugin that maintains a system whose wear, radii and outcomes of actions it has to learn. */
public interface Learner extends Plugin {
  /**
   * Starts an agent that has seen the request's {@link LearnRequest#history()} and nothing else.
   * Given the same request and steps, agents act alike, whatever their workers.
   *
   * <p>Call {@link #requireSupport} first, as {@link OnlineRun#start} does.
   */
  Agent start(LearnRequest request);
}
