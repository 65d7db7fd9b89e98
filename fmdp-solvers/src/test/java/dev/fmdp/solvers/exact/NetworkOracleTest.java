package dev.fmdp.solvers.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fmdp.model.Action;
import dev.fmdp.model.Feature;
import dev.fmdp.model.Model;
import dev.fmdp.model.ModelFiles;
import dev.fmdp.model.State;
import dev.fmdp.oracle.BruteForce;
import dev.fmdp.oracle.RandomModels;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The oracle is right on networks, so that other tests can rest on it. */
class NetworkOracleTest {
  @Test
  void matchesTheIndependentSolver() {
    Model pipes = Format2References.model("pipes-6");
    // From optimal-costs.csv.
    assertThat(BruteForce.of(pipes).optimalCost(pipes.parseState("2,1,1,1,2,3")))
        .isCloseTo(126.8141109, within(1e-6));
  }

  @Property(tries = 60, seed = "1")
  void agreesWithTheModelOnWhatAnActionSpends(@ForAll long seed) {
    Model model = RandomModels.withTerms(RandomModels.network(seed, 64), seed, Feature.all());
    assertThat(model.features()).contains(Feature.NETWORK);
    assertThat(ModelFiles.parse(ModelFiles.toJson(model), "saved")).isEqualTo(model);
    BruteForce oracle = BruteForce.of(model);
    State state = RandomModels.state(model, seed);
    for (Action action : oracle.actions(state)) {
      assertThat(model.pricing().spend(state, action))
          .isCloseTo(oracle.spend(state, action), within(1e-9));
    }
  }
}
