package dev.fmdp.learning.learners;

import dev.fmdp.learning.Agent;
import dev.fmdp.learning.LearnRequest;
import dev.fmdp.learning.Learner;
import dev.fmdp.learning.estimate.RadiusEvidence;
import dev.fmdp.model.Feature;
import dev.fmdp.solvers.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Learns radii, wear and outcomes from few inspections. Choose it unless you are studying the
 * paper.
 *
 * <p>Components of one type share their counts. The radius is the smallest that {@link
 * RadiusEvidence} does not reject; in a network, 1 says that links matter. It explores by planning
 * for wear tables drawn from the posterior, and for outcomes at an optimistic confidence bound, so
 * the planner always gets an ordinary model. An epoch costs one decision and K counts; the number
 * of plans grows as the logarithm of the epochs.
 */
public final class StructureLearner implements Learner {
  private static final Setting<Double> FALSE_ALARMS =
      Setting.ofDouble(
          "falseAlarmRate",
          RadiusEvidence.DEFAULT_FALSE_ALARM_RATE,
          1e-100,
          0.5,
          "bounds the chance that any radius is ever too large");

  /** Creates the learner. */
  public StructureLearner() {}

  @Override
  public String id() {
    return "structure";
  }

  @Override
  public String description() {
    return "learns radii by evidence, pools components of one type, and explores by posterior"
        + " sampling";
  }

  @Override
  public List<Setting<?>> settings() {
    List<Setting<?>> settings = new ArrayList<>(List.of(RadiusBound.SETTING, FALSE_ALARMS));
    settings.addAll(StructureAgent.SETTINGS);
    return List.copyOf(settings);
  }

  @Override
  public Set<Feature> supports() {
    return StructureAgent.FEATURES;
  }

  @Override
  public Agent start(LearnRequest request) {
    requireSupport(request.blueprint().assumed());
    // Bonferroni's correction: the rate is shared among the types.
    double rate =
        request.settings().resolve(this).get(FALSE_ALARMS) / StructureAgent.typeCount(request);
    return new StructureAgent(
            request, RadiusBound.of(request), evidence -> evidence.apply(rate).radius())
        .after(request.history());
  }
}
