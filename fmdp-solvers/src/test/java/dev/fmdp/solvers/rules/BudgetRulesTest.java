package dev.fmdp.solvers.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fmdp.model.Action;
import dev.fmdp.model.Component;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import dev.fmdp.model.State;
import dev.fmdp.oracle.BruteForce;
import dev.fmdp.oracle.RandomModels;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.Plan;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solvers;
import dev.fmdp.solvers.rules.internal.Baselines;
import dev.fmdp.solvers.rules.internal.Miniature;
import dev.fmdp.solvers.rules.internal.ThresholdPolicy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class BudgetRulesTest {
  static final List<String> GRADES = List.of("failed", "worn", "good");

  /** A failed unit costs 20 in each epoch. Mending a worn one is far better value. */
  static final ComponentType UNIT =
      ComponentType.builder("unit", GRADES)
          .option("failed", Option.NONE, 20)
          .option("failed", "replace", 30, Map.of("good", 1.0))
          .option("failed", "patch", 10, Map.of("worn", 1.0))
          .option("worn", "mend", 2, Map.of("good", 1.0))
          .rule(List.of("failed"), Map.of("failed", 1.0))
          .rule(List.of("worn"), Map.of("worn", 0.5, "failed", 0.5))
          .rule(List.of("good"), Map.of("good", 0.9, "worn", 0.1))
          .build();

  private static Model.Builder units(double... scales) {
    Model.Builder model = Model.builder(GRADES).discount(0.9);
    for (int k = 0; k < scales.length; k++) {
      model.component(new Component("c" + k, UNIT, scales[k], false));
    }
    return model;
  }

  static Policy worstFirst(Model model, int ownSetupBelow, double... ranks) {
    return new WorstFirst()
        .restore(
            SolveRequest.of(model),
            Parameters.none().with("worstFirst", ranks).with("ownSetupBelow", ownSetupBelow));
  }

  private static Policy benefitCost(Model model, int period, double cutoff) {
    return new BenefitCost()
        .restore(
            SolveRequest.of(model),
            Parameters.none()
                .with("analysisPeriod", period)
                .with("upkeep", 0)
                .with("cutoff", cutoff)
                .with("crewSpend", 0));
  }

  @Property(tries = 150, seed = "1")
  void noRuleEverExceedsALimit(@ForAll long seed) {
    checkLimits(RandomModels.withBudget(RandomModels.format2(seed, 100), seed), seed);
  }

  static void checkLimits(Model model, long seed) {
    double[] ranks =
        IntStream.range(0, model.stateCount())
            .mapToDouble(s -> model.types().stream().anyMatch(t -> t.options(s).size() > 1) ? 1 : 0)
            .toArray();
    List<Policy> rules = new ArrayList<>(ThresholdPolicy.candidates(model));
    rules.add(Baselines.ownProblem(model));
    rules.add(worstFirst(model, 1 + (int) (seed & 1), ranks));
    rules.add(benefitCost(model, 10, 0));
    BruteForce oracle = BruteForce.of(model);
    for (State state : oracle.states()) {
      for (int epoch = 0; epoch <= model.budget().constantFrom(); epoch++) {
        int now = epoch;
        assertThat(oracle.actions(state, now))
            .containsAll(rules.stream().map(rule -> rule.recommend(state, now)).toList());
      }
    }
  }

  @Test
  void worstFirstPassesOverWhatDoesNotFit() {
    Model model = units(1, 1.2, 1, 0.2).independent().budget(45, 0).build();
    Policy rule = worstFirst(model, 3, 1, 1, 0);
    // 36 for the largest, no room for 30, then 6 and 2.
    assertThat(rule.recommend(State.of(0, 0, 1, 0))).isEqualTo(Action.of(0, 1, 1, 1));
    assertThat(rule.recommend(State.of(0, 0, 1, 0), 1)).isEqualTo(Action.none(4));
  }

  @Test
  void anActionDearerThanTheWholeBudgetGivesWayToTheNext() {
    Model model = units(1).budget(15).build();
    assertThat(
            model.actionNames(
                State.of(0), new RunToFailure().solve(model).policy().recommend(State.of(0))))
        .containsExactly("patch");
  }

  @Test
  void bothRulesUseASetUpThatIsAlreadyPaid() {
    // The replacement and its set-up take 35, which leaves 4: two mends, or less than a set-up.
    Model model = units(1, 1, 1, 1, 1).setupCost(5).budget(39).build();
    State state = State.of(1, 2, 1, 1, 0);
    assertThat(worstFirst(model, 3, 1, 1, 0).recommend(state)).isEqualTo(Action.of(0, 0, 1, 1, 1));
    Model tight = units(1, 1, 1, 1, 1).setupCost(5).budget(11).build();
    assertThat(benefitCost(tight, 10, 0).recommend(State.of(2, 1, 1, 1, 2)).actingCount())
        .isEqualTo(3);
  }

  @Test
  void benefitCostTakesTheBestValueFirstAndUpgradesWithWhatIsLeft() {
    State state = State.of(0, 1);
    Map<Integer, List<String>> byBudget =
        Map.of(
            11, List.of("none", "mend"),
            30, List.of("patch", "mend"),
            32, List.of("replace", "mend"));
    byBudget.forEach(
        (budget, names) -> {
          Model model = units(1, 1).budget(budget).build();
          assertThat(model.actionNames(state, benefitCost(model, 10, 0).recommend(state)))
              .isEqualTo(names);
          assertThat(benefitCost(model, 10, 1000).recommend(state)).isEqualTo(Action.none(2));
        });
  }

  @Test
  void withMoneyToSpareTunedBenefitCostIsOptimal() {
    Model model = units(1, 2).budget(1000).horizon(6).build();
    Policy rule = new BenefitCost().solve(model).policy();
    BruteForce oracle = BruteForce.of(model);
    State start = model.bestState();
    assertThat(oracle.costOf(rule::recommend, rule.stationaryFrom()).applyAsDouble(start))
        .isCloseTo(oracle.optimalCost(start), withinPercentage(1e-6));
  }

  @Test
  void onlyAPlanWithABudgetIsComparedWithAllFourRules() {
    assertThat(
            Plan.make(Solvers.byId("threshold"), SolveRequest.of(units(1, 2).build()))
                .rules()
                .keySet())
        .containsExactly("run-to-failure", "threshold");
    assertThat(
            Plan.make(Solvers.byId("threshold"), SolveRequest.of(units(1, 2).budget(30).build()))
                .rules()
                .keySet())
        .containsExactly("run-to-failure", "threshold", "worst-first", "benefit-cost");
  }

  @Test
  void aMiniatureHasItsShareOfTheLimits() {
    Model model =
        Model.builder(GRADES)
            .discount(0.9)
            .independent()
            .components(UNIT, 6000)
            .capacity(500)
            .budget(9000, 4000)
            .build();
    Model small = Miniature.of(SolveRequest.of(model)).model();
    assertThat(small.size()).isEqualTo(600);
    assertThat(small.capacity()).isEqualTo(50);
    assertThat(small.budget().amounts()).containsExactly(new double[] {900, 400}, within(1e-6));
    Model poor = model.toBuilder().budget(100).build();
    assertThat(Miniature.of(SolveRequest.of(poor)).model()).isSameAs(poor);
  }

  @Test
  void refusesParametersThatNoTuningCouldHaveWritten() {
    Model model = units(1).budget(30).build();
    assertThatThrownBy(() -> worstFirst(model, 3, 3, 0, 0))
        .isInstanceOf(InvalidInputException.class);
    assertThatThrownBy(() -> benefitCost(model, 1_000_000, 0))
        .isInstanceOf(InvalidInputException.class);
    assertThatThrownBy(() -> benefitCost(model, 10, Double.NaN))
        .isInstanceOf(InvalidInputException.class);
  }
}
