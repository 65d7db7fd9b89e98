package dev.fmdp.burlap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fmdp.model.Model;
import dev.fmdp.model.Scenario;
import dev.fmdp.model.State;
import dev.fmdp.oracle.BruteForce;
import dev.fmdp.oracle.RandomModels;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.Solvers;
import dev.fmdp.solvers.UnsupportedModelException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class BurlapSolverTest {
  @Property(tries = 20, seed = "1")
  void agreesWithBruteForce(@ForAll @IntRange(max = 1_000_000) int seed) {
    Model model = RandomModels.arbitrary(seed, 40);
    Policy policy = new BurlapSolver().solve(model).policy();
    BruteForce oracle = BruteForce.of(model);
    for (State state : oracle.states()) {
      assertThat(policy.value(state).orElseThrow())
          .isCloseTo(oracle.optimalCost(state), within(1e-6));
    }
  }

  @Test
  void refusesANetwork() {
    assertThatThrownBy(() -> new BurlapSolver().solve(RandomModels.network(1, 40)))
        .isInstanceOf(UnsupportedModelException.class)
        .hasMessageContaining("network");
  }

  @Test
  void theComparisonNoticesDifferentValues() {
    Model model = Scenario.SMALL_RING.model(3);
    Solution peer = new BurlapSolver().solve(model);
    Solver exact = Solvers.byId("exact");
    assertThat(BurlapComparison.largestDifference(peer, exact.solve(model))).isLessThan(1e-6);
    assertThat(
            BurlapComparison.largestDifference(peer, exact.solve(RandomModels.scaled(model, 1.01))))
        .isGreaterThan(0.1);
  }
}
