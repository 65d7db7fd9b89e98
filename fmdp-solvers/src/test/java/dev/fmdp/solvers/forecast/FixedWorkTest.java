package dev.fmdp.solvers.forecast;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fmdp.model.Action;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.oracle.BruteForce;
import dev.fmdp.oracle.RandomModels;
import dev.fmdp.solvers.Plan;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solvers;
import dev.fmdp.solvers.Workers;
import dev.fmdp.solvers.internal.costs.SharedCost;
import dev.fmdp.solvers.internal.policy.ActionValues;
import dev.fmdp.solvers.internal.policy.GreedyPolicy;
import dev.fmdp.solvers.internal.work.Deadline;
import dev.fmdp.solvers.planning.internal.Replanning;
import dev.fmdp.solvers.planning.internal.Valuation;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class FixedWorkTest {
  private static SolveRequest request(Model model, long seed) {
    return SolveRequest.of(model)
        .withStart(RandomModels.state(model, seed))
        .withWorkers(Workers.of(1));
  }

  private static Plan plan(String solver, SolveRequest request) {
    Solution solution = Solvers.byId(solver).solve(request);
    return Plan.assess(solution, request, solution.policy().recommend(request.start()));
  }

  /** The oracle's cost of taking an action now, and following the policy afterwards. */
  private static double q(BruteForce oracle, Plan plan, Action action) {
    Policy policy = plan.solution().policy();
    return oracle
        .costOf(
            (state, epoch) ->
                epoch == 0 && state.equals(plan.state()) ? action : policy.recommend(state, epoch),
            Math.max(1, policy.stationaryFrom()))
        .applyAsDouble(plan.state());
  }

  private static FixedWork fixing(Model model, State state, Action action, int k) {
    return FixedWork.builder()
        .add(model.components().get(k).id(), model.actionNames(state, action).get(k))
        .build();
  }

  @Property(tries = 40, seed = "1")
  void deferralsAndFixedCostsAgreeWithTheOracle(@ForAll long seed) {
    checkExactFigures(RandomModels.withBudget(RandomModels.format2(seed, 30), seed), seed);
  }

  static void checkExactFigures(Model model, long seed) {
    if (model.objective().isAverage()) {
      return;
    }
    SolveRequest request = request(model, seed);
    Plan plan = plan("exact", request);
    BruteForce oracle = BruteForce.of(model);
    double best = oracle.optimalCost(plan.state());
    double tolerance = 1e-5 * (1 + best);
    Map<Integer, Double> deferrals = Priorities.of(plan, request).deferrals();
    assertEquals(plan.action().actingCount(), deferrals.size());
    deferrals.forEach(
        (k, cost) -> {
          int[] options = plan.action().toArray();
          options[k] = 0;
          if (model.allows(plan.state(), Action.of(options), 0)) {
            assertEquals(q(oracle, plan, Action.of(options)) - best, cost, tolerance);
          }
        });
    List<Action> actions = oracle.actions(plan.state());
    Action wanted = actions.get(actions.size() - 1);
    int k = Math.floorMod(seed, model.size());
    Plan fixed = plan.withFixed(fixing(model, plan.state(), wanted, k), request, Duration.ZERO);
    double least =
        actions.stream()
            .filter(one -> one.get(k) == wanted.get(k))
            .mapToDouble(one -> q(oracle, plan, one))
            .min()
            .orElseThrow();
    assertEquals(least, fixed.cost().mean(), tolerance);
    assertEquals(least - best, fixed.fixedCost().orElseThrow().mean(), tolerance);
  }

  @Property(tries = 8, seed = "2")
  void aPolicysOwnSearchFindsItsBestActionRoundFixedWork(@ForAll long seed) {
    Model model = RandomModels.withBudget(RandomModels.arbitrary(seed, 81), seed);

    checkOwnSearch("dual", model, seed);
    checkOwnSearch("fvi", model, seed);
    checkOwnSearch(
        "assets",
        RandomModels.withBudget(stock(6).toBuilder().capacity(3).setupCost(1).build(), seed),
        seed);
  }

  private static void checkOwnSearch(String solver, Model model, long seed) {
    SolveRequest request = request(model, seed);
    State state = request.start();
    Policy policy = Solvers.byId(solver).solve(request).policy();
    List<Action> actions = BruteForce.of(model).actions(state);
    int k = Math.floorMod(seed, model.size());
    int[] fixed = fixing(model, state, actions.get(actions.size() - 1), k).options(model, state);
    Valuation valuation = new Valuation(policy, request, Deadline.none());
    Action found = Replanning.of(valuation, request, policy.recommend(state), fixed);
    assertTrue(model.allows(state, found, 0));
    assertEquals(fixed[k], found.get(k));
    // At this size the valuation is exact, so the policy's own search is asked directly.
    if (!(policy instanceof GreedyPolicy greedy)) {
      return;
    }
    ActionValues own = greedy.in(0).actionValues(state);
    int[] options = own.bestGiven(fixed).orElseThrow().toArray();
    options[k] = fixed[k];
    Action searched = Action.of(options);
    assertTrue(model.allows(state, searched, 0));
    ActionValues.Changes changes = own.around(searched);
    for (Action other : actions) {
      int[] differing =
          IntStream.range(0, model.size()).filter(i -> other.get(i) != searched.get(i)).toArray();
      if (differing.length == 1 && differing[0] != k) {
        assertTrue(changes.of(differing[0], other.get(differing[0])) > -1e-6, solver);
      }
    }
  }

  @Property(tries = 40, seed = "3")
  void changesInWindowValuesAgreeWithTheOraclesLookahead(@ForAll long seed) {
    Model model = RandomModels.arbitrary(seed, 81);
    State state = RandomModels.state(model, seed);
    Policy policy = Solvers.byId("fvi").solve(request(model, seed)).policy();
    BruteForce oracle = BruteForce.of(model);
    var q = oracle.lookahead(next -> policy.value(next).orElseThrow());
    List<Action> actions = oracle.actions(state);
    Action action = actions.get(actions.size() - 1);
    ActionValues.Changes changes = ((GreedyPolicy) policy).in(0).actionValues(state).around(action);
    for (int k = 0; k < model.size(); k++) {
      int[] options = action.toArray();
      options[k] = 0;
      Action without = Action.of(options);
      double whole = q.applyAsDouble(state, action);
      if (action.acts(k)) {
        assertEquals(
            q.applyAsDouble(state, without) - whole,
            changes.of(k, 0),
            1e-6 * (1 + Math.abs(whole)));
        assertEquals(
            model.setupCost() * (model.runCount(without) - model.runCount(action)),
            new SharedCost(model, action).change(k, 0),
            1e-9);
      }
    }
  }

  /** Independent assets that fail one time in five, and cost 10 to mend or 8 an epoch to leave. */
  static Model stock(int size) {
    return Model.builder("poor", "good")
        .independent()
        .discount(0.9)
        .type(
            "asset",
            type ->
                type.option("poor", "none", 8)
                    .option("poor", "mend", 10, Map.of("good", 1.0))
                    .rule(List.of("poor"), Map.of("poor", 1.0))
                    .rule(List.of("good"), Map.of("poor", 0.2, "good", 0.8)))
        .components("asset", size)
        .build();
  }

  @Test
  void aRuleGivesWayToACommitmentAndRefillsAfterABan() {
    Model model = stock(40).toBuilder().budget(30).build();
    SolveRequest request = SolveRequest.of(model).withStart(State.of(new int[40]));
    Policy firstThree =
        state ->
            Action.of(
                IntStream.range(0, 40).map(k -> k < 3 && state.get(k) == 0 ? 1 : 0).toArray());
    for (FixedWork work :
        List.of(
            FixedWork.builder().add("40", "Mend").build(),
            FixedWork.builder().add("01", "none").build())) {
      int[] fixed = work.options(model, request.start());
      Action action =
          Replanning.of(
              new Valuation(firstThree, request, Deadline.none()),
              request,
              firstThree.recommend(request.start()),
              fixed);
      assertEquals(3, action.actingCount());
      assertTrue(IntStream.range(0, 40).allMatch(k -> fixed[k] < 0 || fixed[k] == action.get(k)));
    }
  }

  @Test
  void errorsNameTheEntry() {
    Model model = stock(3).toBuilder().budget(15).build();
    Map.of(
            List.of("9", "mend"), "no component has the id",
            List.of("3", "mend"), "does not allow",
            List.of("1", "none"), "keep one",
            List.of("2", "mend"), "the budget is 15")
        .forEach(
            (row, cause) -> {
              FixedWork work =
                  FixedWork.builder().add("1", "mend").add(row.get(0), row.get(1), "row 7").build();
              String message =
                  assertThrows(
                          InvalidInputException.class, () -> work.options(model, State.of(0, 0, 1)))
                      .getMessage();
              assertTrue(message.startsWith("row 7: ") && message.contains(cause), message);
            });
  }
}
