package dev.fmdp.solvers.rules.internal;

import dev.fmdp.model.Component;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * {@link dev.fmdp.model.Pricing#optionSpend} in arrays, since a rule asks for it of every
 * component.
 */
final class Spends {
  private final double[] scales;

  /** By component, state and option, before the scale. Components of a type share their table. */
  private final double[][][] unscaled;

  Spends(Model model) {
    scales = model.components().stream().mapToDouble(Component::costScale).toArray();
    Map<ComponentType, double[][]> byType = new HashMap<>();
    model.types().forEach(type -> byType.put(type, table(type, model.stateCount())));
    unscaled =
        model.components().stream().map(each -> byType.get(each.type())).toArray(double[][][]::new);
  }

  private static double[][] table(ComponentType type, int states) {
    return IntStream.range(0, states)
        .mapToObj(state -> type.options(state).stream().mapToDouble(Option::spend).toArray())
        .toArray(double[][]::new);
  }

  double of(int component, int state, int option) {
    return scales[component] * unscaled[component][state][option];
  }
}
