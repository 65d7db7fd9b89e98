package dev.fmdp.model;

import dev.fmdp.internal.text.Names;
import java.util.ArrayList;
import java.util.List;

/** Collects the options of one type, and gives every state its {@code none}. */
final class OptionSet {
  private final List<String> states;
  private final List<Option> given = new ArrayList<>();

  OptionSet(List<String> states) {
    this.states = states;
  }

  void add(Option option) {
    if (option.outcome().length != states.size()) {
      throw new InvalidInputException(
          "the outcome of " + option + " needs " + states.size() + " probabilities");
    }
    if (given.stream()
        .anyMatch(
            other -> other.state() == option.state() && other.action().equals(option.action()))) {
      throw new InvalidInputException(
          "the state "
              + Names.quote(states.get(option.state()))
              + " has the action "
              + Names.quote(option.action())
              + " twice");
    }
    given.add(option);
  }

  /** Returns each state's options, {@code none} first and the rest in the order given. */
  List<List<Option>> byState() {
    List<List<Option>> result = new ArrayList<>();
    for (int state = 0; state < states.size(); state++) {
      List<Option> options =
          new ArrayList<>(List.of(Option.staying(states.size(), state, Option.NONE, 0)));
      for (Option option : given) {
        if (option.state() == state && option.acts()) {
          options.add(option);
        } else if (option.state() == state) {
          options.set(0, option);
        }
      }
      result.add(List.copyOf(options));
    }
    return List.copyOf(result);
  }
}
