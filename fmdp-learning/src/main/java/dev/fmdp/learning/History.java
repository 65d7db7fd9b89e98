package dev.fmdp.learning;

import dev.fmdp.learning.estimate.TransitionSink;

/** What a system did before a learner started, such as the transitions in an inspection log. */
@FunctionalInterface
public interface History {
  /** Returns the history of a system that has never been seen. */
  static History none() {
    return (radius, sink) -> {};
  }

  /** Gives every transition to {@code sink}, with windows of 2 {@code radius} + 1 states. */
  void replay(int radius, TransitionSink sink);
}
