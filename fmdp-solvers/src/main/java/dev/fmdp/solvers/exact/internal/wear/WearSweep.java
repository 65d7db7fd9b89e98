package dev.fmdp.solvers.exact.internal.wear;

import dev.fmdp.solvers.exact.internal.space.Grid;
import dev.fmdp.solvers.exact.internal.space.StateSpace;
import dev.fmdp.solvers.exact.internal.space.SweepThreads;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The expectation over wear, with no transition matrix. For each state z after acting,
 *
 * <pre>W(z) = discount sum over y of P_1(y_1 | z) ... P_K(y_K | z) V(y)</pre>
 *
 * <p>P_k reads only the window round k, so this is variable elimination: it sums out one y_k at a
 * time, as its {@link WearPlan} lays out. That costs K N^(K + 2 radius + 1) on a ring. Not
 * thread-safe.
 */
public final class WearSweep implements Wear {
  private final WearPlan plan;
  private final SweepThreads threads;
  private final WearTable[] tables;

  /** The input, by tile of the head's lanes, joint next state of the head, and lane. */
  private final double[][][] tiles;

  /**
   * What the head's pass leaves: by row of {@link WearPlan#between}, and next state of the tail.
   */
  private final double[][] between;

  /** By lane of the tail's pass, what it adds to the index of a state after acting. */
  private final int[] placeOfLane;

  // Scratch space is pooled, so there is only as much as there are threads at work.
  private final Queue<Pass> idleHeads = new ConcurrentLinkedQueue<>();
  private final Queue<Tail> idleTails = new ConcurrentLinkedQueue<>();

  /** Allocates the sweep. */
  public WearSweep(WearPlan plan, SweepThreads threads) {
    this.plan = plan;
    this.threads = threads;
    StateSpace space = plan.space;
    tables = new WearTable[space.model().size()];
    Arrays.setAll(tables, k -> new WearTable(space, k));
    tiles = new double[plan.head.tiles()][plan.head.rows().get(0).intValue()][];
    between = new double[plan.between.size()][];
    threads.forEach(
        tiles.length, t -> Arrays.setAll(tiles[t], row -> new double[plan.head.width()]));
    threads.forEach(between.length, row -> between[row] = new double[plan.head.lanes().size()]);
    placeOfLane = new int[plan.tail.lanes().size()];
    int[] digits = new int[tables.length];
    for (int lane = 0; lane < placeOfLane.length; lane++) {
      plan.tail.lanes().assign(lane, digits);
      placeOfLane[lane] = space.afterAction().index(digits);
    }
  }

  /** Returns the multiply-adds that one sweep does. */
  public double multiplyAdds() {
    IntToDoubleFunction terms = k -> tables[k].meanTerms();
    return plan.seam.count() * (plan.head.multiplyAdds(terms) + plan.tail.multiplyAdds(terms));
  }

  @Override
  public double[] expectedSum(ComponentCost cost) {
    List<ToDoubleFunction<int[]>> terms =
        IntStream.range(0, tables.length)
            .mapToObj(k -> tables[k].expectation(state -> cost.of(k, state)))
            .toList();
    Grid states = plan.space.afterAction();
    double[] expected = new double[states.size()];
    threads.forRanges(
        expected.length,
        (from, to) -> {
          int[] digits = new int[tables.length];
          for (int z = from; z < to; z++) {
            states.assign(z, digits);
            for (ToDoubleFunction<int[]> term : terms) {
              expected[z] += term.applyAsDouble(digits);
            }
          }
        });
    return expected;
  }

  @Override
  public void apply(double[] values, double discount, double[] expected) {
    threads.forEach(tiles.length, tile -> cut(values, tile));
    for (int part = 0; part < plan.seam.size(); part++) {
      int[] seam = new int[tables.length];
      plan.seam.assign(part, seam);
      forPieces(plan.head, seam, this::sumOutHead);
      forPieces(plan.tail, seam, (tile, digits) -> sumOutTail(tile, digits, discount, expected));
    }
  }

  private interface Piece {
    void run(int tile, int[] digits);
  }

  private void forPieces(PassPlan pass, int[] seam, Piece piece) {
    int perTile = pass.pieces().size();
    threads.forEach(
        pass.tiles() * perTile,
        index -> {
          int[] digits = seam.clone();
          pass.pieces().assign(index % perTile, digits);
          piece.run(index / perTile, digits);
        });
  }

  /** Copies one tile of the values into rows of their own. */
  private void cut(double[] values, int tile) {
    int lanes = plan.head.lanes().size();
    int start = tile * plan.head.width();
    int used = Math.min(plan.head.width(), lanes - start);
    for (int row = 0; row < tiles[tile].length; row++) {
      System.arraycopy(values, row * lanes + start, tiles[tile][row], 0, used);
    }
  }

  private void sumOutHead(int tile, int[] digits) {
    int start = tile * plan.head.width();
    int used = Math.min(plan.head.width(), plan.head.lanes().size() - start);
    Pass pass = Objects.requireNonNullElseGet(idleHeads.poll(), () -> new Pass(plan.head, tables));
    pass.run(
        tiles[tile],
        digits,
        row -> System.arraycopy(row, 0, between[plan.between.index(digits)], start, used));
    idleHeads.add(pass);
  }

  private void sumOutTail(int tile, int[] digits, double discount, double[] expected) {
    int start = tile * plan.tail.width();
    int used = Math.min(plan.tail.width(), placeOfLane.length - start);
    Tail tail = Objects.requireNonNullElseGet(idleTails.poll(), Tail::new);
    // The lanes' own digits are still 0, so both indices are those of lane 0.
    transpose(plan.between.index(digits) + start, used, tail.rows);
    tail.pass.run(
        tail.rows,
        digits,
        row -> {
          int place = plan.space.afterAction().index(digits);
          for (int lane = 0; lane < used; lane++) {
            expected[place + placeOfLane[start + lane]] = discount * row[lane];
          }
        });
    idleTails.add(tail);
  }

  /** Four lanes at a time, so that each visit to a row fills half a cache line. */
  private void transpose(int first, int count, double[][] rows) {
    int lane = 0;
    for (; lane + 4 <= count; lane += 4) {
      double[] a = between[first + lane];
      double[] b = between[first + lane + 1];
      double[] c = between[first + lane + 2];
      double[] d = between[first + lane + 3];
      for (int y = 0; y < rows.length; y++) {
        double[] row = rows[y];
        row[lane] = a[y];
        row[lane + 1] = b[y];
        row[lane + 2] = c[y];
        row[lane + 3] = d[y];
      }
    }
    for (; lane < count; lane++) {
      double[] column = between[first + lane];
      for (int y = 0; y < rows.length; y++) {
        rows[y][lane] = column[y];
      }
    }
  }

  /** One thread's room for the second pass. */
  private final class Tail {
    final Pass pass = new Pass(plan.tail, tables);
    final double[][] rows = new double[plan.head.lanes().size()][plan.tail.width()];
  }
}
