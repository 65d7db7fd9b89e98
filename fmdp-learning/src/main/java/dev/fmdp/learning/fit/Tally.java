package dev.fmdp.learning.fit;

import dev.fmdp.learning.estimate.WindowCounts;
import dev.fmdp.model.Option;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** One type's steps, with those that are alike counted together. */
final class Tally {
  /** Steps that are alike; {@code late} of them are in the rounds held out for scoring. */
  static final class Case {
    final Option option;
    final int[] window;
    final int next;
    long count;
    long late;

    Case(Option option, int[] window, int next) {
      this.option = option;
      this.window = window;
      this.next = next;
    }

    boolean isCertain() {
      return window[window.length / 2] != WindowCounts.UNKNOWN;
    }
  }

  final int stateCount;
  final int maxRadius;
  private final IdentityHashMap<Option, Map<Long, Case>> byOption = new IdentityHashMap<>();
  private final List<Case> cases = new ArrayList<>();

  Tally(int stateCount, int maxRadius) {
    this.stateCount = stateCount;
    this.maxRadius = maxRadius;
  }

  void add(Option option, int[] window, int next, boolean late) {
    // Places beyond the first unknown neighbour are never looked at, so they do not tell steps
    // apart.
    long key = (stateCount + 1L) * (next + 1) + window[maxRadius] + 1;
    for (int offset = 1; offset <= maxRadius; offset++) {
      int before = window[maxRadius - offset];
      int after = window[maxRadius + offset];
      if (before == WindowCounts.UNKNOWN || after == WindowCounts.UNKNOWN) {
        break;
      }
      key = (key * (stateCount + 1) + before + 1) * (stateCount + 1) + after + 1;
    }
    Map<Long, Case> alike = byOption.computeIfAbsent(option, unseen -> new HashMap<>());
    Case found = alike.get(key);
    if (found == null) {
      found = new Case(option, window.clone(), next);
      alike.put(key, found);
      cases.add(found);
    }
    found.count++;
    found.late += late ? 1 : 0;
  }

  List<Case> cases() {
    return cases;
  }

  long uses(Option option) {
    return byOption.getOrDefault(option, Map.of()).values().stream()
        .mapToLong(step -> step.count)
        .sum();
  }

  /** Returns the counts of the steps whose own state after the action is certain. */
  WindowCounts certainCounts(ToDoubleFunction<Case> weight) {
    WindowCounts counts = WindowCounts.of(stateCount, maxRadius);
    cases.stream()
        .filter(Case::isCertain)
        .forEach(step -> counts.add(step.window, step.next, weight.applyAsDouble(step)));
    return counts;
  }
}
