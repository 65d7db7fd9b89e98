package dev.fmdp.learning.fit;

import dev.fmdp.learning.estimate.WindowCounts;
import dev.fmdp.model.Option;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * The sufficient statistics of one type: its transitions, counted by option, window and next state.
 */
final class TransitionCounts {
  /** Identical transitions; {@code heldOut} of them are in the rounds kept for scoring. */
  static final class Group {
    final Option option;
    final int[] window;
    final int next;
    long count;
    long heldOut;

    Group(Option option, int[] window, int next) {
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
  private final IdentityHashMap<Option, Map<Long, Group>> byOption = new IdentityHashMap<>();
  private final List<Group> groups = new ArrayList<>();

  TransitionCounts(int stateCount, int maxRadius) {
    this.stateCount = stateCount;
    this.maxRadius = maxRadius;
  }

  void add(Option option, int[] window, int next, boolean heldOut) {
    // The key has the states as digits in base N + 1. It stops at the first unknown neighbour, as
    // no estimate looks beyond one.
    long key = (stateCount + 1L) * (next + 1) + window[maxRadius] + 1;
    for (int offset = 1; offset <= maxRadius; offset++) {
      int before = window[maxRadius - offset];
      int after = window[maxRadius + offset];
      if (before == WindowCounts.UNKNOWN || after == WindowCounts.UNKNOWN) {
        break;
      }
      key = (key * (stateCount + 1) + before + 1) * (stateCount + 1) + after + 1;
    }
    Map<Long, Group> alike = byOption.computeIfAbsent(option, unseen -> new HashMap<>());
    Group found = alike.get(key);
    if (found == null) {
      found = new Group(option, window.clone(), next);
      alike.put(key, found);
      groups.add(found);
    }
    found.count++;
    found.heldOut += heldOut ? 1 : 0;
  }

  List<Group> groups() {
    return groups;
  }

  long uses(Option option) {
    return byOption.getOrDefault(option, Map.of()).values().stream()
        .mapToLong(group -> group.count)
        .sum();
  }

  /** Returns the counts of the transitions whose own state after the action is certain. */
  WindowCounts certainCounts(ToDoubleFunction<Group> weight) {
    WindowCounts counts = WindowCounts.of(stateCount, maxRadius);
    groups.stream()
        .filter(Group::isCertain)
        .forEach(group -> counts.add(group.window, group.next, weight.applyAsDouble(group)));
    return counts;
  }
}
