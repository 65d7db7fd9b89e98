package dev.fmdp.testkit;

import dev.fmdp.learning.Learner;
import dev.fmdp.learning.Learners;
import dev.fmdp.solvers.Settings;
import java.util.List;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

@ParameterizedClass(name = "{0}")
@MethodSource("ids")
class RegisteredLearnersTest extends LearnerContract {
  @Parameter String id;

  static List<String> ids() {
    return Learners.all().stream().map(Learner::id).toList();
  }

  @Override
  protected Learner learner() {
    return Learners.byId(id);
  }

  /** This learner plans by fvi even on tiny systems, which is slow at its defaults. */
  @Override
  protected Settings settings() {
    return id.equals("pac")
        ? Settings.defaults().with("plannerSettings", "iterations=10,rounds=1")
        : Settings.defaults();
  }
}
