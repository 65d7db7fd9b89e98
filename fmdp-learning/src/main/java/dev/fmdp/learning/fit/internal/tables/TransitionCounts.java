package dev.fmdp.learning.fit.internal.tables;

import dev.fmdp.learning.estimate.WindowCounts;
import dev.fmdp.learning.log.VisitPair;
import dev.fmdp.model.Option;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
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
    final int epochs;
    long count;
    long heldOut;

    Group(Option option, int[] window, int next, int epochs) {
      this.epochs = epochs;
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

  /** The pairs that skip a round, which take no part until the radius is chosen. */
  private final Map<Longer, Group> longer = new LinkedHashMap<>();

  private record Longer(Option option, long key, int epochs) {}

  TransitionCounts(int stateCount, int maxRadius) {
    this.stateCount = stateCount;
    this.maxRadius = maxRadius;
  }

  void add(VisitPair pair, int[] window, boolean heldOut) {
    Option option = pair.option();
    int next = pair.next();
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
    if (Math.round(pair.gap()) > 1) {
      int epochs = (int) Math.round(pair.duration());
      longer.computeIfAbsent(
              new Longer(option, key, epochs),
              unseen -> new Group(option, window.clone(), next, epochs))
          .count++;
      return;
    }
    Map<Long, Group> alike = byOption.computeIfAbsent(option, unseen -> new HashMap<>());
    Group found = alike.get(key);
    if (found == null) {
      found = new Group(option, window.clone(), next, 1);
      alike.put(key, found);
      groups.add(found);
    }
    found.count++;
    found.heldOut += heldOut ? 1 : 0;
  }

  List<Group> groups() {
    return groups;
  }

  Collection<Group> longer() {
    return longer.values();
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
