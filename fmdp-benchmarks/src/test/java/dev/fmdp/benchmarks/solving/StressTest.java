package dev.fmdp.benchmarks.solving;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fmdp.benchmarks.Measurement;
import dev.fmdp.benchmarks.solving.StressSystem.Kind;
import dev.fmdp.model.Action;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Degradation;
import dev.fmdp.model.Feature;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.oracle.BruteForce;
import dev.fmdp.oracle.RandomModels;
import dev.fmdp.solvers.Cost;
import dev.fmdp.solvers.Plan;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solvers;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The experiment's own workings. {@link PlanPropertiesTest} turns them on the solvers. */
class StressTest {
  private static final List<String> STATES = List.of("failed", "worn", "good");
  private static final State START = State.of(1, 1, 0, 2);

  /** Four like units with one crew and a horizon. */
  private static final Model UNITS =
      Model.builder(STATES)
          .independent()
          .discount(0.9)
          .horizon(6)
          .capacity(1)
          .components(
              ComponentType.builder("unit", STATES)
                  .option("failed", "none", 20)
                  .option("failed", "replace", 25, Map.of("good", 1.0))
                  .option("worn", "replace", 2, Map.of("good", 1.0))
                  .degradation(
                      Degradation.of(
                          3,
                          0,
                          own -> new double[][] {{1, 0, 0}, {0.3, 0.7, 0}, {0, 0.2, 0.8}}[own[0]]))
                  .build(),
              4)
          .build();

  private static Set<String> traits(StressSystem system) {
    Model model = system.model();
    Set<String> traits = new HashSet<>(model.features().stream().map(Feature::id).toList());
    Map.of(
            "gaps", model.components().stream().anyMatch(each -> each.gapBefore()),
            "by-epoch", model.budget().constantFrom() > 0,
            "final", model.type(0).hasFinalCost(),
            "spend",
                model.type(0).options().stream().anyMatch(o -> o.acts() && o.spend() != o.cost()),
            "slow", system.wear().contains("slow"),
            "absorbing", system.wear().contains("absorbing"))
        .forEach((trait, present) -> traits.add(present ? trait : ""));
    return traits;
  }

  @Test
  void eachTermMeetsEachLayoutAndObjectiveBothBelowAndAboveExactCosting() {
    List<StressSystem> systems =
        new Stress()
            .runs(Settings.defaults(), false).stream()
                .map(run -> StressSystem.of(run.seed()))
                .toList();
    List<String> missing = new ArrayList<>();
    for (boolean large : List.of(false, true)) {
      List<Set<String>> drawn =
          systems.stream()
              .filter(s -> Math.pow(s.model().stateCount(), s.model().size()) >= 1e6 == large)
              .map(StressTest::traits)
              .toList();
      for (String term :
          "capacity budget by-epoch spend visit-cost system-failure slow absorbing"
              .split(" ", -1)) {
        for (String other : "independent gaps ring network final average-cost".split(" ", -1)) {
          if (drawn.stream().noneMatch(traits -> traits.containsAll(List.of(term, other)))) {
            missing.add(term + " with " + other + (large ? ", large" : ", small"));
          }
        }
      }
    }

    assertThat(systems).hasSize(300);
    assertThat(missing).isEmpty();
  }

  /** Several checks apply only where the product calls a figure exact, and could fall silent. */
  @Test
  void aSmallSystemGetsItsChecks() {
    StressSystem system = new StressSystem(Kind.SMALL, UNITS, START, Solvers.DEFAULT, "");

    assertThat(new StressRun(system, SolveRequest.of(UNITS)).all())
        .allMatch(row -> row.value() == 100 || row.measure().endsWith("interval-holds"))
        .extracting(Measurement::measure)
        .doesNotHaveDuplicates()
        .contains(
            "bound-is-true",
            "exact-deferral-is-right",
            "replanning-is-optimal",
            "forecast-agrees-with-the-cost",
            "needed-budget-is-right",
            "like-components-are-interchangeable",
            "small-plan-interval-holds",
            "small-rule-interval-holds");
  }

  @Test
  void figuresForAnotherSystemAreFoundFalse() {
    SolveRequest request = SolveRequest.of(UNITS).withStart(START);
    Plan plan = Plan.make(Solvers.byId("exact"), request);
    Model cheaper = RandomModels.scaled(UNITS, 0.1);
    Truth truth = new Truth(Kind.SMALL, cheaper, START);
    Verdicts verdicts = new Verdicts();

    new PlanChecks(SolveRequest.of(cheaper).withStart(START), truth, verdicts).figures("", plan);
    new WorkChecks(request, truth, verdicts).priorities(plan);
    new ForecastChecks(SolveRequest.of(cheaper).withStart(START), verdicts).forecast(plan);

    assertThat(verdicts.rows())
        .filteredOn(row -> row.value() == 0)
        .extracting(Measurement::measure)
        .contains(
            "bound-is-true",
            "cost-is-possible",
            "exact-figure-is-right",
            "exact-deferral-is-right",
            "forecast-agrees-with-the-cost");
  }

  @Test
  void anIntervalMayMissByALittleButNotByMuch() {
    Verdicts verdicts = new Verdicts();

    verdicts.cover("near", new Cost(102, 1, 50), 100, 100);
    assertThat(verdicts.rows()).extracting(Measurement::value).containsExactly(100.0, 0.0);
    assertThat(verdicts.faults()).isEmpty();
    verdicts.cover("far", new Cost(105, 1, 50), 100, 100);
    assertThat(verdicts.faults()).singleElement().asString().contains("not-far-off");
  }

  @Test
  void aTrueCostIsGivenOnlyForAPolicyThatTheOracleCanFollow() {
    Model free = UNITS.toBuilder().terms(UNITS.terms().withoutCapacity()).build();
    Policy alike = x -> Action.of(IntStream.of(x.toArray()).map(own -> own < 2 ? 1 : 0).toArray());
    Policy firstForTheLast = x -> Action.of(x.get(0) < 2 && x.get(3) < 2 ? 1 : 0, 0, 0, 0);
    BruteForce whole = BruteForce.of(free);
    double cost = whole.costOf(x -> alike.recommend(x)).applyAsDouble(START);

    for (Kind kind : List.of(Kind.LIKE, Kind.UNCOUPLED)) {
      Truth truth = new Truth(kind, free, START);
      assertThat(truth.optimum().orElseThrow())
          .isCloseTo(whole.optimalCost(START), withinPercentage(1e-8));
      assertThat(truth.costOf(alike).orElseThrow()).isCloseTo(cost, withinPercentage(1e-8));
      assertThat(truth.costOf(firstForTheLast)).isEmpty();
    }
  }
}
