package dev.fmdp.solvers.exact.internal.graph;

import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Degradation;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.exact.internal.space.Grid;
import dev.fmdp.solvers.exact.internal.space.Outcome;
import dev.fmdp.solvers.exact.internal.space.SweepThreads;
import dev.fmdp.solvers.exact.internal.wear.Wear;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;

/**
 * The expectation over wear on any graph, by variable elimination. It goes depth first through the
 * {@link AfterStates}, and sums out a component's next state as soon as all that its wear reads is
 * fixed. States that begin alike share those sums, and no table is larger than the values. Not
 * thread-safe.
 */
final class GraphWear implements Wear {
  /** Each piece repeats the sums of the positions that it fixes, so there are only a few. */
  private static final int FEWEST_PIECES = 8;

  /** A sum of this many numbers is slow enough to ask first whether the solve is cancelled. */
  private static final int LONG_SUM = 1 << 10;

  /** The states after acting from {@code index} on that agree in the first positions. */
  private record Piece(int index, int left) {}

  private final Model model;
  private final GraphPlan plan;
  private final AfterStates after;
  private final SweepThreads threads;

  /** By step, the positions that must be fixed before it, and the numbers left after it. */
  private final int[] needs;

  private final int[] lengths;

  /** By component and window, its next group. Filled when first needed; a race is harmless. */
  private final Outcome[][] next;

  /** The values with the components in the order of elimination, and where each comes from. */
  private final double[] ordered;

  private final int[] sources;
  private final Queue<Descent> idle = new ConcurrentLinkedQueue<>();
  private List<Piece> pieces;
  private int fixedByPiece;

  GraphWear(GraphPlan plan, SweepThreads threads) {
    this.plan = plan;
    this.threads = threads;
    model = plan.model;
    after = plan.afterStates();
    int size = model.size();
    Grid inOrder = new Grid(plan.order, plan.groupCounts);
    Grid inModel = new Grid(IntStream.range(0, size).toArray(), plan.groupCounts);
    ordered = new double[inOrder.size()];
    sources = new int[ordered.length];
    int[] digits = new int[size];
    for (int i = 0; i < sources.length; i++) {
      inOrder.assign(i, digits);
      sources[i] = inModel.index(digits);
    }
    needs = new int[size];
    lengths = new int[size];
    long read = 0;
    for (int step = 0, length = ordered.length; step < size; step++) {
      read |= plan.scopes[plan.order[step]];
      length /= plan.groupCounts[plan.order[step]];
      needs[step] = Long.bitCount(read);
      lengths[step] = length;
    }
    Map<ComponentType, Outcome[]> byType = new HashMap<>();
    model.types().forEach(type -> byType.put(type, new Outcome[type.degradation().windowCount()]));
    next = new Outcome[size][];
    Arrays.setAll(next, k -> byType.get(model.type(k)));
    pieces = List.of(new Piece(0, after.capacity));
    while (fixedByPiece < size && pieces.size() < FEWEST_PIECES) {
      pieces = split(pieces, fixedByPiece++);
    }
  }

  private List<Piece> split(List<Piece> coarse, int position) {
    List<Piece> fine = new ArrayList<>();
    for (Piece piece : coarse) {
      for (int digit = 0; digit < after.digits(position, piece.left); digit++) {
        fine.add(
            new Piece(
                piece.index + after.offset(position, piece.left, digit),
                after.left(position, piece.left, digit)));
      }
    }
    return fine;
  }

  @Override
  public void apply(double[] values, double discount, double[] expected) {
    threads.setAll(ordered, i -> discount * values[sources[i]]);
    threads.forEach(
        pieces.size(),
        i -> {
          Descent descent = Objects.requireNonNullElseGet(idle.poll(), Descent::new);
          descent.run(pieces.get(i), expected);
          idle.add(descent);
        });
  }

  @Override
  public double[] expectedSum(ComponentCost cost) {
    double[][] costs = new double[model.size()][model.stateCount()];
    for (int k = 0; k < costs.length; k++) {
      int component = k;
      Arrays.setAll(costs[k], state -> cost.of(component, state));
    }
    int[] costly =
        IntStream.range(0, costs.length)
            .filter(k -> Arrays.stream(costs[k]).anyMatch(own -> own != 0))
            .toArray();
    double[] expected = new double[after.size()];
    threads.forRanges(
        costly.length == 0 ? 0 : expected.length,
        (from, to) -> {
          int[] states = new int[model.size()];
          for (int z = from; z < to; z++) {
            after.assign(z, states);
            for (int k : costly) {
              Degradation wear = model.type(k).degradation();
              int window = model.neighbourhood().windowIndex(other -> states[other], k, wear);
              for (int state = 0; state < costs[k].length; state++) {
                expected[z] += wear.probability(window, state) * costs[k][state];
              }
            }
          }
        });
    return expected;
  }

  private Outcome next(int component, int[] states) {
    Degradation wear = model.type(component).degradation();
    int window = model.neighbourhood().windowIndex(k -> states[k], component, wear);
    Outcome known = next[component][window];
    if (known == null) {
      double[] byGroup = new double[plan.groupCounts[component]];
      for (int state = 0; state < wear.stateCount(); state++) {
        if (wear.probability(window, state) > 0) {
          byGroup[plan.groupOf[component][state]] += wear.probability(window, state);
        }
      }
      known = Outcome.of(byGroup);
      next[component][window] = known;
    }
    return known;
  }

  /** One thread's way down through the positions. */
  private final class Descent {
    private final int[] states = new int[model.size()];

    /** By step, what is left after it. */
    private final double[][] sums =
        Arrays.stream(lengths).mapToObj(double[]::new).toArray(double[][]::new);

    private double[] expected = {};
    private int index;

    void run(Piece piece, double[] expected) {
      this.expected = expected;
      index = piece.index;
      after.assign(index, states);
      descend(fixedByPiece, piece.left, 0, ordered, 0);
    }

    /** From {@code start} on, {@code table} holds what the steps before {@code firstStep} left. */
    private void descend(int position, int left, int firstStep, double[] table, int start) {
      int step = firstStep;
      double[] in = table;
      int first = start;
      for (; step < needs.length && needs[step] <= position; step++) {
        Outcome outcome = next(plan.order[step], states);
        if (outcome.isCertain()) {
          first += outcome.index(0) * lengths[step];
        } else {
          average(outcome, in, first, sums[step]);
          in = sums[step];
          first = 0;
        }
      }
      if (position == states.length) {
        expected[index++] = in[first];
        return;
      }
      Moves own = after.moves[position];
      for (int digit = 0, digits = after.digits(position, left); digit < digits; digit++) {
        states[own.component] = own.after[digit];
        descend(position + 1, after.left(position, left, digit), step, in, first);
      }
    }

    private void average(Outcome outcome, double[] in, int first, double[] out) {
      if (out.length >= LONG_SUM) {
        threads.checkCancelled();
      }
      double p = outcome.chance(0);
      double q = outcome.chance(1);
      int a = first + outcome.index(0) * out.length;
      int b = first + outcome.index(1) * out.length;
      for (int i = 0; i < out.length; i++) {
        out[i] = p * in[a + i] + q * in[b + i];
      }
      for (int term = 2; term < outcome.size(); term++) {
        double r = outcome.chance(term);
        int c = first + outcome.index(term) * out.length;
        for (int i = 0; i < out.length; i++) {
          out[i] += r * in[c + i];
        }
      }
    }
  }
}
