package dev.fmdp.testkit;

import dev.fmdp.learning.Learner;
import dev.fmdp.learning.Learners;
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
}
