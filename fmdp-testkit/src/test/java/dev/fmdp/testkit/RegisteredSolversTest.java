package dev.fmdp.testkit;

import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.Solvers;
import java.util.List;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

@ParameterizedClass(name = "{0}")
@MethodSource("ids")
class RegisteredSolversTest extends SolverContract {
  @Parameter String id;

  static List<String> ids() {
    return Solvers.all().stream().map(Solver::id).toList();
  }

  @Override
  protected Solver solver() {
    return Solvers.byId(id);
  }
}
