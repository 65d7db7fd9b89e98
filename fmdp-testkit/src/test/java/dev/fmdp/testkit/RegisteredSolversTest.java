package dev.fmdp.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fmdp.model.Model;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.Solvers;
import dev.fmdp.solvers.UnsupportedModelException;
import java.util.List;
import org.junit.jupiter.api.Test;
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

  @Test
  void refusesANewerTermByItself() {
    for (Model model : NewerModels.refusedBy(solver())) {
      assertThatThrownBy(() -> solver().solve(model)).isInstanceOf(UnsupportedModelException.class);
    }
  }

  @Override
  protected Solver solver() {
    return Solvers.byId(id);
  }

  /** The contract is about legality and truth, which a rougher solve must have too. */
  @Override
  protected Settings settings() {
    return switch (id) {
      case "dual" ->
          Settings.defaults()
              .with("tolerance", 0.02)
              .with("iterations", 150)
              .with("policy", "greedy");
      case "fvi" ->
          Settings.defaults().with("iterations", 25).with("rounds", 2).with("samples", 200);
      default -> Settings.defaults();
    };
  }
}
