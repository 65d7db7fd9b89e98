package dev.fmdp.testkit;

import dev.fmdp.hidden.BeliefSolver;
import dev.fmdp.hidden.BeliefSolvers;
import java.util.List;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

@ParameterizedClass(name = "{0}")
@MethodSource("ids")
class RegisteredBeliefSolversTest extends BeliefSolverContract {
  @Parameter String id;

  static List<String> ids() {
    return BeliefSolvers.all().stream().map(BeliefSolver::id).toList();
  }

  @Override
  protected BeliefSolver solver() {
    return BeliefSolvers.byId(id);
  }
}
