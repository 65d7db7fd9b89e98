package dev.fmdp.solvers.internal.policy;

/** The best policy so far, as the search for a bound sees it. */
public interface Incumbent {
  /** Takes a policy that is greedy for the bound's values, and the best bound so far. */
  void offer(GreedyPolicy policy, double bound);

  /** Returns the share by which the best policy is unlikely to exceed a bound, or infinity. */
  double gap(double bound);
}
