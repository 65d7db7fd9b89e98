package dev.fmdp.solvers.forecast;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.oracle.BruteForce;
import dev.fmdp.oracle.RandomModels;
import dev.fmdp.solvers.Plan;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solvers;
import dev.fmdp.solvers.Workers;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ForecastTest {
  @Property(tries = 15, seed = "1")
  void agreesWithTheOraclesJointDistribution(@ForAll long seed) {
    Model model = RandomModels.arbitrary(seed, 30).toBuilder().discount(0.5).build();
    State start = RandomModels.state(model, seed);
    SolveRequest request = SolveRequest.of(model).withStart(start);
    Policy policy = Solvers.byId("exact").solve(request).policy();
    check(Forecast.of(policy, request, 4), policy, request);
  }

  /** The model's discount must be 0.5. */
  static void check(Forecast forecast, Policy policy, SolveRequest request) {
    Model model = request.model();
    State start = request.start();
    BruteForce oracle = BruteForce.of(model);
    Map<State, Double> worst = new HashMap<>();
    oracle
        .states()
        .forEach(
            state ->
                worst.put(
                    state,
                    (double) Arrays.stream(state.toArray()).filter(level -> level == 0).count()));
    for (Forecast.Epoch epoch : forecast.epochs()) {
      Figure figure = epoch.states().get(0);
      assertEquals(worst.get(start), figure.mean(), 2 * figure.halfWidth() + 1e-3);
      // One more step of the backward equation: the lookahead less the cost is discount E[f].
      var ahead = oracle.lookahead(Map.copyOf(worst)::get);
      worst.replaceAll(
          (state, old) ->
              (ahead.applyAsDouble(state, policy.recommend(state))
                      - model.cost(state, policy.recommend(state)))
                  / 0.5);
    }
  }

  @Test
  void doingNothingIsTheMatrixPowerAndStopsAtTheHorizon() {
    Model model = FixedWorkTest.stock(100).toBuilder().horizon(6).build();
    List<Forecast.Epoch> epochs = Forecast.ofDoingNothing(SolveRequest.of(model), 10).epochs();
    assertEquals(6, epochs.size());
    for (int t = 0; t < 6; t++) {
      assertEquals(Math.pow(0.8, t), epochs.get(t).shares().get(1).mean(), 1e-12);
    }
    // The 5% and 95% points of Binomial(100, 0.2).
    assertEquals(14, epochs.get(1).states().get(0).low(), 1);
    assertEquals(27, epochs.get(1).states().get(0).high(), 1);
  }

  @Test
  void theProgrammeIsGeometricOnAnyNumberOfThreads() {
    SolveRequest request = SolveRequest.of(FixedWorkTest.stock(3)).withWorkers(Workers.of(1));
    Plan plan = Plan.make(Solvers.byId("exact"), request);
    PlanForecast one = PlanForecast.of(plan, request, 5, Duration.ZERO);
    PlanForecast three =
        PlanForecast.of(plan, request.withWorkers(Workers.of(3)), 5, Duration.ZERO);
    assertEquals(one.programme().chances(0), three.programme().chances(0));
    assertEquals(one.forecast().epochs().get(4).spend(), three.forecast().epochs().get(4).spend());
    assertEquals(0.2, one.programme().chances(0).get(3), 0.03);
    Programme.NextWork next = one.programme().next(0).orElseThrow();
    assertEquals(1, next.epoch());
    assertEquals(1 - Math.pow(0.8, 4), next.chance(), 0.03);
  }

  @Test
  void findsTheLeastBudgetOrSaysThatNoneWillDo() {
    // From all poor, m mends leave (4 - 0.8 m) / 4 poor: 0.4 at m = 3, and never less than 0.2.
    SolveRequest request = SolveRequest.of(FixedWorkTest.stock(4)).withStart(State.of(new int[4]));
    Function<Double, BudgetStudy> study =
        share ->
            BudgetStudy.of(
                Solvers.byId("exact"),
                request,
                List.of(20.0, 10.0),
                2,
                Optional.of(new Target(0, share, 1)),
                Duration.ZERO);
    BudgetStudy met = study.apply(0.45);
    assertEquals(30.15, met.needed().orElseThrow(), 0.16);
    Model atTen = request.model().toBuilder().budget(10).build();
    assertEquals(
        BruteForce.of(atTen).optimalCost(request.start()), met.points().get(0).cost().mean(), 1e-4);
    assertEquals(0, study.apply(1.0).needed().orElseThrow());
    assertTrue(study.apply(0.1).needed().isEmpty());
    assertThrows(InvalidInputException.class, () -> study.apply(5.0));
  }
}
