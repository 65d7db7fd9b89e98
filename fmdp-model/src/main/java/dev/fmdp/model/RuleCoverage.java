package dev.fmdp.model;

import dev.fmdp.internal.text.Names;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Checks that every window that the options can lead to has a degradation rule. */
final class RuleCoverage {
  /** A window with no rule; it names the type so that a file's reader can point at it. */
  static final class MissingRule extends InvalidInputException {
    private static final long serialVersionUID = 1L;
    final String type;

    MissingRule(String type, String message) {
      super(message);
      this.type = type;
    }
  }

  private RuleCoverage() {}

  static void check(Model model) {
    Set<ComponentType> partial =
        model.types().stream()
            .filter(type -> !type.degradation().coversAll())
            .collect(Collectors.toSet());
    if (model.terms().network()) {
      checkCounts(model, partial);
      return;
    }
    // Windows with the same types in the same places need only one check.
    Set<List<Optional<ComponentType>>> checked = new HashSet<>();
    for (int k = 0; k < model.size(); k++) {
      if (partial.contains(model.type(k))) {
        int centre = k;
        int radius = model.type(k).radius();
        int[] places =
            IntStream.rangeClosed(-radius, radius)
                .map(offset -> model.neighbour(centre, offset))
                .toArray();
        if (checked.add(
            Arrays.stream(places)
                .mapToObj(
                    place ->
                        place < 0
                            ? Optional.<ComponentType>empty()
                            : Optional.of(model.type(place)))
                .toList())) {
          visit(model, places, 0, 0);
        }
      }
    }
  }

  /** Follows the windows that each further neighbour can lead to. */
  private static void checkCounts(Model model, Set<ComponentType> partial) {
    Set<List<ComponentType>> checked = new HashSet<>();
    for (int k = 0; k < model.size(); k++) {
      ComponentType type = model.type(k);
      List<ComponentType> star =
          IntStream.concat(IntStream.of(k), Arrays.stream(model.neighbourhood().neighbours(k)))
              .mapToObj(model::type)
              .toList();
      if (!partial.contains(type) || !checked.add(star)) {
        continue;
      }
      Degradation wear = type.degradation();
      int[] windows = type.statesAfterAction();
      for (ComponentType neighbour : star.subList(1, star.size())) {
        int[] states = neighbour.statesAfterAction();
        windows =
            Arrays.stream(windows)
                .flatMap(
                    window -> Arrays.stream(states).map(state -> wear.withNeighbour(window, state)))
                .distinct()
                .toArray();
      }
      for (int window : windows) {
        if (!wear.covers(window)) {
          int n = model.stateCount();
          throw missing(
              model,
              k,
              "the state "
                  + Names.quote(model.states().get(window % n))
                  + wear.countRules()
                      .map(rules -> " with the neighbours " + rules.describe(window / n))
                      .orElse(""));
        }
      }
    }
  }

  private static MissingRule missing(Model model, int component, String window) {
    String type = model.type(component).name();
    return new MissingRule(
        type,
        "the type "
            + Names.quote(type)
            + " has no rule for "
            + window
            + ", which can occur at component "
            + Names.quote(model.components().get(component).id()));
  }

  /**
   * Tries every state that each place of a window can hold; {@code prefix} indexes those so far.
   */
  private static void visit(Model model, int[] places, int place, int prefix) {
    int n = model.stateCount();
    if (place == places.length) {
      int centre = places[places.length / 2];
      ComponentType type = model.type(centre);
      if (!type.degradation().covers(prefix)) {
        throw missing(
            model,
            centre,
            "the window "
                + Arrays.stream(type.degradation().window(prefix))
                    .mapToObj(model.states()::get)
                    .toList());
      }
    } else if (places[place] < 0) {
      visit(model, places, place + 1, prefix * n + n - 1);
    } else if (place >= model.size() && model.layout() == Layout.RING) {
      // A short ring repeats a component, which then has the state it had one lap before.
      visit(
          model,
          places,
          place + 1,
          prefix * n + prefix / (int) Math.pow(n, model.size() - 1.0) % n);
    } else {
      for (int state : model.type(places[place]).statesAfterAction()) {
        visit(model, places, place + 1, prefix * n + state);
      }
    }
  }
}
