package dev.fmdp.benchmarks.learning;

import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Degradation;
import dev.fmdp.model.Layout;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Small made-up systems whose radii and best actions are known by construction. */
final class SyntheticSystems {
  private static final List<String> THREE = List.of("failed", "worn", "good");
  private static final List<String> TWO = List.of("failed", "good");

  private SyntheticSystems() {}

  /** A ring on which types of these radii take turns; a worn unit at that distance speeds wear. */
  static Model withRadii(int components, int... radii) {
    List<ComponentType> types = Arrays.stream(radii).mapToObj(radius -> unit(radius, 0.8)).toList();
    Model.Builder model = ring();
    for (int k = 0; k < components; k++) {
      model.components(types.get(k % types.size()), 1);
    }
    return model.build();
  }

  /** A ring of independent units whose replacement works with this chance. */
  static Model withSuccess(int components, double success) {
    return ring().setupCost(0).components(unit(0, success), components).build();
  }

  private static Model.Builder ring() {
    return Model.builder(THREE).layout(Layout.RING).discount(0.9).capacity(3).setupCost(1);
  }

  private static ComponentType unit(int radius, double success) {
    Degradation wear =
        Degradation.of(
            3,
            radius,
            window -> {
              double harm =
                  radius == 0
                      ? 0
                      : 0.1 * ((window[0] < 2 ? 1 : 0) + (window[2 * radius] < 2 ? 1 : 0));
              return window[radius] == 2
                  ? new double[] {0.01, 0.1 + harm, 0.89 - harm}
                  : new double[] {0.2 + harm, 0.8 - harm, 0};
            });
    return ComponentType.builder("radius-" + radius, THREE)
        .option("failed", Option.NONE, 10, Map.of("good", 1.0))
        .option("worn", "replace", 2, Map.of("good", success, "worn", 1 - success))
        .degradation(wear)
        .build();
  }

  /** A ring on which a failure at this distance raises a unit's own risk from 5% to 95%. */
  static Model strong(int components, int radius) {
    Degradation wear =
        Degradation.of(
            2,
            radius,
            window -> {
              double fails = window[radius] == 0 ? 0.05 : window[0] == 0 ? 0.95 : 0.05;
              return new double[] {fails, 1 - fails};
            });
    ComponentType unit =
        ComponentType.builder("unit", TWO)
            .option("failed", Option.NONE, 1)
            .option("failed", "repair", 2, Map.of("good", 0.5, "failed", 0.5))
            .degradation(wear)
            .build();
    return Model.builder(TWO)
        .layout(Layout.RING)
        .discount(0.8)
        .capacity(1)
        .components(unit, components)
        .build();
  }
}
