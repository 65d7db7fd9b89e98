package dev.fmdp.solvers.bounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fmdp.model.Component;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Layout;
import dev.fmdp.model.Model;
import dev.fmdp.model.Scenario;
import dev.fmdp.model.State;
import dev.fmdp.model.TooLargeException;
import dev.fmdp.oracle.BruteForce;
import dev.fmdp.oracle.RandomModels;
import dev.fmdp.solvers.References;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.Workers;
import dev.fmdp.solvers.internal.component.OptimisticBound;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoundsTest {
  /** The optima are those of an independent LP solver given every constraint. */
  @ParameterizedTest
  @CsvSource({
    "4,1,24.718392",
    "4,2,26.598060",
    "6,1,37.060947",
    "6,2,39.873825",
    "8,1,49.414596",
    "8,2,53.174322"
  })
  void alpReachesTheOptimumOfTheFullLp(int size, int width, double optimum) {
    Solution solution =
        new ApproximateLp()
            .solve(SolveRequest.of(Scenario.SMALL_RING.model(size)).with("width", width));
    assertThat(solution.stopReason()).isEqualTo(StopReason.CONVERGED);
    assertThat(meanValue(solution)).isCloseTo(optimum, within(1e-5));
  }

  @Test
  void alpReachesItWithoutSharingWeights() {
    Model ring = Scenario.SMALL_RING.model(4);
    ComponentType twin =
        ComponentType.builder("twin", ring.states())
            .options(ring.type(0).options())
            .degradation(ring.type(0).degradation())
            .build();
    Model model =
        Model.builder(ring.states())
            .layout(Layout.RING)
            .discount(0.8)
            .capacity(3)
            .setupCost(3)
            .components(ring.type(0), 3)
            .components(twin, 1)
            .build();
    assertThat(meanValue(new ApproximateLp().solve(SolveRequest.of(model).with("width", 2))))
        .isCloseTo(26.598060, within(1e-5));
  }

  private static double meanValue(Solution solution) {
    int size = solution.model().size();
    return IntStream.range(0, (int) Math.pow(3, size))
        .mapToObj(
            index ->
                State.of(
                    IntStream.range(0, size).map(k -> index / (int) Math.pow(3, k) % 3).toArray()))
        .mapToDouble(state -> solution.policy().value(state).orElseThrow())
        .average()
        .orElseThrow();
  }

  private static Model awkward(long seed, int variant) {
    Model model = RandomModels.arbitrary(seed, 30);
    return switch (variant) {
      case 0 -> RandomModels.scaled(model, 1e-6);
      case 1 -> RandomModels.scaled(model, 1e9);
      case 2 -> model.toBuilder().capacity(0).build();
      case 3 -> model.toBuilder().discount(0.99).build();
      case 4 -> model.toBuilder().discount(0).build();
      default -> model;
    };
  }

  @Property(tries = 120, seed = "1")
  void dualNeverExceedsTheOptimum(
      @ForAll long seed,
      @ForAll @IntRange(max = 6) int variant,
      @ForAll @IntRange(min = 1, max = 3) int width,
      @ForAll boolean cutShort) {
    Model model = awkward(seed, variant);
    State start = RandomModels.state(model, seed);
    Solution solution =
        new DualSolver()
            .solve(
                SolveRequest.of(model)
                    .withStart(start)
                    .with("width", width)
                    .with("phases", 1 + Math.floorMod(seed, 4))
                    .with("policy", "greedy")
                    .with("iterations", cutShort ? 5 : 300));
    double optimum = BruteForce.of(model).optimalCost(start);
    assertThat(solution.lowerBound().orElseThrow()).isLessThanOrEqualTo(optimum);
  }

  /**
   * Tight crews can leave any one bound loose, so the floor is on the mean. The quick bound, below
   * which {@code dual} never reports, is under that floor.
   */
  @ParameterizedTest
  @CsvSource({"0,0.91", "1,0.91", "2,0.91", "3,0.87", "4,0.999", "5,0.91"})
  void dualProvesMostOfTheOptimumOnAwkwardModels(int variant, double floor) {
    double proven = 0;
    double quick = 0;
    int models = 10;
    for (int seed = 0; seed < models; seed++) {
      Model model = awkward(seed, variant);
      State start = RandomModels.state(model, seed);
      double optimum = BruteForce.of(model).optimalCost(start);
      SolveRequest request =
          SolveRequest.of(model).withStart(start).with("width", 2).with("phases", 2);
      proven += new DualSolver().proveBound(request).orElseThrow() / optimum / models;
      quick += OptimisticBound.of(model, start) / optimum / models;
    }
    assertThat(quick).as("the quick bound, which must not pass this test alone").isLessThan(floor);
    assertThat(proven).isGreaterThan(floor);
  }

  @Property(tries = 60, seed = "2")
  void alpNeverExceedsTheOptimumInAnyState(
      @ForAll long seed,
      @ForAll @IntRange(max = 6) int variant,
      @ForAll boolean uniform,
      @ForAll boolean cutShort) {
    Model model = awkward(seed, variant);
    State start = RandomModels.state(model, seed);
    Solution solution =
        new ApproximateLp()
            .solve(
                SolveRequest.of(model)
                    .withStart(start)
                    .with("weights", uniform ? "uniform" : "start")
                    .with("iterations", cutShort ? 1 : 300));
    BruteForce oracle = BruteForce.of(model);
    double optimum = oracle.optimalCost(start);
    assertThat(solution.lowerBound().orElseThrow())
        .isBetween(cutShort ? 0 : 0.4 * optimum, optimum);
    double scale = oracle.states().stream().mapToDouble(oracle::optimalCost).max().orElseThrow();
    for (State state : oracle.states()) {
      assertThat(solution.policy().value(state).orElseThrow())
          .isLessThanOrEqualTo(oracle.optimalCost(state) + 1e-9 * scale);
    }
  }

  @Test
  void dualComesCloseOnAReferenceModel() {
    Solution solution =
        new DualSolver()
            .solve(SolveRequest.of(References.model("small-ring-10")).with("policy", "greedy"));
    assertThat(solution.lowerBound().orElseThrow()).isBetween(0.985 * 19.5577616, 19.5577616);
  }

  /** Unlinked copies cost the sum of their own optima; this many need several segments. */
  @Test
  void dualIsTightAndTrueOnALongLineOfSeparateStretches() {
    Model stretch = Scenario.LINGERING_RING.model(3).toBuilder().layout(Layout.LINE).build();
    Model.Builder line =
        Model.builder(stretch.states()).discount(stretch.discount()).setupCost(stretch.setupCost());
    IntStream.range(0, 90)
        .forEach(k -> line.component(new Component("c" + k, stretch.type(0), 1, k % 3 == 0)));
    double optimum = 30 * BruteForce.of(stretch).optimalCost(stretch.bestState());
    SolveRequest request = SolveRequest.of(line.build()).with("width", 3).with("policy", "greedy");
    double bound =
        new DualSolver().solve(request.withWorkers(Workers.of(1))).lowerBound().orElseThrow();
    assertThat(bound).isBetween(0.995 * optimum, optimum);
    assertThat(new DualSolver().solve(request.withWorkers(Workers.of(3))).lowerBound())
        .hasValue(bound);
  }

  @Test
  void dualSaysWhichTargetStoppedIt() {
    SolveRequest request = SolveRequest.of(Scenario.SMALL_RING.model(10)).with("width", 2);
    assertThat(new DualSolver().solve(request.with("gap", 0.2)).stopReason())
        .isEqualTo(StopReason.GAP_REACHED);
    Solution hurried = new DualSolver().solve(request.with("timeLimit", 1e-9));
    assertThat(hurried.stopReason()).isEqualTo(StopReason.TIME_LIMIT);
    assertThat(hurried.lowerBound().orElseThrow()).isBetween(0.0, 19.5577616);
  }

  @Property(tries = 60, seed = "3")
  void theQuickBoundNeverExceedsTheOptimum(
      @ForAll long seed, @ForAll @IntRange(max = 6) int variant) {
    Model model = awkward(seed, variant);
    State start = RandomModels.state(model, seed);
    double now =
        IntStream.range(0, model.size())
            .mapToDouble(
                k ->
                    IntStream.range(0, model.options(k, start.get(k)).size())
                        .mapToDouble(option -> model.optionCost(k, start.get(k), option))
                        .min()
                        .orElseThrow())
            .sum();
    assertThat(OptimisticBound.of(model, start))
        .isBetween(0.999 * now, BruteForce.of(model).optimalCost(start));
  }

  @Test
  void alpSendsALargeSystemToDual() {
    assertThatThrownBy(() -> new ApproximateLp().solve(Scenario.VARIED_RING.model(1000)))
        .isInstanceOf(TooLargeException.class)
        .hasMessageContaining("dual");
  }
}
