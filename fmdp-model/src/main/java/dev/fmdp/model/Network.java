package dev.fmdp.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The links of a network, and the connected groups that an action makes of them. Immutable. */
final class Network {
  /** By component, those whose states affect its wear, in the order given. */
  private final int[][] neighbours;

  /** By component, those that it is linked with either way, in rising order. */
  private final int[][] linked;

  Network(int[][] neighbours) {
    this.neighbours = neighbours;
    int[] degree = new int[neighbours.length];
    for (int k = 0; k < degree.length; k++) {
      degree[k] += neighbours[k].length;
      for (int other : neighbours[k]) {
        degree[other]++;
      }
    }
    linked = Arrays.stream(degree).mapToObj(int[]::new).toArray(int[][]::new);
    for (int k = 0; k < degree.length; k++) {
      for (int other : neighbours[k]) {
        linked[k][--degree[k]] = other;
        linked[other][--degree[other]] = k;
      }
    }
    Arrays.setAll(linked, k -> Arrays.stream(linked[k]).sorted().distinct().toArray());
  }

  int[] neighbours(int component) {
    return neighbours[component];
  }

  int[] linked(int component) {
    return linked[component];
  }

  boolean hasLinks() {
    return Arrays.stream(neighbours).anyMatch(each -> each.length > 0);
  }

  /** Returns the connected groups of acting components, each in rising order. */
  List<List<Integer>> groups(Action action) {
    List<List<Integer>> groups = new ArrayList<>();
    boolean[] seen = new boolean[linked.length];
    int[] members = new int[action.actingCount()];
    for (int k = 0; k < seen.length; k++) {
      if (action.acts(k) && !seen[k]) {
        int size = collect(action, k, seen, members);
        groups.add(Arrays.stream(members, 0, size).sorted().boxed().toList());
      }
    }
    return List.copyOf(groups);
  }

  /** Counts the groups without listing them, as every simulated epoch does. */
  int groupCount(Action action) {
    int count = 0;
    boolean[] seen = new boolean[linked.length];
    int[] members = new int[action.actingCount()];
    for (int k = 0; k < seen.length; k++) {
      if (action.acts(k) && !seen[k]) {
        collect(action, k, seen, members);
        count++;
      }
    }
    return count;
  }

  /** Fills {@code members} with the group of {@code first}, breadth first, and returns its size. */
  private int collect(Action action, int first, boolean[] seen, int[] members) {
    int size = 0;
    members[size++] = first;
    seen[first] = true;
    for (int next = 0; next < size; next++) {
      for (int other : linked[members[next]]) {
        if (!seen[other] && action.acts(other)) {
          seen[other] = true;
          members[size++] = other;
        }
      }
    }
    return size;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Network that && Arrays.deepEquals(neighbours, that.neighbours);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(neighbours);
  }
}
