package dev.fmdp.learning.learners;

import dev.fmdp.learning.LearnRequest;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.Setting;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Says when the data have changed enough to plan again: when the uses of some option of some type
 * have grown by a factor. The number of plans then grows as the logarithm of the epochs.
 */
final class ReplanRule {
  static final Setting<Double> GROWTH =
      Setting.ofDouble(
          "replanGrowth",
          2,
          1,
          1000,
          "plan again when the uses of an option have grown by this factor; 1 is every epoch");

  /** The uses of one option, in all and when the last plan was made. */
  private static final class Uses {
    double now;
    double planned;
  }

  private final double growth;
  private final Uses[][][] uses;
  private final List<Uses> all = new ArrayList<>();
  private boolean due = true;

  ReplanRule(LearnRequest request) {
    growth = request.settings().get(GROWTH);
    Model system = request.blueprint().assumed();
    Map<String, Uses[][]> byType = new HashMap<>();
    uses = new Uses[system.size()][][];
    for (int k = 0; k < uses.length; k++) {
      ComponentType type = system.type(k);
      uses[k] = byType.computeIfAbsent(type.name(), name -> unused(type, system.stateCount()));
    }
  }

  private Uses[][] unused(ComponentType type, int stateCount) {
    Uses[][] byState = new Uses[stateCount][];
    for (int state = 0; state < stateCount; state++) {
      byState[state] =
          Stream.generate(Uses::new).limit(type.options(state).size()).toArray(Uses[]::new);
      Collections.addAll(all, byState[state]);
    }
    return byState;
  }

  void used(int component, int state, int option, double weight) {
    Uses count = uses[component][state][option];
    count.now += weight;
    due |= count.now >= growth * count.planned;
  }

  /** Asks for a new plan whatever the counts, as when a radius has changed. */
  void force() {
    due = true;
  }

  boolean due() {
    return due;
  }

  void planned() {
    all.forEach(count -> count.planned = count.now);
    due = false;
  }
}
