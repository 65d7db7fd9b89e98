package dev.fmdp.solvers.rules.internal;

import dev.fmdp.solvers.Policy;

/** A rule with a few parameters, which can say what they came to. */
public interface TunedRule extends Policy {
  /** Returns what the rule does, as a sentence. */
  String description();
}
