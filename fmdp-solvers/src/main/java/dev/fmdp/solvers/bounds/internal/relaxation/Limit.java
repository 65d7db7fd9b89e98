package dev.fmdp.solvers.bounds.internal.relaxation;

import dev.fmdp.model.Component;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * A limit on each epoch's action, which the bound prices instead of keeping. Use is measured in
 * typical actions, so that a step of one temperature means as much for every price.
 *
 * @param perAction what each action uses
 * @param perSpend what each unit of spend uses
 * @param amount the most that may be used, by epoch
 */
public record Limit(double perAction, double perSpend, IntToDoubleFunction amount) {
  /** Returns the limits of a system that can bind. */
  static List<Limit> of(Scope scope) {
    Model model = scope.model();
    List<Limit> limits = new ArrayList<>();
    if (scope.capacity() < model.size()) {
      limits.add(new Limit(1, 0, epoch -> scope.capacity()));
    }
    if (scope.whole().budget().isLimited()) {
      double unit = typicalSpend(scope.whole());
      limits.add(
          new Limit(
              0,
              1 / unit,
              epoch ->
                  scope.share()
                      * forWork(scope.whole(), scope.whole().budget().limit(epoch))
                      / unit));
    }
    return limits;
  }

  /** An epoch with any work pays the visit first. */
  static double forWork(Model model, double limit) {
    return Math.max(0, limit - model.pricing().visitCost());
  }

  private static double typicalSpend(Model model) {
    double scale =
        model.components().stream().mapToDouble(Component::costScale).average().orElseThrow();
    double spend =
        model.types().stream()
            .flatMap(type -> type.options().stream())
            .filter(Option::acts)
            .mapToDouble(Option::spend)
            .average()
            .orElse(0);
    double typical = scale * spend + model.setupCost();
    return typical > 0 ? typical : 1;
  }
}
