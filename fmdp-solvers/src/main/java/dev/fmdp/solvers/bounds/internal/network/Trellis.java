package dev.fmdp.solvers.bounds.internal.network;

import dev.fmdp.solvers.internal.lanes.Lanes;
import dev.fmdp.solvers.internal.lanes.Rows;
import dev.fmdp.solvers.internal.lanes.SoftMath;
import dev.fmdp.solvers.internal.lanes.SparseRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * One local minimum of the bound, as the shortest path through a small acyclic graph. An edge's
 * length is a linear function of a slack's variables, which it names by block and offset, so that
 * all like components share one trellis and are worked on at once, as its {@link Lanes}. A lane is
 * given by where each of its blocks starts. A plain list of cases has only a source and a sink.
 */
final class Trellis {
  /**
   * A variable, with the sign of its terms. The signs are kept apart, since their flows cancel in
   * the gradient but add up in the traffic.
   */
  private record Input(int block, int offset, int sign) {}

  /** One thread's working rows. */
  static final class Room {
    private final Rows inputs = new Rows();
    private final Rows edges = new Rows();
    private final Rows nodes = new Rows();
    private final Rows scales = new Rows();
  }

  /** The most numbers in the rows of the edges. */
  private static final int MOST_KEPT = 1 << 18;

  /** By node, its first incoming edge; the source is node 0, and the sink is the last. */
  private final int[] firstEdge;

  private final int[] from;
  private final int sink;
  private final Input[] inputs;
  private final int termCount;

  /** From the inputs to the edges' lengths, and from the edges' chances to the inputs' flows. */
  private final SparseRows lengths;

  private final SparseRows flows;

  private Trellis(Builder builder) {
    firstEdge = builder.firstEdge.add(builder.edges).build().toArray();
    from = builder.from.build().toArray();
    sink = firstEdge.length - 2;
    inputs = builder.inputs.keySet().toArray(Input[]::new);
    termCount = builder.terms.size();
    lengths = new SparseRows(from.length, builder.terms);
    flows =
        new SparseRows(
            inputs.length, builder.terms.stream().map(SparseRows.Entry::transposed).toList());
  }

  int edgeCount() {
    return from.length;
  }

  int termCount() {
    return termCount;
  }

  /** Returns the most lanes to take at once. */
  int mostLanes() {
    return Math.max(1, Math.min(Lanes.MOST, MOST_KEPT / from.length));
  }

  private void measure(List<int[]> starts, double[] variables, Room room) {
    int lanes = starts.size();
    double[][] values = room.inputs.reserve(inputs.length, lanes);
    for (int lane = 0; lane < lanes; lane++) {
      int[] start = starts.get(lane);
      for (int i = 0; i < inputs.length; i++) {
        values[i][lane] = inputs[i].sign * variables[start[inputs[i].block] + inputs[i].offset];
      }
    }
    lengths.multiply(values, room.edges.reserve(from.length, lanes), lanes);
    room.nodes.reserve(sink + 1, lanes);
  }

  /**
   * Adds to each edge into a node the length of the path that leads to it, and gives the node the
   * least.
   */
  private void arrive(int node, Room room, int lanes) {
    for (int edge = firstEdge[node]; edge < firstEdge[node + 1]; edge++) {
      if (from[edge] > 0) {
        Lanes.add(room.edges.rows[edge], room.nodes.rows[from[edge]], lanes);
      }
    }
    SoftMath.minimum(
        room.edges.rows, firstEdge[node], firstEdge[node + 1], room.nodes.rows[node], lanes);
  }

  /** Returns the sum over the lanes of the length of the shortest path. */
  double least(List<int[]> starts, double[] variables, Room room) {
    int lanes = starts.size();
    measure(starts, variables, room);
    for (int node = 1; node <= sink; node++) {
      arrive(node, room, lanes);
    }
    return Arrays.stream(room.nodes.rows[sink], 0, lanes).sum();
  }

  /**
   * Returns the sum of the soft minima over paths, by the forward-backward algorithm. {@code
   * totals} has two entries for each variable, and gains its gradient and its traffic.
   */
  double smoothed(
      List<int[]> starts, double[] variables, double temperature, double[] totals, Room room) {
    int lanes = starts.size();
    measure(starts, variables, room);
    double[][] edges = room.edges.rows;
    double[][] nodes = room.nodes.rows;
    double[][] scales = room.scales.reserve(sink + 1, lanes);
    Lanes.clear(scales, sink + 1, lanes);
    Arrays.fill(scales[0], 0, lanes, 1);
    for (int node = 1; node <= sink; node++) {
      arrive(node, room, lanes);
      for (int edge = firstEdge[node]; edge < firstEdge[node + 1]; edge++) {
        SoftMath.weigh(
            edges[edge], scales[from[edge]], nodes[node], temperature, scales[node], lanes);
      }
    }
    double value = 0;
    for (int lane = 0; lane < lanes; lane++) {
      value += SoftMath.value(nodes[sink][lane], scales[sink][lane], temperature);
    }
    Lanes.clear(nodes, sink, lanes);
    Arrays.fill(nodes[sink], 0, lanes, 1);
    for (int node = sink; node > 0; node--) {
      Lanes.divide(nodes[node], scales[node], lanes);
      for (int edge = firstEdge[node]; edge < firstEdge[node + 1]; edge++) {
        Lanes.multiplyAndAdd(edges[edge], nodes[node], nodes[from[edge]], lanes);
      }
    }
    double[][] chances = room.inputs.rows;
    flows.multiply(edges, chances, lanes);
    for (int lane = 0; lane < lanes; lane++) {
      int[] start = starts.get(lane);
      for (int i = 0; i < inputs.length; i++) {
        int at = 2 * (start[inputs[i].block] + inputs[i].offset);
        totals[at] += inputs[i].sign * chances[i][lane];
        totals[at + 1] += chances[i][lane];
      }
    }
    return value;
  }

  /**
   * Builds a trellis node by node: each takes the edges that follow it, and each edge its terms.
   */
  static final class Builder {
    private final IntStream.Builder firstEdge = IntStream.builder().add(0);
    private final IntStream.Builder from = IntStream.builder();
    private final Map<Input, Integer> inputs = new LinkedHashMap<>();
    private final List<SparseRows.Entry> terms = new ArrayList<>();
    private int nodes;
    private int edges;

    /** Starts a node, and returns its number. */
    int node() {
      firstEdge.add(edges);
      return ++nodes;
    }

    /** Starts an edge into the latest node. */
    Builder edge(int source) {
      from.add(source);

      edges++;
      return this;
    }

    /** Adds a multiple of a variable to the latest edge. */
    Builder term(int block, int offset, double factor) {
      if (factor != 0) {
        int input =
            inputs.computeIfAbsent(
                new Input(block, offset, factor > 0 ? 1 : -1), unseen -> inputs.size());
        terms.add(new SparseRows.Entry(edges - 1, input, Math.abs(factor)));
      }
      return this;
    }

    /** Adds a multiple of the expectation of a component's table. */
    Builder expectation(int block, double[] row, double factor) {
      for (int state = 0; state < row.length; state++) {
        term(block, state, factor * row[state]);
      }
      return this;
    }

    /** Adds a multiple of the expectation of a link's table, whose ends move independently. */
    Builder expectation(int block, double[] lower, double[] higher, double factor) {
      for (int s = 0; s < lower.length; s++) {
        for (int t = 0; t < higher.length; t++) {
          term(block, s * higher.length + t, factor * lower[s] * higher[t]);
        }
      }
      return this;
    }

    Trellis build() {
      return new Trellis(this);
    }
  }
}
