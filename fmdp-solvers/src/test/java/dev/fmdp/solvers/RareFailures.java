package dev.fmdp.solvers;

import dev.fmdp.model.Degradation;
import dev.fmdp.model.Layout;
import dev.fmdp.model.Model;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;

/** Random systems whose cost hangs on failures that a simulation seldom or never sees. */
final class RareFailures {
  private RareFailures() {}

  /** In a coupled system, crews are short, set-ups are shared, and a failure spreads. */
  static Model model(long seed, int size, boolean coupled) {
    SplittableRandom random = new SplittableRandom(seed);
    double rare = Math.pow(10, -random.nextDouble(2, 7));
    double penalty = random.nextDouble(0.2, 5) / rare;
    double wear = random.nextDouble(0.05, 0.2);
    double spread = coupled ? random.nextDouble(0.3) : 0;
    Function<int[], double[]> next =
        window -> {
          int own = window[window.length / 2];
          boolean exposed = window[0] == 0 || window[window.length - 1] == 0;
          double fails = (own == 1 ? 10 * rare : rare) / 2 + (exposed ? spread : 0);
          return switch (own) {
            case 0 -> new double[] {1, 0, 0};
            case 1 -> new double[] {fails, 1 - fails, 0};
            default -> new double[] {fails, wear, 1 - fails - wear};
          };
        };
    return Model.builder("failed", "worn", "good")
        .layout(random.nextBoolean() ? Layout.RING : Layout.LINE)
        .discount(random.nextDouble(0.8, 0.95))
        .capacity(coupled ? random.nextInt(1, size) : size)
        .setupCost(coupled ? random.nextDouble(10) : 0)
        .type(
            "unit",
            type ->
                type.option("failed", "none", penalty)
                    .option("failed", "replace", penalty, Map.of("good", 0.8, "failed", 0.2))
                    .option("worn", "replace", 20, Map.of("good", 1.0))
                    .degradation(Degradation.of(3, coupled ? 1 : 0, next)))
        .components("unit", size)
        .build();
  }
}
