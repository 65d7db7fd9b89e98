package dev.fmdp.solvers.internal;

import dev.fmdp.model.Component;
import dev.fmdp.model.Model;
import java.util.stream.DoubleStream;

/** The sizes of a model's costs. */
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
}
