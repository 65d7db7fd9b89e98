package dev.fmdp.oracle;

import dev.fmdp.model.Component;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Degradation;
import dev.fmdp.model.Layout;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import dev.fmdp.model.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Seeded random models for property tests. */
public final class RandomModels {
  private RandomModels() {}

  /**
   * Returns an arbitrary model with at most {@code maxStates} joint states: from one component up,
   * any layout, gaps, mixed radii, several actions, any capacity, and wear with no pattern.
   */
  public static Model arbitrary(long seed, int maxStates) {
    SplittableRandom random = new SplittableRandom(seed);
    int n = random.nextInt(2, 5);
    int size = random.nextInt(1, (int) (Math.log(maxStates + 0.5) / Math.log(n)) + 1);
    boolean ring = random.nextBoolean();
    List<String> states = names(n);
    Model.Builder model =
        Model.builder(states)
            .layout(ring ? Layout.RING : Layout.LINE)
            .discount(random.nextDouble(0.3, 0.95))
            .capacity(random.nextInt(size + 2))
            .setupCost(random.nextInt(5) == 0 ? 0 : random.nextDouble(5));
    List<ComponentType> types = new ArrayList<>();
    for (int t = random.nextInt(1, 4); t > 0; t--) {
      ComponentType.Builder type = ComponentType.builder("t" + t, states);
      for (int state = 0; state < n; state++) {
        double[] stay = new double[n];
        stay[state] = 1;
        type.options(
            List.of(
                Option.of(
                    state,
                    Option.NONE,
                    random.nextDouble(12) * (n - 1 - state) / n,
                    random.nextInt(4) == 0 ? row(random, n) : stay)));
        for (int action = random.nextInt(3); action > 0; action--) {
          type.options(
              List.of(Option.of(state, "fix" + action, random.nextDouble(6), row(random, n))));
        }
      }
      types.add(
          type.degradation(
                  Degradation.of(n, random.nextInt(n == 4 ? 2 : 3), window -> row(random, n)))
              .build());
    }
    for (int k = 0; k < size; k++) {
      model.component(
          new Component(
              "c" + k,
              types.get(random.nextInt(types.size())),
              random.nextBoolean() ? 1 : random.nextDouble(0.5, 2),
              !ring && k > 0 && random.nextInt(6) == 0));
    }
    return model.build();
  }

  /**
   * Returns a lifelike model: each component its own type, wearing faster beside worn neighbours.
   */
  public static Model mixed(long seed, int size, int stateCount) {
    SplittableRandom random = new SplittableRandom(seed);
    List<String> states = names(stateCount);
    String best = states.get(stateCount - 1);
    Model.Builder model =
        Model.builder(states)
            .layout(random.nextBoolean() ? Layout.RING : Layout.LINE)
            .discount(random.nextBoolean() ? 0.9 : 0.95)
            .capacity(random.nextInt(1, size + 1))
            .setupCost(random.nextDouble(1, 5));
    for (int k = 0; k < size; k++) {
      ComponentType.Builder type =
          ComponentType.builder("t" + k, states)
              .option("s1", Option.NONE, random.nextDouble(6, 12))
              .option("s1", "replace", random.nextDouble(15, 17), Map.of(best, 1.0))
              .option("s2", "repair", random.nextDouble(1, 2), Map.of("s3", 0.7, "s2", 0.3));
      for (String state : states.subList(1, stateCount - 1)) {
        type.option(state, "replace", random.nextDouble(3, 5), Map.of(best, 1.0));
      }
      int radius = random.nextInt(stateCount == 3 ? 3 : 2);
      double[] rates = random.doubles(stateCount, 0.05, 0.2).toArray();
      double coupling = random.nextDouble(0.02, 0.06);
      model.components(
          type.degradation(
                  Degradation.of(stateCount, radius, window -> wear(window, rates, coupling)))
              .build(),
          1);
    }
    return model.build();
  }

  /** Returns the model with every cost multiplied by {@code factor}. */
  public static Model scaled(Model model, double factor) {
    Model.Builder scaled =
        Model.builder(model.states())
            .layout(model.layout())
            .discount(model.discount())
            .capacity(model.capacity())
            .setupCost(model.setupCost() * factor);
    model
        .components()
        .forEach(
            c ->
                scaled.component(
                    new Component(c.id(), c.type(), c.costScale() * factor, c.gapBefore())));
    return scaled.build();
  }

  /** Returns a state drawn uniformly. */
  public static State state(Model model, long seed) {
    return State.of(
        new SplittableRandom(~seed).ints(model.size(), 0, model.stateCount()).toArray());
  }

  private static double[] wear(int[] window, double[] rates, double coupling) {
    int own = window[window.length / 2];
    int best = rates.length - 1;
    double chance =
        rates[own] + coupling * (best * window.length - Arrays.stream(window).sum() - (best - own));
    double[] row = new double[rates.length];
    row[own] = 1 - chance;
    row[Math.max(0, own - 1)] += 0.75 * chance;
    row[Math.max(0, own - 2)] += 0.25 * chance;
    return row;
  }

  private static List<String> names(int count) {
    return IntStream.rangeClosed(1, count).mapToObj(i -> "s" + i).toList();
  }

  private static double[] row(SplittableRandom random, int n) {
    double[] row = new double[n];
    row[random.nextInt(n)] = 1;
    for (int to = 0; to < n; to++) {
      row[to] += random.nextBoolean() ? random.nextDouble() : 0;
    }
    double sum = Arrays.stream(row).sum();
    return Arrays.stream(row).map(weight -> weight / sum).toArray();
  }
}
