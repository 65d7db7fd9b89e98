package dev.fmdp.solvers.assets;

import dev.fmdp.model.Component;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Degradation;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Systems of independent assets. */
final class Stocks {
  static final List<String> GRADES = List.of("failed", "worn", "good");

  private Stocks() {}

  /** Returns a few assets under any objective. Sparse rows make many of them multichain. */
  static Model random(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int n = random.nextInt(2, 6);
    int size = random.nextInt(1, n > 3 ? 3 : 5);
    List<String> states = IntStream.range(0, n).mapToObj(i -> "s" + i).toList();
    Model.Builder model = Model.builder(states).capacity(random.nextInt(size + 1));
    int objective = random.nextInt(3);
    switch (objective) {
      case 0 -> model.discount(random.nextInt(8) == 0 ? 0 : random.nextDouble(0.3, 0.99));
      case 1 -> model.horizon(random.nextInt(1, 12)).discount(random.nextBoolean() ? 1 : 0.9);
      default -> model.averageCost();
    }
    if (random.nextBoolean()) {
      model.independent().setupCost(random.nextDouble(4));
    }
    List<ComponentType> types = new ArrayList<>();
    for (int t = 0; t < 2; t++) {
      ComponentType.Builder type = ComponentType.builder("t" + t, states);
      for (int state = 0; state < n; state++) {
        type.option(states.get(state), Option.NONE, random.nextDouble(12));
        for (int action = random.nextInt(3); action > 0; action--) {
          double[] outcome = row(random, n, random.nextInt(n));
          type.options(List.of(Option.of(state, "fix" + action, random.nextDouble(6), outcome)));
        }
        if (objective == 1) {
          type.finalCost(states.get(state), random.nextDouble(20));
        }
      }
      types.add(type.degradation(Degradation.of(n, 0, own -> row(random, n, own[0]))).build());
    }
    for (int k = 0; k < size; k++) {
      model.component(
          new Component("c" + k, types.get(random.nextInt(2)), random.nextDouble(0.5, 2), false));
    }
    return model.build();
  }

  private static double[] row(SplittableRandom random, int n, int likely) {
    double[] row = new double[n];
    double share = random.nextInt(3) == 0 ? 1 : random.nextDouble(0.1, 0.9);
    row[likely] += share;
    row[random.nextInt(n)] += 1 - share;
    return row;
  }

  /** Returns a type that wears with the chance 0.1, and fails at a price with the given chance. */
  static ComponentType unit(String name, double repair, double failure, double chance) {
    return ComponentType.builder(name, GRADES)
        .option("failed", Option.NONE, failure, Map.of("good", 1.0))
        .option("worn", "replace", repair, Map.of("good", 1.0))
        .rule(List.of("worn"), Map.of("worn", 0.7, "failed", 0.3))
        .rule(List.of("good"), Map.of("good", 0.9 - chance, "worn", 0.1, "failed", chance))
        .build();
  }

  /** Returns assets of unlike sizes, with crews for two thirds of what they would ask for. */
  static Model.Builder crowded(int size, int typeCount) {
    SplittableRandom random = new SplittableRandom(size);
    List<ComponentType> types =
        IntStream.range(0, typeCount)
            .mapToObj(t -> unit("t" + t, random.nextDouble(10, 30), 100, 0.001))
            .toList();
    Model.Builder model = Model.builder(GRADES).capacity(size / 15);
    for (int k = 0; k < size; k++) {
      model.component(
          new Component("c" + k, types.get(k % typeCount), random.nextDouble(0.3, 3), false));
    }
    return model;
  }
}
