package dev.fmdp.solvers.bounds.internal.network;

import dev.fmdp.solvers.bounds.internal.ascent.SoftMath;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One local minimum of the bound, as the shortest path through a small acyclic graph. An edge's
 * length is a linear function of a slack's variables, which it names by block and offset, so that
 * all like components share one trellis. A plain list of cases has only a source and a sink.
 */
final class Trellis {
  /** A trellis, and where each of its blocks starts among a slack's variables. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Factor(Trellis trellis, int[] blocks) {}

  /** Chances below this move no gradient that matters. */
  private static final double NEGLIGIBLE = 1e-9;

  /** By node, its first incoming edge; the source is node 0, and the sink is the last. */
  private final int[] firstEdge;

  private final int[] from;

  /** By edge, its first term; and by term, its variable and factor. */
  private final int[] firstTerm;

  private final int[] blocks;
  private final int[] offsets;
  private final double[] factors;

  private Trellis(Builder builder) {
    firstEdge = builder.firstEdge.add(builder.edges).build().toArray();
    from = builder.from.build().toArray();
    firstTerm = builder.firstTerm.add(builder.terms).build().toArray();
    blocks = builder.blocks.build().toArray();
    offsets = builder.offsets.build().toArray();
    factors = builder.factors.build().toArray();
  }

  int edgeCount() {
    return from.length;
  }

  int termCount() {
    return factors.length;
  }

  /** Returns the room that {@link #least} and {@link #smoothed} need in each scratch array. */
  int room() {
    return Math.max(from.length, firstEdge.length);
  }

  /** Fills {@code paths} with the lengths into a node by each edge, and returns the least. */
  private double arrive(
      int node, int[] starts, double[] variables, double[] nodes, double[] paths) {
    double least = Double.POSITIVE_INFINITY;
    for (int edge = firstEdge[node]; edge < firstEdge[node + 1]; edge++) {
      double length = nodes[from[edge]];
      for (int term = firstTerm[edge]; term < firstTerm[edge + 1]; term++) {
        length += factors[term] * variables[starts[blocks[term]] + offsets[term]];
      }
      paths[edge] = length;
      least = length < least ? length : least;
    }
    return least;
  }

  /** Returns the length of the shortest path. */
  double least(int[] starts, double[] variables, double[] nodes, double[] edges) {
    nodes[0] = 0;
    int sink = firstEdge.length - 2;
    for (int node = 1; node <= sink; node++) {
      nodes[node] = arrive(node, starts, variables, nodes, edges);
    }
    return nodes[sink];
  }

  /**
   * Returns the soft minimum over paths, by the forward-backward algorithm. {@code flows} has two
   * entries for each variable, and gains its gradient and its traffic.
   */
  double smoothed(
      int[] starts,
      double[] variables,
      double temperature,
      double[] flows,
      double[] nodes,
      double[] edges) {
    nodes[0] = 0;
    int sink = firstEdge.length - 2;
    double coldness = 1 / temperature;
    for (int node = 1; node <= sink; node++) {
      double least = arrive(node, starts, variables, nodes, edges);
      if (firstEdge[node + 1] - firstEdge[node] == 1) {
        edges[firstEdge[node]] = 1;
        nodes[node] = least;
        continue;
      }
      double sum = 0;
      for (int edge = firstEdge[node]; edge < firstEdge[node + 1]; edge++) {
        edges[edge] = SoftMath.decay((edges[edge] - least) * coldness);
        sum += edges[edge];
      }
      double inverse = 1 / sum;
      for (int edge = firstEdge[node]; edge < firstEdge[node + 1]; edge++) {
        edges[edge] *= inverse;
      }
      nodes[node] = least - temperature * SoftMath.log(sum, inverse);
    }
    double value = nodes[sink];
    Arrays.fill(nodes, 0, sink, 0);
    nodes[sink] = 1;
    for (int node = sink; node > 0; node--) {
      for (int edge = firstEdge[node]; edge < firstEdge[node + 1]; edge++) {
        double chance = nodes[node] * edges[edge];
        if (chance > NEGLIGIBLE) {
          nodes[from[edge]] += chance;
          for (int term = firstTerm[edge]; term < firstTerm[edge + 1]; term++) {
            int at = 2 * (starts[blocks[term]] + offsets[term]);
            double flow = chance * factors[term];
            flows[at] += flow;
            flows[at + 1] += Math.abs(flow);
          }
        }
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
    private final IntStream.Builder firstTerm = IntStream.builder();
    private final IntStream.Builder blocks = IntStream.builder();
    private final IntStream.Builder offsets = IntStream.builder();
    private final DoubleStream.Builder factors = DoubleStream.builder();
    private int nodes;
    private int edges;
    private int terms;

    /** Starts a node, and returns its number. */
    int node() {
      firstEdge.add(edges);
      return ++nodes;
    }

    /** Starts an edge into the latest node. */
    Builder edge(int source) {
      from.add(source);
      firstTerm.add(terms);
      edges++;
      return this;
    }

    /** Adds a multiple of a variable to the latest edge. */
    Builder term(int block, int offset, double factor) {
      if (factor != 0) {
        blocks.add(block);
        offsets.add(offset);
        factors.add(factor);
        terms++;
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
