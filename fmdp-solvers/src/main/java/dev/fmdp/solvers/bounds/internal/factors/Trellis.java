package dev.fmdp.solvers.bounds.internal.factors;

import dev.fmdp.solvers.internal.lanes.SparseRows;
import java.util.List;

/**
 * One step of a local minimum, as shortest paths through a small acyclic graph. An edge's length is
 * a linear function of some variables, which it names by block and offset, so that all like sites
 * and phases share one trellis. Steps form a chain: the last nodes of one are the first of the
 * next.
 *
 * <p>With the minimum smoothed, the two sweeps here are the forward-backward algorithm, and give
 * each variable's expected factor under the Gibbs distribution over paths, its <em>flow</em>. They
 * work on {@link Registers}: a length and a scale for each first node, then the edges, then two for
 * each other node, and last the variables and the sums that several edges share. Immutable.
 */
public final class Trellis {
  /** A register that holds a variable. */
  record Input(int register, int block, int offset) {}

  private final int entering;
  private final int exits;

  /**
   * By node after the first ones, its first incoming edge's register; and by edge, its source's.
   */
  private final int[] firstEdge;

  private final int[] sources;
  private final Input[] inputs;

  /** The registers of the shared sums, each after those that it reads. */
  private final int[] shared;

  /** By register: what it is the sum of, and which sums it stands in. */
  private final SparseRows parts;

  private final SparseRows users;

  Trellis(
      int entering,
      int exits,
      int[] firstEdge,
      int[] sources,
      List<Input> inputs,
      int[] shared,
      List<SparseRows.Entry> terms) {
    this.entering = entering;
    this.exits = exits;
    this.firstEdge = firstEdge;
    this.sources = sources;
    this.inputs = inputs.toArray(Input[]::new);
    this.shared = shared;
    int size = node(firstEdge.length - 1) + inputs.size() + shared.length;
    parts = new SparseRows(size, terms);
    users = new SparseRows(size, terms.stream().map(SparseRows.Entry::transposed).toList());
  }

  /** Returns the number of nodes that the step before must leave. */
  public int entering() {
    return entering;
  }

  /** Returns the number of nodes that it leaves for the next step. */
  public int exits() {
    return exits;
  }

  /** Returns the number of registers. */
  int size() {
    return parts.rows();
  }

  /** Returns the register at which the next step's begin. */
  int stride() {
    return node(firstEdge.length - 1 - exits);
  }

  private int node(int index) {
    return firstEdge[firstEdge.length - 1] + 2 * index;
  }

  Input[] inputs() {
    return inputs;
  }

  /**
   * Gives each node its shortest length and, above a temperature of 0, each edge its Gibbs weight.
   */
  void forward(Registers registers, double temperature) {
    for (int register : shared) {
      registers.sum(parts, register, register + 1);
    }
    for (int i = 0; i + 1 < firstEdge.length; i++) {
      registers.sum(parts, firstEdge[i], firstEdge[i + 1]);
      registers.minimum(node(i), firstEdge[i], firstEdge[i + 1]);
      if (temperature > 0) {
        registers.weigh(node(i), firstEdge[i], firstEdge[i + 1], sources, temperature);
      }
    }
  }

  /**
   * Takes the chances of the last nodes back to the first ones, and leaves each variable its flow.
   */
  void backward(Registers registers) {
    for (int i = firstEdge.length - 2; i >= 0; i--) {
      if (node(i) < stride()) {
        registers.sum(users, node(i), node(i) + 1);
      }
      registers.share(node(i), firstEdge[i], firstEdge[i + 1]);
    }
    for (int i = shared.length - 1; i >= 0; i--) {
      registers.sum(users, shared[i], shared[i] + 1);
    }
    for (Input input : inputs) {
      registers.sum(users, input.register, input.register + 1);
    }
    for (int i = 0; i < entering; i++) {
      registers.sum(users, 2 * i, 2 * i + 1);
    }
  }
}
