package dev.fmdp.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.Scenario;
import dev.fmdp.model.State;
import dev.fmdp.oracle.BruteForce;
import dev.fmdp.oracle.RandomModels;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EvaluatorTest {
  @ParameterizedTest
  @ValueSource(strings = {"fvi", "fvi-printed", "run-to-failure"})
  void theIntervalCoversTheTrueCostAboutNineteenTimesInTwenty(String solver) {
    Model model = Scenario.LINGERING_RING.model(4);
    Policy policy = Solvers.byId(solver).solve(model).policy();
    double truth = BruteForce.of(model).costOf(policy::recommend).applyAsDouble(model.bestState());
    List<Cost> costs =
        IntStream.range(0, 100)
            .mapToObj(seed -> Evaluator.of(model).withSeed(seed).withRuns(60).evaluate(policy))
            .toList();
    assertThat(
            costs.stream()
                .filter(cost -> Math.abs(cost.mean() - truth) <= cost.halfWidth())
                .count())
        .isGreaterThanOrEqualTo(88);
    assertThat(
            costs.stream()
                .filter(cost -> Math.abs(cost.mean() - truth) <= cost.halfWidth() / 4)
                .count())
        .isLessThan(70);
  }

  @Property(tries = 15, seed = "1")
  void simulationAndExactEvaluationAgreeWithTheOracle(@ForAll long seed) {
    Model model = RandomModels.arbitrary(seed, 64);
    State start = RandomModels.state(model, seed);
    Policy policy = Solvers.byId("fvi-printed").solve(model).policy();
    double truth = BruteForce.of(model).costOf(policy::recommend).applyAsDouble(start);
    Evaluator evaluator = Evaluator.of(model).withStart(start);
    assertThat(evaluator.evaluate(policy).mean()).isCloseTo(truth, within(1e-6));
    assertThat(evaluator.evaluate(policy).halfWidth()).isZero();
    Cost simulated = evaluator.withRuns(200).withWorkers(Workers.of(1)).evaluate(policy);
    assertThat(simulated.mean()).isCloseTo(truth, within(2 * simulated.halfWidth() + 1e-9));
    assertThat(evaluator.withRuns(200).withWorkers(Workers.of(3)).evaluate(policy))
        .isEqualTo(simulated);
  }

  @Test
  void policiesMeetTheSameLuck() {
    Model model = Scenario.SMALL_RING.model(30);
    Policy never = state -> Action.none(30);
    Policy onlyTheFirst =
        state ->
            Action.of(
                IntStream.range(0, 30).map(k -> k == 0 && state.get(0) == 1 ? 1 : 0).toArray());
    for (int seed = 0; seed < 5; seed++) {
      Evaluator evaluator = Evaluator.of(model).withSeed(seed).withRuns(50);
      Evaluation idle = evaluator.assess(never);
      assertThat(idle.savingOver(evaluator.assess(onlyTheFirst)).halfWidth())
          .isLessThan(idle.cost().halfWidth() / 2);
    }
  }
}
