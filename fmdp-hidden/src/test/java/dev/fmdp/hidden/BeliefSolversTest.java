package dev.fmdp.hidden;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fmdp.model.Component;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Model;
import dev.fmdp.model.ModelFiles;
import dev.fmdp.model.Visibility;
import dev.fmdp.oracle.HiddenBruteForce;
import dev.fmdp.oracle.RandomModels;
import dev.fmdp.solvers.Cost;
import dev.fmdp.solvers.Evaluation;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.Solvers;
import dev.fmdp.solvers.UnsupportedModelException;
import dev.fmdp.solvers.exact.ExactSolver;
import dev.fmdp.solvers.problems.Problems;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class BeliefSolversTest {
  static HiddenModel reference(String name) {
    return HiddenModel.of(
        ModelFiles.read(Path.of("../test-data/reference/format-3", name + ".json")));
  }

  static BeliefSolution solve(String solver, HiddenModel model) {
    return BeliefSolvers.byId(solver).solve(model, model.request());
  }

  static Cost cost(BeliefSolution solution) {
    return BeliefEvaluator.of(solution.model(), solution.model().request())
        .assess(solution.policy())
        .cost();
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/reference/format-3/optimal-costs.csv", numLinesToSkip = 1)
  void reachesTheReferenceOptima(String name, double optimum) {
    BeliefSolution solution = solve("auto", reference(name));
    assertThat(cost(solution).mean()).isCloseTo(optimum, withinPercentage(0.1));
    assertThat(solution.lowerBound().orElseThrow()).isBetween(0.9 * optimum, optimum + 1e-6);
  }

  /** Set {@code hidden.systems} for a longer run. */
  @Test
  void noBoundIsAboveTheOptimumAndEvaluationAgreesWithTheOracle() {
    int systems = Integer.getInteger("hidden.systems", 30);
    int optimal = 0;
    for (int seed = 100; seed < 100 + systems; seed++) {
      HiddenModel model = HiddenModel.of(RandomModels.hidden(seed));
      HiddenBruteForce oracle = HiddenBruteForce.of(model.model());
      double best = oracle.optimalCost();
      for (String solver : List.of("point-based", "priced-beliefs")) {
        BeliefSolution solution = solve(solver, model);
        assertThat(solution.lowerBound().orElseThrow())
            .as("%s on seed %d", solver, seed)
            .isLessThanOrEqualTo((best + oracle.tail()) * (1 + 1e-9));
        double truth =
            oracle.costOf(
                (beliefs, epoch) ->
                    model.names(solution.policy().recommend(Beliefs.of(beliefs), epoch)));
        if (model.model().objective().isFinite()) {
          assertThat(cost(solution).mean())
              .as("%s on seed %d", solver, seed)
              .isCloseTo(truth, within(1e-7 * (1 + truth)));
        }
        optimal += solver.equals("point-based") && truth <= 1.001 * best + oracle.tail() ? 1 : 0;
      }
    }
    assertThat(optimal).isGreaterThanOrEqualTo(systems * 98 / 100);
  }

  @Property(tries = 25, seed = "3")
  void withEveryStateEvidentTheOptimumIsThatOfTheSeenModel(@ForAll long seed) {
    Model drawn = RandomModels.hidden(seed);
    Model.Builder builder = Model.builder(drawn.states()).terms(drawn.terms());
    Set<Integer> all = IntStream.range(0, drawn.stateCount()).boxed().collect(Collectors.toSet());
    for (Component one : drawn.components()) {
      // A hidden action takes its largest spend, so each is given one spend.
      ComponentType type =
          one.type()
              .withOptions(
                  one.type().options().stream()
                      .map(option -> option.acts() ? option.withSpend(0.5) : option)
                      .toList());
      builder.component(
          new Component(
              one.id(),
              type.withVisibility(Optional.of(new Visibility(List.of(), all))),
              one.costScale(),
              false));
    }
    HiddenModel model = HiddenModel.of(builder.build());
    double exact =
        new ExactSolver()
            .solve(model.seen())
            .policy()
            .value(model.seen().bestState())
            .orElseThrow();
    BeliefSolution solution = solve("auto", model);
    Cost cost = cost(solution);
    assertThat(cost.mean()).isCloseTo(exact, within(1e-4 * exact + 2 * cost.halfWidth() + 1e-9));
    assertThat(solution.lowerBound().orElseThrow()).isCloseTo(exact, within(1e-3 * exact + 1e-9));
  }

  @Test
  void theSimulatorsTrueCostsAverageToTheOptimum() {
    HiddenModel model = reference("pumps-2-standby");
    BeliefPolicy policy = solve("auto", model).policy();
    double[] runs = new double[20_000];
    for (int run = 0; run < runs.length; run++) {
      HiddenSimulator simulator = HiddenSimulator.of(model, run);
      double weight = 1;
      for (;
          model.model().objective().plays(simulator.epoch());
          weight *= model.model().discount()) {
        runs[run] +=
            weight * simulator.step(policy.recommend(simulator.beliefs(), simulator.epoch()));
      }
      runs[run] += weight * model.model().pricing().finalCost(simulator.state());
    }
    Cost cost = Evaluation.simulated(runs, 0, List.of()).cost();
    assertThat(cost.mean()).isCloseTo(61.6418224, within(1.5 * cost.halfWidth()));
  }

  @Test
  void theSuiteHoldsThePublishedSystems() {
    assertThat(Problems.suites().get("imprl-hidden")).hasSize(9);
    assertThat(Problems.instance("imprl-hidden-2-of-4").model())
        .isEqualTo(reference("imprl-hidden-2-of-4").model());
  }

  @Test
  void everySolverForSeenStatesRefusesHiddenOnes() {
    Model model = reference("pump-1").model();
    for (Solver solver : Solvers.all()) {
      assertThatThrownBy(() -> solver.solve(model))
          .isInstanceOf(UnsupportedModelException.class)
          .hasMessageContaining("hidden");
    }
  }

  @Property(tries = 100, seed = "5")
  void aModelSurvivesItsFile(@ForAll long seed) {
    Model model = RandomModels.hidden(seed);
    assertThat(ModelFiles.toJson(model)).containsPattern("\"format\" ?: 3");
    assertThat(ModelFiles.parse(ModelFiles.toJson(model), "model.json")).isEqualTo(model);
  }
}
