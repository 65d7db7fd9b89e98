package dev.fmdp.solvers.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fmdp.model.Action;
import dev.fmdp.model.Feature;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.oracle.BruteForce;
import dev.fmdp.oracle.RandomModels;
import dev.fmdp.solvers.Cost;
import dev.fmdp.solvers.Evaluator;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.PolicyFiles;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.Solvers;
import dev.fmdp.solvers.internal.component.BestNeighbours;
import dev.fmdp.solvers.internal.component.OptimisticBound;
import dev.fmdp.solvers.rules.internal.Baselines;
import dev.fmdp.solvers.rules.internal.ThresholdPolicy;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NetworkRulesTest {
  private static Model network(long seed, int maxStates) {
    return RandomModels.withBudget(
        RandomModels.withTerms(RandomModels.network(seed, maxStates), seed, Feature.all()), seed);
  }

  /** Component 1 is the hub of a star with the leaves 3, 4 and 5; component 2 stands alone. */
  private static Model.Builder star() {
    return Model.builder(BudgetRulesTest.GRADES)
        .network()
        .discount(0.9)
        .setupCost(5)
        .components(BudgetRulesTest.UNIT, 5)
        .neighbours("1", List.of("3", "4"))
        .neighbours("5", List.of("1"));
  }

  @Property(tries = 100, seed = "1")
  void noRuleEverExceedsALimit(@ForAll long seed) {
    BudgetRulesTest.checkLimits(network(seed, 130), seed);
  }

  @Property(tries = 60, seed = "2")
  void theOptimisticBoundIsABound(@ForAll long seed) {
    Model model = network(seed, 40);
    State start = RandomModels.state(model, seed);
    assertThat(OptimisticBound.of(model, start))
        .isLessThanOrEqualTo(BruteForce.of(model).optimalCost(start) + 1e-6);
  }

  @Property(tries = 25, seed = "3")
  void simulationAgreesWithTheOracle(@ForAll long seed) {
    Model model = network(seed, 64);
    State start = RandomModels.state(model, seed);
    Policy policy = Baselines.ownProblem(model);
    double truth =
        BruteForce.of(model)
            .costOf(policy::recommend, policy.stationaryFrom())
            .applyAsDouble(start);
    int runs = model.objective().isAverage() ? 10 : 200;
    Cost cost = Evaluator.of(model).withStart(start).withRuns(runs).evaluate(policy);
    assertThat(cost.mean()).isCloseTo(truth, within(2 * cost.halfWidth() + 1e-9));
  }

  @Property(tries = 60, seed = "4")
  void perfectNeighboursAreCounted(@ForAll long seed) {
    Model model = RandomModels.network(seed, 300);
    for (int k = 0; k < model.size(); k++) {
      int[] levels = model.bestState().toArray();
      levels[k] = Math.floorMod(seed, model.stateCount());
      assertThat(BestNeighbours.of(model, k).wear()[levels[k]])
          .isEqualTo(model.type(k).degradation().row(model.window(k, State.of(levels))));
    }
  }

  @Test
  void workSpreadsAlongLinksBeforeItPaysAnotherSetUp() {
    // One set-up and four mends take 13. In order, components 1 and 2 would take 14.
    Model model = star().budget(14).build();
    State worn = State.of(1, 1, 1, 1, 1);
    for (Policy rule :
        List.of(new ThresholdPolicy(model, 2), BudgetRulesTest.worstFirst(model, 3, 1, 1, 0))) {
      assertThat(rule.recommend(worn)).isEqualTo(Action.of(1, 0, 1, 1, 1));
    }
  }

  @Test
  void joiningThreeGroupsNeedsNoMoney() {
    // The leaves take all 105. Mending the hub spends 2, and saves two set-ups of 5.
    Model model = star().budget(105).build();
    assertThat(new ThresholdPolicy(model, 2).recommend(State.of(1, 2, 0, 0, 0)))
        .isEqualTo(Action.of(1, 0, 1, 1, 1));
  }

  @Test
  void policyFilesKeepTheLinks(@TempDir Path folder) {
    Model model = star().budget(44).horizon(4).build();
    for (String id : List.of("run-to-failure", "threshold", "worst-first", "benefit-cost")) {
      Solution solution = Solvers.byId(id).solve(model);
      PolicyFiles.write(solution, folder.resolve(id));
      Solution read = PolicyFiles.read(folder.resolve(id));
      assertThat(read.model()).isEqualTo(model);
      for (int seed = 0; seed < 30; seed++) {
        State state = RandomModels.state(model, seed);
        assertThat(read.policy().recommend(state)).isEqualTo(solution.policy().recommend(state));
      }
    }
  }

  @Test
  void aPolicyIsRefusedWhereAMissingLinkCouldBreakTheBudget() {
    Solution solution = new RunToFailure().solve(star().budget(70).build());
    Model cut = solution.model().toBuilder().neighbours("5", List.of()).build();
    assertThatThrownBy(() -> PolicyFiles.policyFor(solution, cut)).hasMessageContaining("set-ups");
  }
}
