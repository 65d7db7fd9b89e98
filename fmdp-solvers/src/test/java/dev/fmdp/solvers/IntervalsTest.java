package dev.fmdp.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fmdp.model.Action;
import dev.fmdp.model.Layout;
import dev.fmdp.model.Model;
import dev.fmdp.model.Scenario;
import dev.fmdp.model.State;
import dev.fmdp.model.SystemFailure;
import dev.fmdp.oracle.BruteForce;
import dev.fmdp.oracle.RandomModels;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IntervalsTest {
  private static Policy threshold(Model model, int threshold) {
    return Solvers.byId("threshold")
        .solve(SolveRequest.of(model).with("threshold", threshold))
        .policy();
  }

  private static double truth(Model model, Policy policy, State start) {
    return BruteForce.of(model)
        .costOf(policy::recommend, policy.stationaryFrom())
        .applyAsDouble(start);
  }

  private static boolean holds(Cost cost, double truth) {
    return Math.abs(cost.mean() - truth) <= cost.halfWidth() + 1e-9;
  }

  /** Worn units are replaced: from epoch 1 on, each costs 0.1 x 20 + 0.001 x 1,000 = 3 an epoch. */
  @Test
  void intervalsHoldTheCostThatTheyOnceMissed() {
    Model model = References.fault("interval-misses.yaml");
    Policy policy = Solvers.byId("auto").solve(model).policy();
    assertThat(
            IntStream.rangeClosed(1, 20)
                .filter(seed -> holds(Evaluator.of(model).withSeed(seed).evaluate(policy), 810))
                .count())
        .isGreaterThanOrEqualTo(19);
  }

  @Property(tries = 10, seed = "1")
  void manyUncoupledUnitsCostAsManyTimesOne(@ForAll long seed) {
    Model one = RareFailures.model(seed, 1, false);
    Model many = RareFailures.model(seed, 200, false);
    int level = 1 + (int) (seed & 1);
    double truth = 200 * truth(one, threshold(one, level), one.bestState());
    Evaluation found = Evaluator.of(many).withSeed(seed).assess(threshold(many, level));
    assertThat(found.cost().mean()).isCloseTo(truth, withinPercentage(1e-4));
    assertThat(found.isTrusted()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"threshold", "run-to-failure", "fvi"})
  void intervalsHoldOnCoupledSystemsWithRareFailures(String solver) {
    int held = 0;
    int narrow = 0;
    for (int seed = 0; seed < 60; seed++) {
      Model model = RareFailures.model(seed, 4, true);
      Policy policy = Solvers.byId(solver).solve(model).policy();
      double truth = truth(model, policy, model.bestState());
      Cost cost = Evaluator.of(model).withSeed(seed).withRuns(200).evaluate(policy);
      held += holds(cost, truth) ? 1 : 0;
      narrow += cost.halfWidth() < 0.1 * truth ? 1 : 0;
    }
    assertThat(held).isGreaterThanOrEqualTo(54);
    assertThat(narrow).isGreaterThanOrEqualTo(30);
  }

  @Test
  void intervalsHoldUnderEveryObjectiveAndTerm() {
    int held = 0;
    for (int seed = 0; seed < 80; seed++) {
      Model model = RandomModels.format2(seed, 64);
      State start = RandomModels.state(model, seed);
      Policy policy = threshold(model, 1 + seed % 2);
      double truth = truth(model, policy, start);
      Evaluator evaluator = Evaluator.of(model).withStart(start).withSeed(seed);
      Cost cost = evaluator.withRuns(40).evaluate(policy);
      held += holds(cost, truth) ? 1 : 0;
      assertThat(cost.mean()).isCloseTo(truth, within(3 * cost.halfWidth() + 1e-6));
    }
    assertThat(held).isGreaterThanOrEqualTo(72);
  }

  /** The exact costs of replacing on failure are from an independent solver. */
  @ParameterizedTest
  @CsvSource({"1, 1499.756", "2, 1503.918", "3, 1646.037", "4, 4029.904", "5, 23888.519"})
  void replacingOnFailureCostsWhatIsKnown(int needs, double known) {
    Model model =
        References.model("format-2/imprl-3-of-5").toBuilder()
            .systemFailure(SystemFailure.of(needs, 2400))
            .build();
    Policy policy = Solvers.byId("run-to-failure").solve(model).policy();
    assertThat(Evaluator.of(model).evaluate(policy).mean()).isCloseTo(known, within(1e-3));
    Cost simulated = Evaluator.of(model).withRuns(2000).evaluate(policy);
    assertThat(simulated.mean()).isCloseTo(known, within(1.5 * simulated.halfWidth()));
    assertThat(simulated.halfWidth()).isLessThan(0.03 * known);
  }

  @Test
  void aPolicyIsAskedAboutEachEpoch() {
    Model model = Scenario.SMALL_RING.model(4).toBuilder().horizon(6).discount(1).build();
    Policy eager = threshold(model, 2);
    Policy early =
        new Policy() {
          @Override
          public Action recommend(State state) {
            return recommend(state, 0);
          }

          @Override
          public Action recommend(State state, int epoch) {
            return epoch < 3 ? eager.recommend(state) : Action.none(4);
          }

          @Override
          public int stationaryFrom() {
            return 3;
          }
        };
    Cost cost = Evaluator.of(model).withRuns(4000).evaluate(early);
    assertThat(cost.mean())
        .isCloseTo(truth(model, early, model.bestState()), within(1.5 * cost.halfWidth()));
  }

  @Test
  void aFailureThatSpreadsButIsNeverSeenIsOwnedUpTo() {
    Model model =
        Model.builder("failed", "good")
            .layout(Layout.RING)
            .discount(0.9)
            .type(
                "unit",
                type ->
                    type.option("failed", "replace", 1e8, Map.of("good", 1.0))
                        .option("failed", "none", 1e8)
                        .option("good", "none", 1)
                        .radius(1)
                        .rule(List.of("*", "failed", "*"), Map.of("failed", 0.5, "good", 0.5))
                        .rule(List.of("failed", "good", "*"), Map.of("failed", 0.3, "good", 0.7))
                        .rule(List.of("*", "good", "*"), Map.of("failed", 1e-8, "good", 1 - 1e-8)))
            .components("unit", 6)
            .build();
    Policy idle = state -> Action.none(6);
    Evaluation found = Evaluator.of(model).withRuns(50).assess(idle);
    assertThat(found.isTrusted()).isFalse();
    assertThat(found.notes()).anyMatch(note -> note.contains("seldom or never"));
    assertThat(found.cost().mean())
        .isCloseTo(truth(model, idle, model.bestState()), within(found.cost().halfWidth()));
  }

  /** A failure is rare, and in epoch 1 alone the budget cannot pay for it beside the small jobs. */
  @Test
  void aRareStateIsCostedInEachEpochThatItMayComeIn() {
    Model model = References.fault("rare-failure-in-a-lean-year.json");
    SolveRequest request =
        SolveRequest.of(model).withStart(model.parseState("3,3,2,2,2,3,3,2,3,2,3,3,2,2,2,2,3"));
    Policy rule = Solvers.byId("benefit-cost").solve(request.withSeed(68)).policy();
    double truth =
        BruteForce.counting(model)
            .costOf(rule::recommend, rule.stationaryFrom())
            .applyAsDouble(request.start());

    Cost cost = Evaluator.of(request).withSeed(68).withRuns(1700).evaluate(rule);

    assertThat(cost.mean()).isCloseTo(truth, within(1.5 * cost.halfWidth()));
  }

  /** Each unit costs 3 an epoch from epoch 1 on. */
  @Test
  void aDiscountNearOneIsExtrapolated() {
    Model model = References.fault("interval-misses.yaml").toBuilder().discount(0.9999999).build();
    Evaluation found = Evaluator.of(model).assess(Solvers.byId("threshold").solve(model).policy());
    assertThat(found.cost().mean())
        .isCloseTo(90 * 0.9999999 / (1 - 0.9999999), withinPercentage(1e-3));
    assertThat(found.isTrusted()).isTrue();
    assertThat(found.notes()).singleElement().asString().startsWith("Runs lasted");
  }

  @Test
  void pairedSavingsHoldAndAreSharperThanTheCosts() {
    Model model = Scenario.LINGERING_RING.model(5);
    Policy eager = threshold(model, 2);
    Policy sparing =
        state -> {
          int[] options = eager.recommend(state).toArray();
          options[0] = state.get(1) == 0 ? 0 : options[0];
          return Action.of(options);
        };
    double truth =
        truth(model, sparing, model.bestState()) - truth(model, eager, model.bestState());
    int held = 0;
    double paired = 0;
    double unpaired = 0;
    for (int seed = 0; seed < 40; seed++) {
      Evaluator evaluator = Evaluator.of(model).withSeed(seed);
      Evaluation first = evaluator.withRuns(200).assess(eager);
      Evaluation second = evaluator.withRuns(200 + 20 * (seed % 2)).assess(sparing);
      Saving saving = first.savingOver(second);
      held += Math.abs(saving.mean() - truth) <= saving.halfWidth() ? 1 : 0;
      paired += saving.halfWidth();
      unpaired += Math.hypot(first.cost().halfWidth(), second.cost().halfWidth());
    }
    assertThat(held).isGreaterThanOrEqualTo(35);
    assertThat(paired).isLessThan(0.7 * unpaired);
  }

  @Test
  void aCostClearlyBelowABoundGivesWayToIt() {
    Model model = References.fault("interval-misses.yaml");
    Evaluation found = Evaluator.of(model).assess(threshold(model, 2));
    assertThat(found.withLowerBound(810.1).cost().mean()).isEqualTo(810.1);
    assertThat(found.withLowerBound(810.1).isTrusted()).isTrue();
    assertThat(found.withLowerBound(900).cost().mean()).isEqualTo(900);
    assertThat(found.withLowerBound(900).isTrusted()).isFalse();
  }
}
