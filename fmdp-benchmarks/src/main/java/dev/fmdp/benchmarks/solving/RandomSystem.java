package dev.fmdp.benchmarks.solving;

import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Degradation;
import dev.fmdp.model.Layout;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** Draws a plausible system in which no two components are alike. */
final class RandomSystem {
  private static final List<String> THREE_STATES = List.of("failed", "worn", "good");
  private static final List<String> FOUR_STATES = List.of("failed", "worn", "fair", "good");

  private RandomSystem() {}

  static Model of(int size, long seed) {
    SplittableRandom random = new SplittableRandom(seed * 1000 + size);
    List<String> states = random.nextBoolean() ? THREE_STATES : FOUR_STATES;
    Model.Builder model =
        Model.builder(states)
            .layout(random.nextBoolean() ? Layout.LINE : Layout.RING)
            .discount(random.nextDouble(0.8, 0.95))
            .capacity(random.nextInt(1, size))
            .setupCost(random.nextDouble(0.5, 5));
    for (int k = 1; k <= size; k++) {
      model.components(type("type-" + k, states, random), 1);
    }
    return model.build();
  }

  private static ComponentType type(String name, List<String> states, SplittableRandom random) {
    double replacement = random.nextDouble(3, 6);
    double repairWorks = random.nextDouble(0.5, 0.9);
    ComponentType.Builder type =
        ComponentType.builder(name, states)
            .option("failed", Option.NONE, random.nextDouble(5, 12))
            .option("failed", "replace", replacement * random.nextDouble(2, 4), Map.of("good", 1.0))
            .option(
                "worn",
                "repair",
                replacement * random.nextDouble(0.2, 0.5),
                Map.of(states.get(2), repairWorks, "worn", 1 - repairWorks));
    states
        .subList(1, states.size() - 1)
        .forEach(state -> type.option(state, "replace", replacement, Map.of("good", 1.0)));

    int radius = random.nextInt(states.size() == 3 ? 3 : 2);
    double hazard = random.nextDouble(0.05, 0.2);
    double coupling = random.nextDouble(0.05, 0.3);
    return type.degradation(
            Degradation.of(
                states.size(), radius, window -> wear(window, states.size(), hazard, coupling)))
        .build();
  }

  /**
   * Returns the next state's distribution. The hazard is multiplied by 1 + coupling * sum(w / d),
   * over neighbours that are w states below the best and d places away.
   */
  private static double[] wear(int[] window, int stateCount, double hazard, double coupling) {
    int centre = window.length / 2;
    double load = 1;
    for (int place = 0; place < window.length; place++) {
      load +=
          place == centre
              ? 0
              : coupling * (stateCount - 1 - window[place]) / Math.abs(place - centre);
    }
    // The steps lost in an epoch are geometric, and stop at failure.
    double step = -Math.expm1(-hazard * load);
    double[] next = new double[stateCount];
    double reaches = 1;
    for (int state = window[centre]; state > 0; state--) {
      next[state] = reaches * (1 - step);
      reaches *= step;
    }
    next[0] = reaches;
    return next;
  }
}
