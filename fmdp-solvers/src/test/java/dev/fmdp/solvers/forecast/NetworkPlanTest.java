package dev.fmdp.solvers.forecast;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fmdp.model.Action;
import dev.fmdp.model.Layout;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.oracle.BruteForce;
import dev.fmdp.oracle.RandomModels;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.internal.costs.SharedCost;
import dev.fmdp.solvers.internal.policy.ActionValues;
import dev.fmdp.solvers.internal.work.Deadline;
import dev.fmdp.solvers.planning.internal.Replanning;
import dev.fmdp.solvers.planning.internal.Valuation;
import dev.fmdp.solvers.rules.internal.Baselines;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class NetworkPlanTest {
  @Property(tries = 150, seed = "1")
  void startingOrStoppingChangesTheSpendAsTheOracleSays(@ForAll long seed) {
    Model base = RandomModels.format2(seed, 256);
    Model model = seed % 4 == 0 ? base : RandomModels.withNetwork(base, seed);
    BruteForce oracle = BruteForce.of(model);
    State state = RandomModels.state(model, seed);
    for (Action action : oracle.actions(state)) {
      SharedCost shared = new SharedCost(model, action);
      for (int k : IntStream.range(0, model.size()).filter(action::acts).toArray()) {
        Action without = without(action, k);
        double added =
            oracle.spend(state, action)
                - oracle.spend(state, without)
                - model.pricing().optionSpend(k, state.get(k), action.get(k));
        assertEquals(-added, shared.change(k, 0), 1e-9);
        assertEquals(added, new SharedCost(model, without).change(k, action.get(k)), 1e-9);
      }
    }
  }

  private static Action without(Action action, int component) {
    int[] options = action.toArray();
    options[component] = 0;
    return Action.of(options);
  }

  @Property(tries = 20, seed = "2")
  void stoppingSplitsLargeGroupsAsRecountingSays(@ForAll long seed) {
    Model model =
        RandomModels.withNetwork(FixedWorkTest.stock(60), seed).toBuilder().setupCost(1).build();
    Action action = Action.of(RandomModels.state(model, seed).toArray());
    SharedCost shared = new SharedCost(model, action);
    for (int k = 0; k < model.size(); k++) {
      assertEquals(
          model.runCount(without(action, k)) - model.runCount(action), shared.change(k, 0), 0);
    }
  }

  @Test
  void aVeryLongGroupIsSplitOnlyInside() {
    Model model = FixedWorkTest.stock(50_000).toBuilder().layout(Layout.LINE).setupCost(1).build();
    SharedCost shared = new SharedCost(model, Action.of(model.bestState().toArray()));
    assertEquals(0, shared.change(0, 0), 0);
    assertEquals(1, shared.change(25_000, 0), 0);
  }

  @Property(tries = 10, seed = "3")
  void forecastsAgreeWithTheOracle(@ForAll long seed) {
    Model model = RandomModels.network(seed, 40).toBuilder().discount(0.5).build();
    SolveRequest request = SolveRequest.of(model).withStart(RandomModels.state(model, seed));
    Policy rule = Baselines.ownProblem(model);
    ForecastTest.check(Forecast.of(rule, request, 4), rule, request);
    ForecastTest.check(
        Forecast.ofDoingNothing(request, 4), state -> Action.none(model.size()), request);
  }

  @Property(tries = 25, seed = "5")
  void deferralsAndFixedCostsAgreeWithTheOracle(@ForAll long seed) {
    Model model = RandomModels.withNetwork(RandomModels.format2(seed, 40), seed);
    FixedWorkTest.checkExactFigures(RandomModels.withBudget(model, seed), seed);
  }

  @Property(tries = 20, seed = "4")
  void workRoundFixedWorkKeepsToTheBudget(@ForAll long seed) {
    Model model = RandomModels.withBudget(RandomModels.network(seed, 130), seed);
    State state = RandomModels.state(model, seed);
    SolveRequest request = SolveRequest.of(model).withStart(state);
    Policy rule = Baselines.ownProblem(model);
    List<Action> actions = BruteForce.of(model).actions(state);
    int[] fixed = new int[model.size()];
    Arrays.fill(fixed, ActionValues.FREE);
    int k = Math.floorMod(seed, model.size());
    fixed[k] = rule.recommend(state).acts(k) ? 0 : actions.get(actions.size() - 1).get(k);
    Action found =
        Replanning.of(
            new Valuation(rule, request, Deadline.none()), request, rule.recommend(state), fixed);
    assertEquals(fixed[k], found.get(k));
    assertTrue(actions.contains(found));
  }
}
