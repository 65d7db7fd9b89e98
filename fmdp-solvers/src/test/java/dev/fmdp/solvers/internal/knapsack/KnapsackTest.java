package dev.fmdp.solvers.internal.knapsack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fmdp.model.Action;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Model;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class KnapsackTest {
  private static final List<String> STATES = List.of("bad", "good");
  private static final ComponentType ANY =
      ComponentType.builder("any", STATES)
          .rule(List.of("bad"), Map.of("bad", 1.0))
          .rule(List.of("good"), Map.of("good", 1.0))
          .build();

  /** Assets with two options each, and whole spends so that a table gives the optimum. */
  private static final class Case {
    final int[][] spends;
    final double[][] benefits;
    final int budget;
    final int crews;
    final int setup;

    Case(long seed, int size) {
      SplittableRandom random = new SplittableRandom(seed);
      spends = new int[size][3];
      benefits = new double[size][3];
      boolean ties = random.nextBoolean();
      for (int k = 0; k < size; k++) {
        for (int option = 1; option < 3; option++) {
          spends[k][option] = random.nextInt(20);
          benefits[k][option] =
              spends[k][option] * (ties ? 2 : random.nextDouble(3)) + (ties ? 0 : 1);
        }
      }
      budget = random.nextInt(size, 6 * size);
      crews = random.nextBoolean() ? size : random.nextInt(size / 8, size / 2 + 1);
      setup = random.nextInt(3);
    }

    /** Solves it, checks the limits, and returns the benefit. */
    double solved() {
      Candidates candidates = new Candidates(spends.length);
      for (int k = 0; k < spends.length; k++) {
        candidates.add(1, benefits[k][1], spends[k][1]);
        candidates.add(2, benefits[k][2], spends[k][2]);
        candidates.endComponent();
      }
      Model model =
          Model.builder(STATES)
              .discount(0.9)
              .independent()
              .components(ANY, spends.length)
              .setupCost(setup)
              .capacity(crews)
              .budget(budget)
              .build();
      Action action = Knapsack.best(model, 0, candidates);
      double benefit = -setup * action.actingCount();
      int spend = setup * action.actingCount();
      for (int k = 0; k < spends.length; k++) {
        benefit += benefits[k][action.get(k)];
        spend += spends[k][action.get(k)];
      }
      assertThat(spend).isLessThanOrEqualTo(budget);
      assertThat(action.actingCount()).isLessThanOrEqualTo(crews);
      return benefit;
    }

    double optimum() {
      double[][] best = new double[crews + 1][budget + 1];
      for (int k = 0; k < spends.length; k++) {
        for (int used = crews; used > 0; used--) {
          for (int option = 1; option < 3; option++) {
            int spend = spends[k][option] + setup;
            for (int money = spend; money <= budget; money++) {
              best[used][money] =
                  Math.max(
                      best[used][money],
                      best[used - 1][money - spend] + benefits[k][option] - setup);
            }
          }
        }
      }
      return best[crews][budget];
    }
  }

  @Property(tries = 1000, seed = "1")
  void isExactOnSmallCases(@ForAll long seed) {
    Case small = new Case(seed, 1 + (int) Math.floorMod(seed, 7L));
    assertThat(small.solved()).isCloseTo(small.optimum(), within(1e-6));
  }

  @Property(tries = 40, seed = "2")
  void isNearlyExactOnLargerOnes(@ForAll long seed) {
    Case large = new Case(seed, 120);
    assertThat(large.solved()).isGreaterThan(0.995 * large.optimum());
  }
}
