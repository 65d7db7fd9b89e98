package dev.fmdp.solvers.exact.internal.actions;

import dev.fmdp.solvers.exact.internal.actions.EliminationPlan.Edge;
import dev.fmdp.solvers.exact.internal.actions.EliminationPlan.Step;
import dev.fmdp.solvers.exact.internal.space.Outcome;
import dev.fmdp.solvers.exact.internal.space.SweepThreads;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the best action in every state by variable elimination: it minimises over one component's
 * options at a time, and lists no joint action.
 *
 * <p>All options are chosen before any outcome is seen, so the expectation comes first. It gives a
 * table F(d_1, ..., d_K) of the future's mean, where d_k is one of component k's distinct outcome
 * distributions. Step k then replaces d_k by the component's state x_k:
 *
 * <pre>F'(s', ..., x_k, ...) = min over (s, a) that lead to s' of
 *     cost(s, x_k, a) + F(s, ..., d(x_k, a), ...)</pre>
 *
 * <p>The carry s holds the capacity left and the context of {@link SetupAutomaton}. Each step reads
 * its component as a table's first digit and writes it as the last, so every inner loop is long,
 * and after K steps the digits are back in order.
 */
final class Elimination {
  /** The entries that are done at a time, so that they stay in the cache while options compete. */
  private static final int TILE = 512;

  private final EliminationPlan plan;
  private final SweepThreads threads;

  /** By the step's parity, carry and entry: the least cost, and the packed options that give it. */
  private final double[][][] costs;

  private final int[][][] actions;

  /**
   * By state, the least cost with its future, and the action: each component's option in {@code
   * optionBits} bits, the first component the most significant. Valid until the next run.
   */
  static final class Best {
    final double[] totals;
    final int[] actions;

    Best(double[] totals, int[] actions) {
      this.totals = totals;
      this.actions = actions;
    }
  }

  Elimination(EliminationPlan plan, SweepThreads threads) {
    this.plan = plan;
    this.threads = threads;
    costs = new double[2][plan.mostCarries()][plan.longestTable()];
    actions = new int[2][plan.mostCarries()][plan.longestTable()];
  }

  /** Minimises, given {@code future} by state after acting. */
  Best run(double[] future) {
    double[][] in = {future};
    int length = future.length;
    int side = 0;
    for (Step step : plan.certain ? List.<Step>of() : plan.steps) {
      int rest = length / step.states().afterActionCount();
      average(step.outcomes(), in[0], costs[side][0], rest);
      length = rest * step.outcomes().size();
      in = costs[side];
      side = 1 - side;
    }
    Arrays.fill(actions[1 - side][0], 0, length, 0);
    for (Step step : plan.steps) {
      int rest = length / step.outcomes().size();
      minimise(step, in, side, rest);
      length = rest * step.states().groupCount();
      in = costs[side];
      side = 1 - side;
    }
    return new Best(in[0], actions[1 - side][0]);
  }

  private void average(List<Outcome> outcomes, double[] in, double[] out, int rest) {
    int radix = outcomes.size();
    threads.forRanges(
        rest,
        (from, to) -> {
          for (int digit = 0; digit < radix; digit++) {
            Outcome outcome = outcomes.get(digit);
            for (int i = from; i < to; i++) {
              double mean = 0;
              for (int term = 0; term < outcome.size(); term++) {
                mean += outcome.chance(term) * in[outcome.index(term) * rest + i];
              }
              out[i * radix + digit] = mean;
            }
          }
        });
  }

  private void minimise(Step step, double[][] in, int side, int rest) {
    int groups = step.states().groupCount();
    int bits = step.states().optionBits();
    threads.forRanges(
        rest,
        (from, to) -> {
          Tile tile = new Tile();
          for (int start = from; start < to; start += TILE) {
            tile.length = Math.min(TILE, to - start);
            for (int carry = 0; carry < step.edges().size(); carry++) {
              for (int group = 0; group < groups; group++) {
                tile.clear();
                for (Edge edge : step.edges().get(carry).get(group)) {
                  int first = edge.outcome() * rest + start;
                  tile.offer(edge, in[edge.from()], actions[1 - side][edge.from()], first, bits);
                }
                tile.store(
                    costs[side][carry], actions[side][carry], start * groups + group, groups);
              }
            }
          }
        });
  }

  /** The best so far in a stretch of entries, for one carry and one group. */
  private static final class Tile {
    final double[] least = new double[TILE];
    final int[] chosen = new int[TILE];
    int length;

    void clear() {
      Arrays.fill(least, 0, length, Double.POSITIVE_INFINITY);
    }

    void offer(Edge edge, double[] costs, int[] actions, int first, int bits) {
      double cost = edge.cost();
      int option = edge.option();
      for (int i = 0; i < length; i++) {
        double total = costs[first + i] + cost;
        if (total < least[i]) {
          least[i] = total;
          chosen[i] = (actions[first + i] << bits) | option;
        }
      }
    }

    void store(double[] costs, int[] actions, int first, int stride) {
      for (int i = 0; i < length; i++) {
        costs[first + i * stride] = least[i];
        actions[first + i * stride] = chosen[i];
      }
    }
  }
}
