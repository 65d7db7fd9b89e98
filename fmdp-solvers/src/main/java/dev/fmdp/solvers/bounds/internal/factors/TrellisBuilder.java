package dev.fmdp.solvers.bounds.internal.factors;

import dev.fmdp.solvers.internal.lanes.SparseRows;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Builds a {@link Trellis} node by node: each takes the edges that follow it, and each edge its
 * terms.
 */
public final class TrellisBuilder {
  /** A variable, or a linear function of some. One that is used only once gets no register. */
  public static final class Sum {
    private final List<Term> terms = new ArrayList<>(0);
    private int uses;
    private int register = -1;

    /** Adds a multiple of another. */
    public Sum plus(double factor, Sum part) {
      if (factor != 0) {
        terms.add(new Term(factor, part));
        part.uses++;
      }
      return this;
    }
  }

  private record Term(double factor, Sum part) {}

  private record Variable(int block, int offset) {}

  private final int entering;
  private final boolean opens;
  private final Map<Variable, Sum> variables = new LinkedHashMap<>();
  private final List<Integer> firstEdge = new ArrayList<>();
  private final List<Sum> edges = new ArrayList<>();
  private final List<Integer> sources = new ArrayList<>();

  // Filled in by build.
  private final List<SparseRows.Entry> entries = new ArrayList<>();
  private final IntStream.Builder shared = IntStream.builder();
  private int registers;

  /** Starts a chain, from the node 0. */
  public TrellisBuilder() {
    entering = 1;
    opens = true;
  }

  /** Goes on from a step that leaves this many nodes, which are numbered from 0. */
  public TrellisBuilder(int entering) {
    this.entering = entering;
    opens = false;
  }

  public Sum variable(int block, int offset) {
    return variables.computeIfAbsent(new Variable(block, offset), unseen -> new Sum());
  }

  /** Returns the products of some matrices, in turn, with a block of variables. */
  public List<Sum> products(List<SparseRows> matrices, int block) {
    IntFunction<Sum> in = offset -> variable(block, offset);
    List<Sum> out = List.of();
    for (SparseRows matrix : matrices) {
      out = Stream.generate(Sum::new).limit(matrix.rows()).toList();
      for (int row = 0; row < out.size(); row++) {
        for (SparseRows.Entry entry : matrix.row(row)) {
          out.get(row).plus(entry.weight(), in.apply(entry.column()));
        }
      }
      in = out::get;
    }
    return out;
  }

  /** Starts a node, and returns its number. */
  public int node() {
    firstEdge.add(edges.size());
    return entering + firstEdge.size() - 1;
  }

  /** Starts an edge into the latest node. */
  public TrellisBuilder edge(int source) {
    edges.add(new Sum());
    sources.add(source);
    return this;
  }

  /** Adds a multiple of a sum to the latest edge. */
  public TrellisBuilder term(Sum sum, double factor) {
    edges.get(edges.size() - 1).plus(factor, sum);
    return this;
  }

  /** Adds a multiple of a variable to the latest edge. */
  public TrellisBuilder term(int block, int offset, double factor) {
    return factor == 0 ? this : term(variable(block, offset), factor);
  }

  /** Adds the expectation of a table over two digits that are drawn independently. */
  public TrellisBuilder expectation(int block, double[] first, double... second) {
    for (int s = 0; s < first.length; s++) {
      for (int t = 0; t < second.length; t++) {
        term(block, s * second.length + t, first[s] * second[t]);
      }
    }
    return this;
  }

  /** Returns the trellis, which leaves its last {@code exits} nodes for the next step. */
  public Trellis build(int exits) {
    int first = 2 * entering;
    registers = register(entering + firstEdge.size());
    List<Trellis.Input> inputs = new ArrayList<>();
    variables.forEach(
        (variable, sum) -> {
          sum.register = registers++;
          inputs.add(new Trellis.Input(sum.register, variable.block, variable.offset));
        });
    int[] from = new int[first + edges.size()];
    for (int edge = first; edge < from.length; edge++) {
      from[edge] = register(sources.get(edge - first));
      addTerms(edge, edges.get(edge - first), 1);
      if (!opens || from[edge] > 0) {
        entries.add(new SparseRows.Entry(edge, from[edge], 1));
      }
    }
    int[] firstEdges =
        IntStream.concat(
                firstEdge.stream().mapToInt(edge -> first + edge), IntStream.of(from.length))
            .toArray();
    return new Trellis(
        entering, exits, firstEdges, from, inputs, shared.build().toArray(), entries);
  }

  private int register(int node) {
    return 2 * node + (node < entering ? 0 : edges.size());
  }

  private void addTerms(int row, Sum sum, double factor) {
    for (Term term : sum.terms) {
      Sum part = term.part;
      if (part.register < 0 && part.uses > 1 && part.terms.size() > 1) {
        part.register = registers++;
        addTerms(part.register, part, 1);
        shared.add(part.register);
      }
      if (part.register < 0) {
        addTerms(row, part, factor * term.factor);
      } else {
        entries.add(new SparseRows.Entry(row, part.register, factor * term.factor));
      }
    }
  }
}
