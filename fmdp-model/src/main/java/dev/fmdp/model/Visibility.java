package dev.fmdp.model;

import dev.fmdp.internal.text.Names;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** What can be known of a type whose state is hidden: its inspections, and its evident states. */
public record Visibility(List<Inspection> inspections, Set<Integer> evident) {
  /** Copies both. */
  public Visibility {
    inspections = List.copyOf(inspections);
    evident = Collections.unmodifiableSet(new TreeSet<>(evident));
  }

  /** Refuses what contradicts a type's states or options. */
  void check(List<String> states, List<Option> options) {
    if (evident.stream().anyMatch(state -> state < 0 || state >= states.size())) {
      throw new InvalidInputException(
          "an evident state is not among the " + states.size() + " states");
    }
    Set<String> names =
        options.stream().map(Option::action).collect(Collectors.toCollection(HashSet::new));
    for (Inspection inspection : inspections) {
      String name = Names.quote(inspection.name());
      if (!names.add(inspection.name())) {
        throw new InvalidInputException(
            "the inspection " + name + " has the name of an action or of another inspection");
      }
      if (inspection.stateCount() != states.size()) {
        throw new InvalidInputException(
            "the inspection "
                + name
                + " has "
                + inspection.stateCount()
                + " states, not "
                + states.size());
      }
      for (int sure : evident) {
        for (int other = 0; other < states.size(); other++) {
          if (other != sure
              && inspection.chance(sure, other) + inspection.chance(other, sure) > 0) {
            throw new InvalidInputException(
                "the state %s is evident, so the inspection %s cannot confuse it with %s"
                    .formatted(
                        Names.quote(states.get(sure)), name, Names.quote(states.get(other))));
          }
        }
      }
    }
  }
}
