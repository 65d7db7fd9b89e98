package dev.fmdp.solvers.bounds.internal.relaxation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fmdp.model.Component;
import dev.fmdp.model.Layout;
import dev.fmdp.model.Model;
import dev.fmdp.model.Scenario;
import dev.fmdp.oracle.BruteForce;
import dev.fmdp.oracle.RandomModels;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Workers;
import dev.fmdp.solvers.bounds.DualSolver;
import dev.fmdp.solvers.bounds.internal.ascent.Smoothed;
import dev.fmdp.solvers.bounds.internal.line.WindowRelaxation;
import dev.fmdp.solvers.bounds.internal.network.LinkRelaxation;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class LagrangianTest {
  private static Lagrangian bound(Model model, long seed, int width, int phases) {
    SolveRequest request =
        SolveRequest.of(model)
            .withStart(RandomModels.state(model, seed))
            .withWorkers(Workers.of(1));
    Relaxation relaxation =
        model.terms().network() ? new LinkRelaxation(request) : new WindowRelaxation(request);
    return new Lagrangian(
        request, relaxation.inequalities(width), Phases.of(model, request.start(), phases));
  }

  private static Model anyTerms(long seed, int states) {
    Model model = RandomModels.format2(seed, states);
    return seed % 3 == 0 ? model : RandomModels.withBudget(model, seed);
  }

  private static void assertGradient(Smoothed function, double[] point, long seed) {
    double temperature = 0.7;
    float[] gradient = new float[point.length];
    float[] unused = new float[point.length];
    function.smoothed(point, temperature, gradient, unused);
    SplittableRandom random = new SplittableRandom(seed);
    for (int trial = 0; trial < 4; trial++) {
      // The last parameters are the prices and messages, which a whole direction would drown.
      int from = trial % 2 == 0 ? 0 : random.nextInt(point.length);
      double[] direction =
          IntStream.range(0, point.length)
              .mapToDouble(i -> i < from ? 0 : random.nextDouble(-1, 1))
              .toArray();
      DoubleUnaryOperator along =
          step ->
              function.smoothed(
                  IntStream.range(0, point.length)
                      .mapToDouble(i -> point[i] + step * direction[i])
                      .toArray(),
                  temperature,
                  unused.clone(),
                  unused);
      double slope =
          IntStream.range(0, point.length).mapToDouble(i -> gradient[i] * direction[i]).sum();
      assertThat((along.applyAsDouble(2e-3) - along.applyAsDouble(-2e-3)) / 4e-3)
          .isCloseTo(slope, within(2e-3 * (1 + Math.abs(slope))));
    }
  }

  @Property(tries = 40, seed = "1")
  void theGradientMatchesFiniteDifferences(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 3) int width,
      @ForAll @IntRange(min = 1, max = 3) int phases) {
    Lagrangian bound =
        bound(
            seed % 3 == 0
                ? RandomModels.withBudget(RandomModels.network(seed, 500), seed)
                : seed % 2 == 0 ? anyTerms(seed, 200) : RandomModels.mixed(seed, 19, 3),
            seed,
            width,
            phases);
    assertGradient(
        bound, new SplittableRandom(seed).doubles(bound.start().length, -1, 1).toArray(), seed);
  }

  @Property(tries = 150, seed = "2")
  void everyPointProvesABound(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 3) int width,
      @ForAll @IntRange(min = 1, max = 4) int phases) {
    Model model = anyTerms(seed, 64);
    Assume.that(model.discount() > 0);
    Lagrangian bound = bound(model, seed, width, phases);
    double[] point = bound.start();
    SplittableRandom random = new SplittableRandom(seed);
    Arrays.setAll(point, i -> point[i] + random.nextDouble(-0.02, 0.02));
    assertThat(bound.proven(point))
        .isLessThanOrEqualTo(
            BruteForce.of(model).optimalCost(RandomModels.state(model, seed)) + 1e-9);
  }

  @Property(tries = 60, seed = "4")
  void thePhasesCountEveryEpochOnce(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 30) int count) {
    Model model = RandomModels.format2(seed, 64);
    Phases phases = Phases.of(model, RandomModels.state(model, seed), count);
    double epochs = model.objective().totalWeight();
    assertThat(phases.acting().stream().mapToDouble(Phases.Acting::mass).sum())
        .isCloseTo(epochs, within(1e-9 * epochs));
    assertThat(IntStream.range(0, phases.count()).mapToDouble(phases::mass).sum())
        .isCloseTo(epochs, within(1e-9 * epochs));
    assertThat(IntStream.range(0, phases.count()).map(phases::firstEpoch).boxed().toList())
        .startsWith(0)
        .isSorted()
        .doesNotHaveDuplicates();
  }

  @Property(tries = 60, seed = "5")
  void thePhasesCountEveryEpochsBudgetOnce(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 8) int count) {
    Model free = RandomModels.format2(seed, 64);
    Assume.that(!free.objective().isAverage() && free.discount() > 0);
    Model model = free.toBuilder().budget(3, 0, 8, 1, 5).build();
    double total =
        IntStream.range(0, model.objective().horizon().orElse(2000))
            .mapToDouble(t -> Math.pow(model.discount(), t) * model.budget().at(t))
            .sum();
    assertThat(
            Phases.of(model, model.bestState(), count).acting().stream()
                .mapToDouble(each -> each.mass() * each.mean(model.budget()::at))
                .sum())
        .isCloseTo(total, within(1e-8));
  }

  /**
   * A ring that repeats has many like factors, so it is smoothed in batches; one lap alone is not.
   */
  @Property(tries = 12, seed = "6")
  void batchesAgreeWithSingleFactors(@ForAll long seed) {
    Model few = RandomModels.graded(seed, 100);
    double[] perComponent = new double[2];
    for (int i = 0; i < 2; i++) {
      int size = 4 * (i == 0 ? 2 : 20);
      Model.Builder ring =
          Model.builder(few.states()).layout(Layout.RING).discount(0.9).setupCost(3);
      for (int k = 0; k < size; k++) {
        ring.component(new Component("c" + k, few.type(0), 1 + k % 4 / 4.0, false));
      }
      Model model = ring.build();
      Lagrangian bound =
          new Lagrangian(
              SolveRequest.of(model),
              new WindowRelaxation(SolveRequest.of(model)).inequalities(2),
              Phases.of(model, model.bestState(), 2));
      double[] point = bound.start();
      perComponent[i] =
          bound.smoothed(point, 1, new float[point.length], new float[point.length]) / size;
      if (i == 1) {
        assertGradient(bound, point, seed);
      }
    }
    assertThat(perComponent[1]).isCloseTo(perComponent[0], within(1e-6));
  }

  /** Unlinked pairs cost the sum of their own optima, and a window of two holds a whole pair. */
  @Test
  void aLongLineOfPairsGetsNearlyItsOptimumOnAnyNumberOfThreads() {
    Model pair = Scenario.LINGERING_RING.model(2).toBuilder().layout(Layout.LINE).build();
    Model.Builder line = Model.builder(pair.states()).terms(pair.terms().withoutCapacity());
    double optimum = 0;
    for (double scale : new double[] {0.8, 1.3, 1.0}) {
      Model.Builder alone = Model.builder(pair.states()).terms(pair.terms());
      IntStream.range(0, 2)
          .forEach(k -> alone.component(new Component("c" + k, pair.type(0), scale, false)));
      optimum += 360 * BruteForce.of(alone.build()).optimalCost(pair.bestState());
      IntStream.range(0, 720)
          .forEach(
              k -> line.component(new Component(scale + "-" + k, pair.type(0), scale, k % 2 == 0)));
    }
    SolveRequest request = SolveRequest.of(line.build()).with("width", 2).with("phases", 1);
    double bound = new DualSolver().proveBound(request.withWorkers(Workers.of(1))).orElseThrow();
    assertThat(bound).isBetween(0.99 * optimum, optimum);
    assertThat(new DualSolver().proveBound(request.withWorkers(Workers.of(3)))).hasValue(bound);
  }
}
