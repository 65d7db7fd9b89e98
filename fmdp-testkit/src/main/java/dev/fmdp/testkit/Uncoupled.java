package dev.fmdp.testkit;

import dev.fmdp.model.Component;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Degradation;
import dev.fmdp.model.Model;
import java.util.List;
import java.util.stream.IntStream;

/** Makes test models for solvers that do not handle what neighbours do to each other. */
final class Uncoupled {
  private Uncoupled() {}

  /**
   * Returns the model with no set-up cost, and with each component wearing as beside new ones, or
   * in a network as with no neighbours.
   */
  static Model of(Model model) {
    Model.Builder uncoupled = Model.builder(model.states()).terms(model.terms()).setupCost(0);
    List<String> ids = model.components().stream().map(Component::id).toList();
    for (int k = 0; model.terms().network() && k < model.size(); k++) {
      uncoupled.neighbours(
          ids.get(k),
          IntStream.of(model.neighbourhood().neighbours(k)).mapToObj(ids::get).toList());
    }
    for (Component each : model.components()) {
      ComponentType type = alone(each.type(), model.states());
      uncoupled.component(new Component(each.id(), type, each.costScale(), each.gapBefore()));
    }
    return uncoupled.build();
  }

  private static ComponentType alone(ComponentType type, List<String> states) {
    Degradation wear = type.degradation();
    int n = states.size();
    int stride = (int) Math.pow(n, wear.radius());
    int allNew = wear.countsNeighbours() ? n - 1 : wear.windowCount() - 1;
    int failedBesideNew = allNew - (n - 1) * stride;
    ComponentType.Builder alone =
        ComponentType.builder(type.name(), states).options(type.options());
    for (int state = 0; state < n && type.hasFinalCost(); state++) {
      alone.finalCost(states.get(state), type.finalCost(state));
    }
    return alone
        .degradation(
            Degradation.of(
                n,
                0,
                own -> {
                  int window = failedBesideNew + own[0] * stride;
                  return wear.row(wear.covers(window) ? window : allNew);
                }))
        .build();
  }
}
