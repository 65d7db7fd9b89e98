package dev.fmdp.reports.plan;

import dev.fmdp.model.Model;
import dev.fmdp.reports.output.Numbers;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Queue;

/** The part of a network that is drawn: all of it, or its first groups with what they adjoin. */
final class NetworkExcerpt {
  /** With more, the dots are too small to tell apart, and the layout is slow. */
  private static final int MOST_IN_FULL = 1500;

  /** An excerpt is in pieces, which need more room. */
  private static final int MOST_IN_PART = 500;

  private final PlanFacts plan;
  private final List<List<Integer>> groups;
  private final BitSet shown = new BitSet();
  private int taken;

  NetworkExcerpt(PlanFacts plan) {
    this.plan = plan;
    groups = plan.model().runs(plan.action());
    if (isWhole()) {
      shown.set(0, plan.model().size());
    }
    while (!isWhole() && taken < groups.size() && shown.cardinality() < MOST_IN_PART) {
      take(groups.get(taken++).get(0));
    }
  }

  /** Goes breadth first, so that what is shown of a huge group is connected. */
  private void take(int first) {
    Model model = plan.model();
    Queue<Integer> members = new ArrayDeque<>(List.of(first));
    shown.set(first);
    while (!members.isEmpty() && shown.cardinality() < 2 * MOST_IN_PART) {
      for (int other : model.neighbourhood().linked(members.remove())) {
        if (!shown.get(other) && plan.action().acts(other)) {
          members.add(other);
        }
        shown.set(other);
      }
    }
  }

  boolean isWhole() {
    return plan.model().size() <= MOST_IN_FULL;
  }

  int[] components() {
    return shown.stream().toArray();
  }

  /** Returns those shown that are linked with a component. */
  int[] linked(int component) {
    return Arrays.stream(plan.model().neighbourhood().linked(component))
        .filter(shown::get)
        .toArray();
  }

  /** Returns what is shown of each group, in the order of the work list, from its first. */
  List<List<Integer>> groups() {
    return groups.stream()
        .limit(isWhole() ? groups.size() : taken)
        .map(group -> group.stream().filter(shown::get).toList())
        .toList();
  }

  /** Says what is left out. */
  String caveat() {
    if (isWhole()) {
      return "";
    }
    String why = "The network is too large to draw whole";
    if (groups.isEmpty()) {
      return why + ", and there is no work to show.";
    }
    return why
        + ", so this shows "
        + (taken == groups.size() ? "only the " : "the first " + Numbers.fixed(taken, 0) + " of ")
        + Numbers.count(groups.size(), "group")
        + ", with the components next to the work"
        + (groups.get(taken - 1).stream().allMatch(shown::get)
            ? ". "
            : "; the last is cut short. ");
  }
}
