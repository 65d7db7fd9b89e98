package dev.fmdp.solvers.internal.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Solves an {@link ActionProblem} exactly, by dynamic programming along a path decomposition. The
 * candidates are decided depth first. The <em>frontier</em> is those that are decided and still
 * have an undecided neighbour, and a partial action matters only through their options and which of
 * them are already in one group. Work is exponential in the frontier, which is small on trees and
 * on small pieces.
 */
final class FrontierSearch {
  /** A frontier is packed into a long: four bits for each option, and four for its group. */
  private static final int WIDEST = 8;

  private static final int MOST_OPTIONS = 16;

  /** A partial action. Its value and spend include the set-ups of the groups that are complete. */
  private record Partial(
      @Nullable Partial before, int option, int crews, double spend, double value) {}

  /**
   * Where an option leads from a frontier, its value, and the set-ups of the groups that it
   * completes.
   */
  private record Move(long key, double value, double setups) {}

  private record Edge(int from, int to, int candidate, int option, Move move) {}

  private final ActionProblem problem;
  private final int[] order;

  /** By step, the frontier before it. */
  private final int[][] frontiers;

  private double work;

  /**
   * With no limits: every step from a frontier to the next, in order. It is listed once, and
   * searched at each price.
   */
  private final List<Edge> edges = new ArrayList<>();

  private int nodes = 1;

  // Room for one move.
  private final int[] options = new int[WIDEST + 1];
  private final int[] groups = new int[WIDEST + 1];
  private final int[] renumbered = new int[WIDEST + 2];

  FrontierSearch(ActionProblem problem) {
    this.problem = problem;
    order = depthFirst(problem);
    frontiers = new int[order.length + 1][];
    frontiers[0] = new int[0];
    int[] undecided = Arrays.stream(problem.linked).mapToInt(each -> each.length).toArray();
    for (int step = 0; step < order.length && work < Double.POSITIVE_INFINITY; step++) {
      int next = order[step];
      for (int other : problem.linked[next]) {
        undecided[other]--;
      }
      int[] frontier = new int[frontiers[step].length + 1];
      int kept = 0;
      double cases = 1;
      for (int place = 0; place < frontier.length; place++) {
        int member = place < frontiers[step].length ? frontiers[step][place] : next;
        cases *= problem.terms[member].length;
        if (undecided[member] > 0) {
          frontier[kept++] = member;
        }
      }
      frontiers[step + 1] = Arrays.copyOf(frontier, kept);
      work +=
          kept > WIDEST || problem.terms[next].length > MOST_OPTIONS
              ? Double.POSITIVE_INFINITY
              : cases;
    }
  }

  private static int[] depthFirst(ActionProblem problem) {
    int[] order = new int[problem.size()];
    int[] stack = new int[problem.size()];
    boolean[] seen = new boolean[problem.size()];
    for (int root = 0, count = 0; root < order.length; root++) {
      int height = 0;
      if (!seen[root]) {
        seen[root] = true;
        stack[height++] = root;
      }
      while (height > 0) {
        int next = stack[--height];
        order[count++] = next;
        for (int other : problem.linked[next]) {
          if (!seen[other]) {
            seen[other] = true;
            stack[height++] = other;
          }
        }
      }
    }
    return order;
  }

  /** Returns about how many partial actions a search with no limits makes. */
  double work() {
    return work;
  }

  /**
   * Returns the best options, within the problem's limits if it is {@code limited}; or nothing if
   * that takes more than {@code allowed} partial actions.
   */
  Optional<int[]> solve(boolean limited, double allowed) {
    if (work > allowed) {
      return Optional.empty();
    }
    return limited
        ? withinLimits(allowed)
        : listEdges(allowed) ? Optional.of(priced(0)) : Optional.empty();
  }

  private boolean listEdges(double allowed) {
    Map<Long, Integer> layer = Map.of(0L, 0);
    for (int step = 0; step < order.length && edges.size() <= allowed; step++) {
      Map<Long, Integer> next = new LinkedHashMap<>();
      for (Map.Entry<Long, Integer> entry : layer.entrySet()) {
        for (int option = 0; option < problem.terms[order[step]].length; option++) {
          Move move = move(step, entry.getKey(), option);
          Integer known = next.putIfAbsent(move.key, nodes);
          edges.add(
              new Edge(
                  entry.getValue(), known == null ? nodes++ : known, order[step], option, move));
        }
      }
      layer = next;
    }
    return edges.size() <= allowed;
  }

  /**
   * Returns the best options with no limits, when each unit of spend costs {@code price} more. It
   * needs an unlimited {@link #solve} first.
   */
  int[] priced(double price) {
    double[] least = new double[nodes];
    @Nullable Edge[] by = new Edge[nodes];
    for (Edge edge : edges) {
      double setups = edge.move.setups;
      double value =
          least[edge.from]
              + edge.move.value
              + setups
              + price * (problem.spends[edge.candidate][edge.option] + setups);
      if (by[edge.to] == null || value < least[edge.to]) {
        least[edge.to] = value;
        by[edge.to] = edge;
      }
    }
    int[] chosen = new int[order.length];
    for (Edge edge = least[nodes - 1] + problem.visit < 0 ? by[nodes - 1] : null;
        edge != null;
        edge = by[edge.from]) {
      chosen[edge.candidate] = edge.option;
    }
    return chosen;
  }

  private Optional<int[]> withinLimits(double allowed) {
    int capacity = problem.capacity < problem.size() ? problem.capacity : -1;
    double limit = problem.limit - problem.visit;
    Map<Long, List<Partial>> layer = Map.of(0L, List.of(new Partial(null, 0, 0, 0, 0)));
    double left = allowed;
    for (int step = 0; step < order.length; step++) {
      Map<Long, List<Partial>> next = new LinkedHashMap<>();
      for (Map.Entry<Long, List<Partial>> entry : layer.entrySet()) {
        for (int option = 0; option < problem.terms[order[step]].length; option++) {
          extend(step, entry.getKey(), entry.getValue(), option, capacity, limit, next);
          left -= entry.getValue().size();
        }
      }
      if (left < 0) {
        return Optional.empty();
      }
      next.replaceAll((key, partials) -> undominated(partials, capacity));
      layer = next;
    }
    int[] chosen = new int[order.length];
    Partial best =
        layer.getOrDefault(0L, List.of()).stream()
            .findFirst()
            .filter(each -> each.value + problem.visit < 0)
            .orElse(null);
    for (int step = order.length - 1; step >= 0 && best != null; step--, best = best.before) {
      chosen[order[step]] = best.option;
    }
    return Optional.of(chosen);
  }

  private Move move(int step, long key, int option) {
    int candidate = order[step];
    int[] frontier = frontiers[step];
    int fresh = WIDEST + 1;
    options[frontier.length] = option;
    groups[frontier.length] = option > 0 && problem.setup > 0 ? fresh : 0;
    double value = problem.terms[candidate][option];
    int joined = 0;
    for (int place = 0; place < frontier.length; place++) {
      options[place] = (int) (key >>> (8 * place)) & 15;
      groups[place] = (int) (key >>> (8 * place + 4)) & 15;
      int slot =
          option > 0 && options[place] > 0
              ? Arrays.binarySearch(problem.linked[candidate], frontier[place])
              : -1;
      if (slot >= 0) {
        value += problem.pairTerm(candidate, slot, option, options[place]);
        joined |= 1 << groups[place];
      }
    }
    // Groups are renumbered in order of appearance, so that like frontiers have one key.
    int[] kept = frontiers[step + 1];
    Arrays.fill(renumbered, 0);
    int open = 0;
    int present = 0;
    long nextKey = 0;
    for (int place = 0, to = 0; place <= frontier.length; place++) {
      int group = groups[place] > 0 && (joined >> groups[place] & 1) != 0 ? fresh : groups[place];
      present |= 1 << group;
      if (to < kept.length && kept[to] == (place < frontier.length ? frontier[place] : candidate)) {
        if (group > 0 && renumbered[group] == 0) {
          renumbered[group] = ++open;
        }
        nextKey |= (long) (options[place] | renumbered[group] << 4) << (8 * to++);
      }
    }
    return new Move(nextKey, value, problem.setup * (Integer.bitCount(present >> 1) - open));
  }

  /** Crews are counted only if {@code capacity} is not negative, and spend only under a limit. */
  private void extend(
      int step,
      long key,
      List<Partial> partials,
      int option,
      int capacity,
      double limit,
      Map<Long, List<Partial>> next) {
    Move move = move(step, key, option);
    double spend =
        limit < Double.POSITIVE_INFINITY ? problem.spends[order[step]][option] + move.setups : 0;
    int crews = capacity >= 0 && option > 0 ? 1 : 0;
    for (Partial partial : partials) {
      if (partial.crews + crews <= Math.max(0, capacity) && partial.spend + spend <= limit) {
        next.computeIfAbsent(move.key, unseen -> new ArrayList<>())
            .add(
                new Partial(
                    partial,
                    option,
                    partial.crews + crews,
                    partial.spend + spend,
                    partial.value + move.value + move.setups));
      }
    }
  }

  /** Returns, the cheapest first, those that no other beats in value, crews and spend at once. */
  private static List<Partial> undominated(List<Partial> partials, int capacity) {
    if (partials.size() == 1) {
      return partials;
    }
    partials.sort(Comparator.comparingDouble(Partial::value));
    double[] leastSpend = new double[Math.max(0, capacity) + 1];
    Arrays.fill(leastSpend, Double.POSITIVE_INFINITY);
    List<Partial> kept = new ArrayList<>();
    for (Partial partial : partials) {
      if (partial.spend < leastSpend[partial.crews]) {
        kept.add(partial);
        for (int crews = partial.crews;
            crews < leastSpend.length && partial.spend < leastSpend[crews];
            crews++) {
          leastSpend[crews] = partial.spend;
        }
      }
    }
    return kept;
  }
}
