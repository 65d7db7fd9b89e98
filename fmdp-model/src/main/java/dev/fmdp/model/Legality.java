package dev.fmdp.model;

import dev.fmdp.internal.text.Names;

/** Which states a model has, and which actions each allows. */
final class Legality {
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

  static void check(Model model, State state, Action action) {
    check(model, state);
    checkLength(model, "action", action.size());
    for (int k = 0; k < model.size(); k++) {
      if (action.get(k) < 0
          || (action.acts(k) && action.get(k) >= model.options(k, state.get(k)).size())) {
        throw new InvalidInputException(
            "component "
                + (k + 1)
                + " has no option "
                + action.get(k)
                + " in state "
                + Names.quote(model.states().get(state.get(k))));
      }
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
