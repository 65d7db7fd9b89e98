package dev.fmdp.solvers.internal.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Solves an {@link ActionProblem} exactly, by dynamic programming on its {@link FrontierGraph}.
 * With no limits that is a shortest path. Under limits, each node keeps the partial actions that no
 * other beats in value, crews and spend at once (Nemhauser and Ullmann, 1969).
 */
final class FrontierSearch {
  /** A partial action. Its value and spend include the set-ups of the groups that are complete. */
  private record Partial(
      @Nullable Partial before, int option, int crews, double spend, double value) {}

  private final ActionProblem problem;
  private final FrontierGraph graph;

  /**
   * By the crews used, the least spend so far in a merge. They are counted only if they can run
   * out.
   */
  private final double[] leastSpend;

  /** Takes a graph whose edges are listed. */
  FrontierSearch(ActionProblem problem, FrontierGraph graph) {
    this.problem = problem;
    this.graph = graph;
    leastSpend = new double[problem.capacity < problem.size() ? problem.capacity + 1 : 1];
  }

  /** Returns the best options with no limits, when each unit of spend costs {@code price} more. */
  int[] priced(double price) {
    int steps = graph.order.length;
    int nodes = graph.firstNode[steps + 1];
    double[] least = new double[nodes];
    Arrays.fill(least, 1, nodes, Double.POSITIVE_INFINITY);
    int[] before = new int[nodes];
    int[] by = new int[nodes];
    for (int step = 0, edge = 0; step < steps; step++) {
      double[] spends = problem.spends[graph.order[step]];
      for (int node = graph.firstNode[step]; node < graph.firstNode[step + 1]; node++) {
        for (int option = 0; option < spends.length; option++, edge++) {
          double setups = problem.setup * graph.completed[edge];
          double value =
              least[node] + graph.values[edge] + setups + price * (spends[option] + setups);
          int to = graph.targets[edge];
          if (value < least[to]) {
            least[to] = value;
            before[to] = node;
            by[to] = option;
          }
        }
      }
    }
    int[] chosen = new int[steps];
    for (int step = steps - 1, node = nodes - 1;
        step >= 0 && least[nodes - 1] + problem.visit < 0;
        step--, node = before[node]) {
      chosen[graph.order[step]] = by[node];
    }
    return chosen;
  }

  /**
   * Returns the best options within the limits, or nothing if that takes more than {@code allowed}
   * partial actions.
   */
  Optional<int[]> withinLimits(double allowed) {
    int steps = graph.order.length;

    Map<Integer, List<Partial>> layer = Map.of(0, List.of(new Partial(null, 0, 0, 0, 0)));
    double left = allowed;
    for (int step = 0, firstEdge = 0; step < steps; step++) {
      int options = problem.terms[graph.order[step]].length;
      Map<Integer, List<Partial>> next = new LinkedHashMap<>();
      for (Map.Entry<Integer, List<Partial>> node : layer.entrySet()) {
        left -= options * node.getValue().size();
        if (left < 0) {
          return Optional.empty();
        }
        for (int option = 0; option < options; option++) {
          int edge = firstEdge + (node.getKey() - graph.firstNode[step]) * options + option;
          List<Partial> kept =
              merged(
                  next.getOrDefault(graph.targets[edge], List.of()),
                  node.getValue(),
                  graph.order[step],
                  option,
                  edge);
          if (!kept.isEmpty()) {
            next.put(graph.targets[edge], kept);
          }
        }
      }
      firstEdge += options * (graph.firstNode[step + 1] - graph.firstNode[step]);
      layer = next;
    }
    int[] chosen = new int[steps];
    Partial best =
        layer.values().stream()
            .map(last -> last.get(0))
            .findFirst()
            .filter(each -> each.value + problem.visit < 0)
            .orElse(null);
    for (int step = steps - 1; step >= 0 && best != null; step--, best = best.before) {
      chosen[graph.order[step]] = best.option;
    }
    return Optional.of(chosen);
  }

  /**
   * Takes some partial actions along an edge, and merges them with those known at its end. Every
   * list has the cheapest first, and leaves out those that an earlier one beats.
   */
  private List<Partial> merged(
      List<Partial> known, List<Partial> from, int candidate, int option, int edge) {
    double setups = problem.setup * graph.completed[edge];
    double spend =
        problem.limit < Double.POSITIVE_INFINITY ? problem.spends[candidate][option] + setups : 0;
    int crews = problem.capacity < problem.size() && option > 0 ? 1 : 0;
    Arrays.fill(leastSpend, Double.POSITIVE_INFINITY);
    List<Partial> kept = new ArrayList<>(known.size() + from.size());
    for (int i = 0, j = 0; i < known.size() || j < from.size(); ) {
      double value =
          j < from.size()
              ? from.get(j).value + graph.values[edge] + setups
              : Double.POSITIVE_INFINITY;
      if (i < known.size() && known.get(i).value <= value) {
        Partial partial = known.get(i++);
        if (admits(partial.crews, partial.spend)) {
          kept.add(partial);
        }
      } else {
        Partial partial = from.get(j++);
        if (admits(partial.crews + crews, partial.spend + spend)) {
          kept.add(
              new Partial(partial, option, partial.crews + crews, partial.spend + spend, value));
        }
      }
    }
    return kept;
  }

  /**
   * Returns whether the next partial action of a merge is within the limits and unbeaten, and notes
   * it.
   */
  private boolean admits(int crews, double spend) {
    if (crews > problem.capacity
        || spend > problem.limit - problem.visit
        || spend >= leastSpend[crews]) {
      return false;
    }
    for (int more = crews; more < leastSpend.length && spend < leastSpend[more]; more++) {
      leastSpend[more] = spend;
    }
    return true;
  }
}
