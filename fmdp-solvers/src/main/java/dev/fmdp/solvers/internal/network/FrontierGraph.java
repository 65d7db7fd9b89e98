package dev.fmdp.solvers.internal.network;

import java.util.Arrays;
import java.util.Optional;

/**
 * An {@link ActionProblem}'s choices along a path decomposition. The candidates are decided depth
 * first, one in each step. The <em>frontier</em> is those that are decided and still have an
 * undecided neighbour, and a partial action matters only through their options and which of them
 * are already in one group. Each such case is a node, with an edge for each option of the next
 * candidate. The nodes are exponential in the frontier, which is small on trees and on small
 * pieces.
 */
final class FrontierGraph {
  /** A frontier is packed into a long: four bits for each option, and four for its group. */
  private static final int WIDEST = 8;

  private static final int MOST_OPTIONS = 16;

  final int[] order;

  /** By step, its first node. The edges are in order of node and option. */
  final int[] firstNode;

  // By edge: its target, its value, and the number of groups that it completes.
  int[] targets = {};
  double[] values = {};
  byte[] completed = {};

  private final ActionProblem problem;

  /** By step: the frontier before it with its candidate last, and as bits the places that stay. */
  private final int[][] members;

  private final int[] staying;

  /** By step, the edges from it on if no groups were told apart, which is at most their number. */
  private final double[] leastEdges;

  private long[] keys = new long[1];
  private int edges;

  FrontierGraph(ActionProblem problem) {
    this.problem = problem;
    order = depthFirst(problem);
    firstNode = new int[order.length + 2];
    members = new int[order.length][];
    staying = new int[order.length];
    leastEdges = new double[order.length + 1];
    int[] undecided = new int[order.length];
    Arrays.setAll(undecided, i -> problem.linked[i].length);
    int[] frontier = new int[WIDEST + 1];
    for (int step = 0, kept = 0; step < order.length; step++) {
      for (int other : problem.linked[order[step]]) {
        undecided[other]--;
      }
      frontier[kept] = order[step];
      members[step] = Arrays.copyOf(frontier, kept + 1);
      leastEdges[step] = 1;
      kept = 0;
      for (int place = 0; place < members[step].length; place++) {
        int member = members[step][place];
        leastEdges[step] *= problem.terms[member].length;
        if (undecided[member] > 0) {
          staying[step] |= 1 << place;
          frontier[kept++] = member;
        }
      }
      if (kept > WIDEST || problem.terms[order[step]].length > MOST_OPTIONS) {
        leastEdges[step] = Double.POSITIVE_INFINITY;
        break;
      }
    }
    for (int step = order.length - 1; step >= 0; step--) {
      leastEdges[step] += leastEdges[step + 1];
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
    return leastEdges[0];
  }

  /** Lists the edges and returns a search on them, unless there are more than {@code allowed}. */
  Optional<FrontierSearch> search(double allowed) {
    firstNode[1] = 1;
    for (int step = 0; step < order.length; step++) {
      int more = (firstNode[step + 1] - firstNode[step]) * problem.terms[order[step]].length;
      if (edges + Math.max(leastEdges[step], more + leastEdges[step + 1]) > allowed) {
        return Optional.empty();
      }
      if (edges + more > targets.length) {
        int room = (int) Math.min(allowed, edges + 2 * (more + leastEdges[step + 1]));
        targets = Arrays.copyOf(targets, room);
        values = Arrays.copyOf(values, room);
        completed = Arrays.copyOf(completed, room);
      }
      list(step, more);
    }
    return Optional.of(new FrontierSearch(problem, this));
  }

  /** The next nodes are numbered as they are met, through an open hash table of their keys. */
  private void list(int step, int count) {
    int candidate = order[step];
    int[] slots = new int[members[step].length - 1];
    Arrays.setAll(
        slots, place -> Arrays.binarySearch(problem.linked[candidate], members[step][place]));
    long[] next = new long[count];
    int[] table = new int[4 * Integer.highestOneBit(count)];
    int found = 0;
    for (int node = 0; node < firstNode[step + 1] - firstNode[step]; node++) {
      for (int option = 0; option < problem.terms[candidate].length; option++) {
        long key = move(step, slots, keys[node], option);
        int at = (int) ((key * 0x9E3779B97F4A7C15L) >>> 40) & (table.length - 1);
        while (table[at] > 0 && next[table[at] - 1] != key) {
          at = (at + 1) & (table.length - 1);
        }
        if (table[at] == 0) {
          next[found++] = key;
          table[at] = found;
        }
        targets[edges++] = firstNode[step + 1] + table[at] - 1;
      }
    }
    keys = next;
    firstNode[step + 2] = firstNode[step + 1] + found;
  }

  /** Fills in the next edge, and returns the key of its target. */
  private long move(int step, int[] slots, long key, int option) {
    double value = problem.terms[order[step]][option];
    int joined = 0;
    for (int place = 0; place < slots.length && option > 0; place++) {
      int own = (int) (key >>> (8 * place)) & 255;
      if (slots[place] >= 0 && own > 0) {
        value += problem.pairTerm(order[step], slots[place], option, own & 15);
        joined |= 1 << (own >> 4);
      }
    }
    // Groups are renumbered in order of appearance, so that like frontiers have one key.
    int fresh = option > 0 && problem.setup > 0 ? WIDEST + 1 : 0;
    long renumbered = 0;
    long nextKey = 0;
    int open = 0;
    int present = 0;
    for (int place = 0, to = 0; place <= slots.length; place++) {
      int own = place < slots.length ? (int) (key >>> (8 * place)) & 255 : option | (fresh << 4);
      int group = (joined >> (own >> 4) & 1) != 0 ? fresh : own >> 4;
      present |= 1 << group;
      if ((staying[step] >> place & 1) != 0) {
        if (group > 0 && ((renumbered >>> (4 * group)) & 15) == 0) {
          renumbered |= (long) ++open << (4 * group);
        }
        nextKey |= ((own & 15) | (((renumbered >>> (4 * group)) & 15) << 4)) << (8 * to++);
      }
    }
    values[edges] = value;
    completed[edges] = (byte) (Integer.bitCount(present >> 1) - open);
    return nextKey;
  }
}
