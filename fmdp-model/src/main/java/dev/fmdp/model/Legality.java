package dev.fmdp.model;

import dev.fmdp.internal.text.Names;
import dev.fmdp.internal.text.Words;
import java.math.BigDecimal;
import java.math.MathContext;

/** Which states a model has, and which actions each allows. */
final class Legality {
  /** Enough to show any excess over a budget, and too few to show the rounding of a sum. */
  private static final MathContext SPEND_DIGITS = new MathContext(12);

  private Legality() {}

  static void check(Model model, State state) {
    checkLength(model, "state", state.size());
    for (int k = 0, count = model.stateCount(); k < model.size(); k++) {
      if (state.get(k) < 0 || state.get(k) >= count) {
        throw new InvalidInputException(
            "component "
                + (k + 1)
                + " has state index "
                + state.get(k)
                + ", outside 0 to "
                + (count - 1));
      }
    }
  }

  /** Refuses an action that no epoch allows. */
  static void check(Model model, State state, Action action) {
    checkOptionsAndCapacity(model, state, action);
    Budget budget = model.budget();
    if (budget.isLimited() && model.pricing().spend(state, action) > budget.largestLimit()) {
      throw overBudget(
          model.pricing().spend(state, action),
          budget.constantFrom() == 0 ? "the budget" : "the largest budget",
          budget.largest());
    }
  }

  static void check(Model model, State state, Action action, int epoch) {
    checkOptionsAndCapacity(model, state, action);
    if (!fitsBudget(model, state, action, epoch)) {
      throw overBudget(
          model.pricing().spend(state, action),
          model.budget().constantFrom() == 0 ? "the budget" : "the budget of epoch " + epoch,
          model.budget().at(epoch));
    }
  }

  static boolean allows(Model model, State state, Action action, int epoch) {
    check(model, state);
    return action.size() == model.size()
        && firstWithoutOption(model, state, action) < 0
        && action.actingCount() <= model.capacity()
        && fitsBudget(model, state, action, epoch);
  }

  private static boolean fitsBudget(Model model, State state, Action action, int epoch) {
    Budget budget = model.budget();
    return !budget.isLimited() || budget.allows(model.pricing().spend(state, action), epoch);
  }

  private static InvalidInputException overBudget(double spend, String which, double budget) {
    double shown = new BigDecimal(spend).round(SPEND_DIGITS).doubleValue();
    return new InvalidInputException(
        "the action spends "
            + Words.amount(shown)
            + ", but "
            + which
            + " is "
            + Words.amount(budget));
  }

  /** Returns the first component whose state lacks the option chosen for it, or -1. */
  private static int firstWithoutOption(Model model, State state, Action action) {
    for (int k = 0; k < model.size(); k++) {
      if (action.get(k) < 0
          || (action.acts(k) && action.get(k) >= model.options(k, state.get(k)).size())) {
        return k;
      }
    }
    return -1;
  }

  private static void checkOptionsAndCapacity(Model model, State state, Action action) {
    check(model, state);
    checkLength(model, "action", action.size());
    int k = firstWithoutOption(model, state, action);
    if (k >= 0) {
      throw new InvalidInputException(
          "component "
              + (k + 1)
              + " has no option "
              + action.get(k)
              + " in state "
              + Names.quote(model.states().get(state.get(k))));
    }
    if (action.actingCount() > model.capacity()) {
      throw new InvalidInputException(
          action.actingCount() + " components act, but the capacity is " + model.capacity());
    }
  }

  private static void checkLength(Model model, String what, int length) {
    if (length != model.size()) {
      throw new InvalidInputException(
          "the "
              + what
              + " has "
              + length
              + " entries, but the model has "
              + model.size()
              + " components");
    }
  }
}
