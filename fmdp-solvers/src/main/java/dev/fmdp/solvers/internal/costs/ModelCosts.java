package dev.fmdp.solvers.internal.costs;

import dev.fmdp.model.Component;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Degradation;
import dev.fmdp.model.Feature;
import dev.fmdp.model.Model;
import dev.fmdp.model.SystemFailure;
import java.util.Collections;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The sizes of a model's costs, and which components they tie together. */
public final class ModelCosts {
  private ModelCosts() {}

  /** Returns the cost of every option of every component, with its cost scale applied. */
  public static DoubleStream ofOptions(Model model) {
    return model.components().stream().flatMapToDouble(ModelCosts::ofOptions);
  }

  private static DoubleStream ofOptions(Component component) {
    return component.type().options().stream()
        .mapToDouble(option -> component.costScale() * option.cost());
  }

  /** Returns a bound above the cost of every policy from every state. */
  public static double dearest(Model model) {
    return model.pricing().dearestEpoch() * model.objective().totalWeight()
        + dearestEnd(model) * model.objective().finalWeight();
  }

  /** Returns the most that the final costs can come to. */
  public static double dearestEnd(Model model) {
    return IntStream.range(0, model.size())
        .mapToDouble(
            k ->
                IntStream.range(0, model.stateCount())
                    .mapToDouble(state -> model.pricing().finalCost(k, state))
                    .max()
                    .orElseThrow())
        .sum();
  }

  /** Returns whether what is best for one component can depend on the others. */
  public static boolean interact(Model model) {
    return !Set.of(
            Feature.RING,
            Feature.INDEPENDENT,
            Feature.NETWORK,
            Feature.HORIZON,
            Feature.AVERAGE_COST)
        .containsAll(model.features());
  }

  /**
   * Returns whether some cost depends on all components at once, so that no local term holds it.
   */
  public static boolean hasWholeSystemTerm(Model model) {
    return !Collections.disjoint(
        model.features(), Set.of(Feature.SYSTEM_FAILURE, Feature.VISIT_COST));
  }

  /** Returns the least cost above 0 of anything in the model, or 0 if there is none. */
  public static double cheapest(Model model) {
    double failure = model.terms().systemFailure().map(SystemFailure::cost).orElse(0.0);
    return DoubleStream.concat(
            ofOptions(model),
            DoubleStream.of(model.pricing().setup(0, false), model.pricing().visitCost(), failure))
        .filter(cost -> cost > 0)
        .min()
        .orElse(0);
  }

  /**
   * Returns whether a component's place matters: only wear and set-ups tie it to its neighbours.
   */
  public static boolean tiesNeighbours(Model model) {
    return !Collections.disjoint(
        model.features(), Set.of(Feature.NEIGHBOUR_WEAR, Feature.SHARED_SETUP));
  }

  /** Returns whether any rule of a type's wear can end in this state. */
  public static boolean wearLeadsTo(ComponentType type, int state) {
    Degradation wear = type.degradation();
    return IntStream.range(0, wear.windowCount())
        .anyMatch(window -> wear.covers(window) && wear.probability(window, state) > 0);
  }
}
