package dev.fmdp.solvers.bounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fmdp.model.Action;
import dev.fmdp.model.Layout;
import dev.fmdp.model.Model;
import dev.fmdp.model.ModelFiles;
import dev.fmdp.model.Scenario;
import dev.fmdp.model.State;
import dev.fmdp.model.Step;
import dev.fmdp.model.Terms;
import dev.fmdp.oracle.BruteForce;
import dev.fmdp.oracle.RandomModels;
import dev.fmdp.solvers.Evaluator;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.bounds.internal.line.WindowRelaxation;
import dev.fmdp.solvers.bounds.internal.relaxation.BoundSearch;
import dev.fmdp.solvers.bounds.internal.relaxation.Resolutions;
import dev.fmdp.solvers.internal.policy.ControlVariate;
import dev.fmdp.solvers.internal.work.Deadline;
import dev.fmdp.solvers.search.internal.PolicySearch;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DualSolverTest {
  private static Model fault(String name) throws IOException {
    try (InputStream in = DualSolverTest.class.getResourceAsStream("/faults/plans/" + name)) {
      return ModelFiles.parse(new String(in.readAllBytes(), StandardCharsets.UTF_8), name);
    }
  }

  private static double bound(Model model, State start) {
    return new DualSolver()
        .proveBound(SolveRequest.of(model).withStart(start).with("width", 2).with("phases", 3))
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({"ten-states-3.json,698323971", "dual-small.json,6175.86"})
  void itsPolicyIsNearTheOptimumWhereFailuresAreRareOrGradesMany(String name, double optimum)
      throws IOException {
    Model model = fault(name);
    Solution solution = new DualSolver().solve(model);
    assertThat(Evaluator.of(model).evaluate(solution.policy()).mean())
        .isCloseTo(optimum, withinPercentage(0.1));
    assertThat(solution.lowerBound().orElseThrow()).isLessThan(optimum);
  }

  @ParameterizedTest
  @CsvSource({"worse-than-rule.yaml,810", "negative-cost.yaml,3880"})
  void aRareAndRuinousFailureDoesNotLoosenItsBound(String name, double optimum) throws IOException {
    // The solver would report the quick bound, which is exact here, so its search is run alone.
    SolveRequest request = SolveRequest.of(fault(name));
    BoundSearch search =
        new BoundSearch(
            request,
            new Resolutions(request.model(), new WindowRelaxation(request), 1, 1, 0),
            0.01,
            Deadline.none());
    search.run(new PolicySearch(request, false), 0.002, 1000, () -> 0);
    assertThat(search.proven()).isBetween(0.998 * optimum, optimum);
  }

  /** With slack crews and a window over the whole line, nothing is relaxed but the smoothing. */
  @Property(tries = 25, seed = "1")
  void itsBoundIsTightWithManyGradesAndHighDiscounts(@ForAll long seed) {
    Model graded = RandomModels.graded(seed, 100);
    Model model =
        graded.toBuilder().terms(graded.terms().withoutCapacity().withLayout(Layout.LINE)).build();
    State start = RandomModels.state(model, seed);
    double optimum = BruteForce.of(model).optimalCost(start);
    SolveRequest request =
        SolveRequest.of(model).withStart(start).with("width", 3).with("phases", 1);
    assertThat(new DualSolver().proveBound(request).orElseThrow())
        .isBetween((model.size() > 3 ? 0.9 : 0.98) * optimum, optimum);
  }

  /**
   * Pricing the crews allows whatever keeps to them on average, which is at least what having no
   * limit would.
   */
  @Property(tries = 25, seed = "2")
  void withTightCrewsItLiesBetweenTheOptimaWithAndWithoutThem(@ForAll long seed) {
    Model model = RandomModels.graded(seed, 100);
    State start = RandomModels.state(model, seed);
    Model slack = model.toBuilder().terms(model.terms().withoutCapacity().withSetupCost(0)).build();
    assertThat(bound(model, start))
        .isBetween(
            0.9 * BruteForce.of(slack).optimalCost(start), BruteForce.of(model).optimalCost(start));
  }

  @Property(tries = 200, seed = "3")
  void itsBoundIsTrueUnderEveryTerm(@ForAll long seed, @ForAll boolean budgeted) {
    Model free = RandomModels.format2(seed, 40);
    Model model = budgeted ? RandomModels.withBudget(free, seed) : free;
    State start = RandomModels.state(model, seed);
    assertThat(bound(model, start))
        .isLessThanOrEqualTo(BruteForce.of(model).optimalCost(start) + 1e-12);
  }

  @ParameterizedTest
  @ValueSource(strings = {"horizon", "average"})
  void itsPolicyAndBoundAreCloseUnderOtherObjectives(String objective) {
    Model ring = Scenario.SMALL_RING.model(5).toBuilder().layout(Layout.LINE).capacity(5).build();
    Terms terms =
        objective.equals("average")
            ? ring.terms().withAverageCost()
            : ring.terms().withHorizon(30).withDiscount(1);
    Model model = ring.toBuilder().terms(terms).build();
    BruteForce oracle = BruteForce.of(model);
    double optimum = oracle.optimalCost(model.bestState());
    Solution solution = new DualSolver().solve(model);
    Policy policy = solution.policy();
    assertThat(solution.lowerBound().orElseThrow()).isBetween(0.98 * optimum, optimum);
    assertThat(
            oracle
                .costOf(policy::recommend, policy.stationaryFrom())
                .applyAsDouble(model.bestState()))
        .isCloseTo(optimum, withinPercentage(0.5));
  }

  @Property(tries = 40, seed = "4")
  void itsControlVariateHasTheMeanOfTheNextValue(@ForAll long seed) {
    Model model = RandomModels.arbitrary(seed, 30);
    State state = RandomModels.state(model, seed);
    Policy policy =
        new DualSolver()
            .solve(
                SolveRequest.of(model)
                    .with("width", 2)
                    .with("policy", "greedy")
                    .with("iterations", 20))
            .policy();
    ControlVariate variate = ((ControlVariate.Source) policy).controlVariate(model).orElseThrow();
    Action action = policy.recommend(state);
    BruteForce oracle = BruteForce.of(model);
    double mean = 0;
    for (State after : oracle.states()) {
      double chance =
          IntStream.range(0, model.size())
              .mapToDouble(
                  k -> model.options(k, state.get(k)).get(action.get(k)).probability(after.get(k)))
              .reduce(1, (a, b) -> a * b);
      mean +=
          chance == 0
              ? 0
              : chance * variate.expectedNext(new Step(state, action, after, after, 0), 0);
    }
    assertThat(model.cost(state, action) + model.discount() * mean)
        .isCloseTo(
            oracle.lookahead(x -> variate.value(x, 1)).applyAsDouble(state, action), within(1e-8));
  }
}
