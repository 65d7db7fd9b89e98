package dev.fmdp.solvers.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fmdp.model.Action;
import dev.fmdp.model.Component;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Model;
import dev.fmdp.model.ModelFiles;
import dev.fmdp.model.Option;
import dev.fmdp.model.State;
import dev.fmdp.oracle.BruteForce;
import dev.fmdp.oracle.RandomModels;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.StopReason;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A huge cost in a state that is avoided or rare must not swamp the other states' costs. */
class HugeCostsTest {
  private static final List<Solver> BOTH = List.of(new ExactSolver(), new FlatSolver());

  @Test
  void aCostOfHundredsIsFoundBesideOneOf1e14() {
    Model model = ModelFiles.read(Path.of("../test-data/faults/plans/exact-zero.json"));
    assertCost(model, 375.92, 0.005);
  }

  /** Each unit is replaced when worn, so it pays 2 in a share 0.1 of all epochs but the first. */
  @ParameterizedTest
  @CsvSource({"1e12, 0.9", "1e20, 0.999", "1e100, 0.95", "1e20, 1", "1e100, 1"})
  void anAvoidedCostChangesNothing(double failure, double discount) {
    Model.Builder units = units(failure, 0);
    boolean average = discount == 1;
    Model model = (average ? units.averageCost() : units.discount(discount)).build();
    double expected = 3 * 2 * 0.1 * (average ? 1 : discount / (1 - discount));
    assertCost(model, expected, 1e-8 * expected);
    Model finite = model.toBuilder().horizon(11).discount(1).build();
    // Nor is anything replaced in the last epoch.
    assertCost(finite, 3 * 2 * 0.1 * 9, 1e-9);
  }

  @Test
  void aRareCostCountsByItsChance() {
    double perEpoch = 3 * (2 * 0.1 + 1e30 * 1e-31);
    assertCost(units(1e30, 1e-31).discount(0.9).build(), 9 * perEpoch, 1e-8);
    assertCost(units(1e30, 1e-31).averageCost().build(), perEpoch, 1e-8);
  }

  @Property(tries = 40, seed = "1")
  void everyStateKeepsItsOwnDigitsWhenFailureIsRuinous(@ForAll long seed) {
    Model base = RandomModels.graded(seed, 64);
    double ruin = Math.pow(10, new SplittableRandom(seed).nextInt(10, 40));
    Model.Builder builder = Model.builder(base.states()).terms(base.terms());
    for (Component each : base.components()) {
      ComponentType type =
          each.type()
              .withOptions(
                  each.type().options().stream()
                      .map(
                          o ->
                              o.state() == 0 && !o.acts()
                                  ? Option.of(0, Option.NONE, ruin, o.outcome())
                                  : o)
                      .toList());
      builder.component(new Component(each.id(), type, each.costScale(), false));
    }
    Model model = builder.build();
    BruteForce oracle = BruteForce.of(model);
    Solution solution = new ExactSolver().solve(model);
    var cost = NewerTermsTest.evaluate(model, solution.policy());
    assertThat(solution.lowerBound().orElseThrow())
        .isLessThanOrEqualTo(oracle.optimalCost(model.bestState()));
    for (State state : oracle.states()) {
      double optimum = oracle.optimalCost(state);
      assertThat(solution.policy().value(state).orElseThrow())
          .isCloseTo(optimum, withinPercentage(1e-5));
      assertThat(cost.applyAsDouble(state)).isCloseTo(optimum, withinPercentage(1e-5));
    }
  }

  @Test
  void aStateThatCostsNothingSaysSo() {
    Model model =
        Model.builder("failed", "good")
            .discount(0.99)
            .type(
                "unit",
                type ->
                    type.option("failed", "none", 1e9)
                        .rule(List.of("good"), Map.of("good", 1.0))
                        .rule(List.of("failed"), Map.of("failed", 0.7, "good", 0.3)))
            .components("unit", 3)
            .build();
    for (Model each : List.of(model, model.toBuilder().averageCost().build())) {
      var cost = NewerTermsTest.evaluate(each, state -> Action.none(3));
      assertThat(cost.applyAsDouble(model.bestState())).isZero();
    }
    assertThat(
            NewerTermsTest.evaluate(model, state -> Action.none(3))
                .applyAsDouble(State.of(0, 1, 1)))
        .isCloseTo(1e9 / (1 - 0.99 * 0.7), withinPercentage(1e-7));
  }

  private static Model.Builder units(double failure, double chance) {
    return Model.builder("failed", "worn", "good")
        .type(
            "unit",
            type ->
                type.option("failed", "none", failure, Map.of("good", 1.0))
                    .option("worn", "replace", 2, Map.of("good", 1.0))
                    .rule(List.of("good"), Map.of("good", 0.9, "worn", 0.1, "failed", chance))
                    .rule(List.of("worn"), Map.of("worn", 0.5, "failed", 0.5)))
        .components("unit", 3);
  }

  private static void assertCost(Model model, double expected, double allowed) {
    State start = model.bestState();
    for (Solver solver : BOTH) {
      Solution solution = solver.solve(model);
      assertThat(solution.stopReason()).isEqualTo(StopReason.CONVERGED);
      assertThat(solution.policy().value(start).orElseThrow()).isCloseTo(expected, within(allowed));
      assertThat(solution.lowerBound().orElseThrow()).isCloseTo(expected, within(allowed));
      assertThat(NewerTermsTest.evaluate(model, solution.policy()).applyAsDouble(start))
          .isCloseTo(expected, within(allowed));
    }
  }
}
