package dev.fmdp.reports.plan;

import dev.fmdp.model.Action;
import dev.fmdp.model.EpochCost;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import java.util.List;
import java.util.Map;

/** Everything that the page and the work list show. */
public record PlanFacts(
    String title,
    Model model,
    State state,
    Action action,
    PlanCosts costs,
    List<String> budgetNotes,
    List<Factor> factors,
    List<String> notes,
    Map<Integer, String> remarks) {
  /** An expected cost, and the half-width of its 95% interval. */
  public record Amount(double mean, double halfWidth) {}

  /** How many times as fast a type wears with some neighbour, and the 95% interval of that. */
  public record Factor(String type, String neighbour, double value, double low, double high) {}

  String id(int component) {
    return model.components().get(component).id();
  }

  String condition(int component) {
    return model.states().get(state.get(component));
  }

  String work(int component) {
    return model.options(component, state.get(component)).get(action.get(component)).action();
  }

  double workCost(int component) {
    return model.optionCost(component, state.get(component), action.get(component));
  }

  double workSpend(int component) {
    return model.pricing().optionSpend(component, state.get(component), action.get(component));
  }

  EpochCost costNow() {
    return model.pricing().breakdown(state, action);
  }
}
