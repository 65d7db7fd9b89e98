package dev.fmdp.solvers.bounds.internal.relaxation;

import dev.fmdp.model.Model;
import dev.fmdp.solvers.internal.component.Standalone;
import dev.fmdp.solvers.internal.costs.Limit;
import dev.fmdp.solvers.internal.network.Links;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The temperature at which a climb starts. Its steps are only as long as that, so it is in
 * proportion to how far the values must move from those of the components alone.
 */
final class FirstTemperature {
  /** Its share of what one component's state and a set-up are worth, where there are no links. */
  private static final double SHARE = 0.07;

  /** Limits are taken to make a state worth at most this many times its own value. */
  private static final double MOST_SCARCITY = 30;

  private FirstTemperature() {}

  /**
   * Scarce crews or money drive a state's worth part of the way to that of never acting. Every link
   * adds to the smoothing, so more of them make it cooler.
   */
  static double of(Model model) {
    double own = worth(model);
    double scarce =
        Limit.of(model).isEmpty() ? own : worth(model.toBuilder().capacity(0).build()) / 2;
    double links =
        IntStream.range(0, model.size())
                .map(k -> model.neighbourhood().linked(k).length)
                .average()
                .orElseThrow()
            / 2;
    return Math.max(
        Double.MIN_NORMAL * 1e100,
        SHARE / (1 + links) * Math.max(own, Math.min(scarce, MOST_SCARCITY * own)));
  }

  /**
   * Takes the median state's, as a rare and ruinous one would make the first steps so long that the
   * weights of rare patterns never came back.
   */
  private static double worth(Model model) {
    double worth = model.pricing().setup(0, false);
    int[] inspected = Links.inspectedStates(model);
    for (double[] own : Standalone.values(model)) {
      double[] sorted =
          Arrays.stream(inspected)
              .mapToDouble(state -> Math.abs(own[state]))
              .filter(value -> value > 0)
              .sorted()
              .toArray();
      worth += sorted.length == 0 ? 0 : sorted[(sorted.length - 1) / 2] / model.size();
    }
    return worth > 0 ? worth : model.pricing().dearestEpoch() / model.size();
  }
}
