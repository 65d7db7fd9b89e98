package dev.fmdp.learning.learners;

import dev.fmdp.learning.Agent;
import dev.fmdp.learning.LearnRequest;
import dev.fmdp.learning.Learner;
import dev.fmdp.model.Feature;
import dev.fmdp.solvers.Setting;
import java.util.List;
import java.util.Set;

/**
 * {@link StructureLearner} with the radius held and nothing else changed: the paper's baselines.
 * Choose one to see what learning the radius is worth. In a network, 0 ignores the links and 1
 * always counts neighbours.
 */
public abstract sealed class FixedRadiusLearner implements Learner {
  private final int radius;

  private FixedRadiusLearner(int radius) {
    this.radius = radius;
  }

  @Override
  public String id() {
    return "fixed-" + radius;
  }

  @Override
  public String description() {
    return "structure with every radius held at " + radius;
  }

  @Override
  public List<Setting<?>> settings() {
    return StructureAgent.SETTINGS;
  }

  @Override
  public Set<Feature> supports() {
    return StructureAgent.FEATURES;
  }

  @Override
  public Agent start(LearnRequest request) {
    requireSupport(request.blueprint().assumed());
    request.settings().resolve(this);
    int held = RadiusBound.inLayout(request, radius);
    return new StructureAgent(request, held, evidence -> held).after(request.history());
  }

  /** Takes each component to wear by itself. */
  public static final class Zero extends FixedRadiusLearner {
    /** Creates the learner. */
    public Zero() {
      super(0);
    }
  }

  /** Takes only the nearest neighbours to matter. */
  public static final class One extends FixedRadiusLearner {
    /** Creates the learner. */
    public One() {
      super(1);
    }
  }
}
