package dev.fmdp.solvers.evaluation.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.Scenario;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.References;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solvers;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PolicyRaceTest {
  private static final Model MODEL = References.fault("interval-misses.yaml");

  private static Policy threshold(Model model, int level) {
    return Solvers.byId("threshold")
        .solve(SolveRequest.of(model).with("threshold", level))
        .policy();
  }

  /**
   * The thresholds cost 810 and about 1,369, so a bound of 1,000 stands for a failed simulation.
   */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aCostBelowTheBoundNeverWins(boolean boundFirst) {
    Policy dear = threshold(MODEL, 1);
    Policy fallback = state -> Action.none(30);
    PolicyRace selection = new PolicyRace(SolveRequest.of(MODEL), 1e5, fallback);
    selection.raiseBound(boundFirst ? 1000 : 0);
    selection.offer(threshold(MODEL, 2));
    selection.offer(dear);
    selection.raiseBound(1000);
    assertThat(selection.best()).isSameAs(dear);
    assertThat(selection.leastCost()).isGreaterThan(1300);
    selection.raiseBound(2000);
    assertThat(selection.best()).isSameAs(fallback);
    assertThat(selection.leastCost()).isInfinite();
  }

  @Test
  void aClearLoserIsDroppedEarly() {
    Model model = Scenario.LINGERING_RING.model(200);
    AtomicInteger decisions = new AtomicInteger();
    Policy good = Solvers.byId("threshold").solve(model).policy();
    Policy idle =
        state -> {
          decisions.incrementAndGet();
          return Action.none(200);
        };
    PolicyRace selection = new PolicyRace(SolveRequest.of(model), 1e7, idle);
    selection.offer(good);
    selection.offer(idle);
    assertThat(selection.best()).isSameAs(good);
    assertThat(200.0 * decisions.get()).isLessThan(1e7 / 20);
  }

  /** One unit in 200 costs 69% more for running to failure, which is 0.3% of the whole. */
  @Property(tries = 5, seed = "1")
  void aSmallDifferenceIsToldApart(@ForAll long seed) {
    Model model = MODEL.toBuilder().components("unit", 170).capacity(200).setupCost(2).build();
    Policy better = threshold(model, 2);
    Policy worse =
        state -> {
          int[] options = better.recommend(state).toArray();
          options[0] = state.get(0) == 1 ? 0 : options[0];
          return Action.of(options);
        };
    PolicyRace selection = new PolicyRace(SolveRequest.of(model).withSeed(seed), 2e6, worse);
    selection.offer(worse);
    selection.offer(better);
    assertThat(selection.best()).isSameAs(better);
  }
}
