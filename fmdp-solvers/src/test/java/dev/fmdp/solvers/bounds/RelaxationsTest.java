package dev.fmdp.solvers.bounds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fmdp.model.Feature;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.model.SystemFailure;
import dev.fmdp.oracle.BruteForce;
import dev.fmdp.oracle.RandomModels;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.bounds.internal.blocks.BlockBound;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The bound is the best of several relaxations, each of them true. */
class RelaxationsTest {
  private static Model.Builder units(int size, SplittableRandom random) {
    double wear = random.nextDouble(0.08, 0.2);
    return Model.builder("failed", "worn", "good")
        .discount(0.9)
        .type(
            "unit",
            type ->
                type.option("failed", "none", 15)
                    .option("failed", "renew", 30, Map.of("good", 1.0))
                    .option("worn", "repair", 8, Map.of("good", 0.9, "worn", 0.1))
                    .rule("failed", List.of(), Map.of("failed", 1.0))
                    .rule("worn", List.of(), Map.of("failed", 0.2, "worn", 0.8))
                    .rule("good", List.of(), Map.of("worn", wear, "good", 1 - wear)))
        .components("unit", size);
  }

  /** A grid has a cycle for each square. */
  private static Model.Builder grid(int rows, int columns, SplittableRandom random) {
    Model.Builder model = units(rows * columns, random).network();
    for (int k = 0; k < rows * columns; k++) {
      int own = k;
      model.neighbours(
          "" + (k + 1),
          IntStream.range(0, rows * columns)
              .filter(
                  other ->
                      Math.abs(other / columns - own / columns)
                              + Math.abs(other % columns - own % columns)
                          == 1)
              .mapToObj(other -> "" + (other + 1))
              .toList());
    }
    return model;
  }

  private static double bound(Model model, State start) {
    return new DualSolver()
        .proveBound(SolveRequest.of(model).withStart(start).with("phases", 2))
        .orElseThrow();
  }

  /**
   * Each climb stops within 0.2% of its top, by its own estimate, so the two may differ by more.
   */
  @Property(tries = 10, seed = "1")
  void addingACostDoesNotLowerTheBound(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Model.Builder builder =
        random.nextInt(4) > 0 ? grid(4, 5, random) : units(20, random).independent();
    Model free = (random.nextBoolean() ? builder.capacity(6) : builder.budget(90)).build();
    State start = RandomModels.state(free, seed);
    Model dearer = free.toBuilder().setupCost(random.nextDouble(1, 20)).build();
    Model dearest =
        dearer.toBuilder().terms(dearer.terms().withVisitCost(random.nextDouble(1, 20))).build();

    double middle = bound(dearer, start);
    assertThat(middle).isGreaterThan(0.995 * bound(free, start));
    assertThat(bound(dearest, start)).isGreaterThan(0.995 * middle);
  }

  @Property(tries = 8, seed = "2")
  void theCountOfGroupsIsTrueOnAMesh(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Model.Builder mesh = grid(2, 2 + random.nextInt(2), random).setupCost(random.nextDouble(5, 30));
    Model model =
        (random.nextBoolean() ? mesh.capacity(2 + random.nextInt(3)) : mesh.budget(70)).build();
    State start = RandomModels.state(model, seed);
    double optimum = BruteForce.of(model).optimalCost(start);

    assertThat(bound(model, start)).isBetween(0.6 * optimum, optimum);
  }

  /** The time decides the size of the blocks, from pairs to the whole. */
  @Property(tries = 60, seed = "3")
  void blocksAreTrueUnderEveryTerm(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Model plain = units(3 + random.nextInt(2), random).independent().build();
    Model termed =
        RandomModels.withTerms(
            plain,
            seed,
            Feature.all().stream().filter(each -> !each.equals(Feature.NETWORK)).toList());
    termed =
        termed.toBuilder().terms(termed.terms().withVisitCost(random.nextDouble(1, 40))).build();
    Model model = random.nextBoolean() ? RandomModels.withBudget(termed, seed) : termed;
    State start = RandomModels.state(model, seed);
    double optimum = BruteForce.of(model).optimalCost(start);

    for (double seconds = 1e-7; seconds < 1; seconds *= 10) {
      assertThat(BlockBound.of(SolveRequest.of(model).withStart(start), seconds))
          .isLessThanOrEqualTo(optimum * (1 + 1e-9));
    }
  }

  @Test
  void blocksSeeAVisitAndASeriesSystemsFailure() {
    Model free = units(12, new SplittableRandom(1)).independent().build();
    State start = free.bestState();
    double without = BruteForce.counting(free).optimalCost(start);
    for (var terms :
        List.of(
            free.terms().withVisitCost(60),
            free.terms().withSystemFailure(SystemFailure.of(12, 100)))) {
      Model model = free.toBuilder().terms(terms).build();
      double optimum = BruteForce.counting(model).optimalCost(start);

      assertThat(BlockBound.of(SolveRequest.of(model), 0.1))
          .isBetween(without + 0.4 * (optimum - without), optimum * (1 + 1e-9));
    }
  }
}
