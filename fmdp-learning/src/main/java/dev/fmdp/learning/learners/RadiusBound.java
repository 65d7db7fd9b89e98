package dev.fmdp.learning.learners;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.learning.LearnRequest;
import dev.fmdp.learning.estimate.WindowCounts;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.Setting;

/** The largest radius that a learner considers: the paper's kappa. */
final class RadiusBound {
  static final Setting<Integer> SETTING =
      Setting.ofInt("maxRadius", 3, 0, Limits.RADIUS, "the largest radius considered");

  private RadiusBound() {}

  /** Returns the setting's value, lowered to what the layout and the number of states allow. */
  static int of(LearnRequest request) {
    return Math.min(
        inLayout(request, request.settings().get(SETTING)),
        WindowCounts.largestRadius(request.blueprint().assumed().stateCount()));
  }

  /** Returns a radius: 0 where components have no neighbours, and at most 1 in a network. */
  static int inLayout(LearnRequest request, int radius) {
    Model system = request.blueprint().assumed();
    if (system.terms().network()) {
      return system.neighbourhood().independent() ? 0 : Math.min(1, radius);
    }
    return system.terms().independent() ? 0 : radius;
  }
}
