package dev.fmdp.solvers.rules.internal;

import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * When a threshold rule makes a visit at all: once {@code count} components are at or below a
 * state. Waiting shares a visit's cost among more work (opportunistic maintenance), and spends
 * spare components.
 *
 * @param level the state's number, 1 the worst
 * @param count how many it takes
 */
record Trigger(int level, int count) {
  private static final int[] FAILURES_TO_WAIT_FOR = {2, 4, 8};

  /** Returns the trigger of a rule that never waits. */
  static Trigger always(int threshold) {
    return new Trigger(threshold, 1);
  }

  /** Returns the triggers worth trying with a threshold, the one that never waits first. */
  static List<Trigger> candidates(Model model, int threshold) {
    List<Trigger> triggers = new ArrayList<>(List.of(always(threshold)));
    int spare = model.terms().systemFailure().map(each -> model.size() - each.needs()).orElse(0);
    if (model.pricing().visitCost() > 0 || spare > 0) {
      IntStream.range(1, threshold).forEach(level -> triggers.add(new Trigger(level, 1)));
      IntStream.concat(IntStream.of(FAILURES_TO_WAIT_FOR), IntStream.of(spare / 2, spare))
          .filter(count -> count > 1 && count <= model.size())
          .distinct()
          .forEach(count -> triggers.add(new Trigger(1, count)));
    }
    return triggers;
  }

  boolean firesIn(State state) {
    int found = 0;
    for (int k = 0; k < state.size() && found < count; k++) {
      found += state.get(k) < level ? 1 : 0;
    }
    return found >= count;
  }
}
