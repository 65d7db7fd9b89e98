package dev.fmdp.solvers.fvi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fmdp.model.Action;
import dev.fmdp.model.Feature;
import dev.fmdp.model.Model;
import dev.fmdp.model.Scenario;
import dev.fmdp.model.Simulator;
import dev.fmdp.model.State;
import dev.fmdp.model.Step;
import dev.fmdp.model.SystemFailure;
import dev.fmdp.oracle.BruteForce;
import dev.fmdp.oracle.RandomModels;
import dev.fmdp.solvers.Evaluator;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.bounds.DualSolver;
import dev.fmdp.solvers.exact.ExactSolver;
import dev.fmdp.solvers.internal.costs.PoissonBinomial;
import dev.fmdp.solvers.internal.policy.ControlVariate;
import dev.fmdp.solvers.internal.policy.GreedyPolicy;
import dev.fmdp.solvers.internal.window.FittedValues;
import dev.fmdp.solvers.problems.internal.Cbm;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code fvi} under the terms of model format 2, and from other solvers' policies. */
class FittedTermsTest {
  private static final FittedValueIteration FVI = new FittedValueIteration();

  private static Model cbm(int size, int needs) {
    return new Cbm().instance(size, Settings.defaults().with("needs", needs)).model();
  }

  private static double optimum(Model model) {
    return new ExactSolver().solve(model).policy().value(model.bestState()).orElseThrow();
  }

  @Property(tries = 15, seed = "1")
  void itComesWithinTwoPercentUnderAnyTerms(@ForAll long seed) {
    Model model = RandomModels.withTerms(RandomModels.mixed(seed, 4, 3), seed, FVI.supports());
    BruteForce oracle = BruteForce.of(model);
    Policy policy = FVI.solve(model).policy();
    assertThat(
            oracle
                .costOf(policy::recommend, policy.stationaryFrom())
                .applyAsDouble(model.bestState()))
        .isLessThanOrEqualTo(1.02 * oracle.optimalCost(model.bestState()) + 1e-9);
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 3})
  void itAndDualComeWithinTwoPercentOnCbm(int needs) {
    Model model = cbm(5, needs);
    double limit = 1.02 * optimum(model);
    assertThat(Evaluator.of(model).evaluate(FVI.solve(model).policy()).mean()).isLessThan(limit);
    assertThat(Evaluator.of(model).evaluate(new DualSolver().solve(model).policy()).mean())
        .isLessThan(limit);
  }

  @Property(tries = 10, seed = "2")
  void theLookaheadIsTheOraclesQ(@ForAll long seed) {
    Model model =
        RandomModels.mixed(seed, 4, 3).toBuilder()
            .visitCost(2)
            .systemFailure(SystemFailure.of(3, 40))
            .build();
    // Repairs that are certain leave the failures independent, which the lookahead assumes.
    Model.Builder sure = Model.builder(model.states()).terms(model.terms());
    for (int k = 0; k < model.size(); k++) {
      sure.components(
          model
              .type(k)
              .withOptions(
                  model.type(k).options().stream()
                      .map(
                          option -> {
                            double[] outcome = new double[3];
                            outcome[option.acts() ? 2 : option.state()] = 1;
                            return option.withOutcome(outcome);
                          })
                      .toList()),
          1);
    }
    assertQ(sure.build());
  }

  private static void assertQ(Model model) {
    FittedValues function =
        (FittedValues)
            ((GreedyPolicy) FVI.solve(SolveRequest.of(model).with("rounds", 1)).policy())
                .in(Integer.MAX_VALUE);
    BruteForce oracle = BruteForce.of(model);
    var next =
        oracle.lookahead(state -> function.inspected(state, 0) + model.pricing().stateCost(state));
    for (State state : oracle.states()) {
      var best = function.best(state, 0);
      double q = next.applyAsDouble(state, best.action()) - model.pricing().stateCost(state);
      assertThat(best.value()).isCloseTo(q, within(1e-8));
    }
  }

  @Property(tries = 50, seed = "3")
  void removingEventsLeavesTheDistributionOfTheRest(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] chances =
        random.doubles(200, -0.2, 1.2).map(p -> Math.max(0, Math.min(1, p))).toArray();
    PoissonBinomial count = new PoissonBinomial(chances.length);
    Arrays.stream(chances).forEach(count::add);
    Arrays.stream(chances, 197, 200).forEach(count::remove);
    int fatal = random.nextInt(85, 115);
    double[] tail = new double[fatal + 1];
    tail[fatal] = 1;
    assertThat(count.expectation(tail, 0))
        .isCloseTo(
            SystemFailure.of(197 - fatal + 1, 1).chance(Arrays.copyOf(chances, 197)),
            within(1e-11));
  }

  @Test
  void theControlVariateIsUnbiased() {
    Model model = cbm(3, 2).toBuilder().horizon(5).build();
    ControlVariate variate =
        ((ControlVariate.Source) FVI.solve(model).policy()).controlVariate(model).orElseThrow();
    BruteForce oracle = BruteForce.of(model);
    for (int epoch = 0; epoch < 5; epoch++) {
      int next = epoch + 1;
      var expected = oracle.lookahead(state -> variate.value(state, next));
      State state = State.of(0, 1, 3);
      Action action = Action.of(0, 1, 0);
      Step step = Simulator.of(model, state, 1).step(action);
      assertThat(step.cost() + model.discount() * variate.expectedNext(step, epoch))
          .isCloseTo(expected.applyAsDouble(state, action), within(1e-9));
    }
  }

  @Test
  void aLongHorizonKeepsFewStagesAndStillValuesAllOfIt() {
    Model model = cbm(3, 2).toBuilder().discount(1).horizon(1000).build();
    Policy policy =
        FVI.solve(
                SolveRequest.of(model)
                    .with("tolerance", 0)
                    .with("iterations", 40)
                    .with("rounds", 1))
            .policy();
    assertThat(policy.parameters().get("laterStages").length).isLessThan(24);
    // One round of 40 stages values the 1,000 epochs 6.4% high.
    assertThat(policy.value(model.bestState()).orElseThrow())
        .isCloseTo(optimum(model), withinPercentage(7));
    State worn = State.of(0, 1, 1);
    assertThat(policy.recommend(worn, 999)).isEqualTo(Action.none(3));
    assertThat(policy.recommend(worn, 998)).isNotEqualTo(Action.none(3));
  }

  @Test
  void itWorksAheadOfABudgetThatEnds() {
    Model rich = cbm(3, 3);
    Model ending = rich.toBuilder().budget(100, 100, 0).build();
    assertThat(ending.features()).contains(Feature.BUDGET);
    Policy policy = FVI.solve(ending).policy();
    BruteForce oracle = BruteForce.of(ending);
    for (State state : oracle.states()) {
      assertThat(policy.recommend(state, 2)).isEqualTo(Action.none(3));
    }
    assertThat(oracle.costOf(policy::recommend, 2).applyAsDouble(ending.bestState()))
        .isCloseTo(oracle.optimalCost(ending.bestState()), withinPercentage(0.1));
  }

  @Test
  void anotherSolversValuesShortenTheFit() {
    Model model = Scenario.LINGERING_RING.model(6).toBuilder().capacity(1).discount(0.97).build();
    SolveRequest request = SolveRequest.of(model).with("rounds", 1);
    Policy exact = new ExactSolver().solve(model).policy();
    assertThat(FVI.solve(request.withWarmStart(exact)).iterations())
        .isLessThan(FVI.solve(request).iterations());
  }

  /** A cold start knows nothing of neighbours, and dual's policy does. */
  @Test
  void oneUpdateFromDualsPolicyIsNearlyOptimal() {
    Model model = Scenario.CASCADE.model(6);
    Solution dual = new DualSolver().solve(SolveRequest.of(model).with("policy", "greedy"));
    SolveRequest once = SolveRequest.of(model).with("rounds", 1).with("iterations", 1);
    double warm =
        Evaluator.of(model).evaluate(FVI.solve(once.withWarmStart(dual.policy())).policy()).mean();
    assertThat(warm)
        .isLessThan(1.01 * optimum(model))
        .isLessThan(Evaluator.of(model).evaluate(FVI.solve(once).policy()).mean());
  }
}
