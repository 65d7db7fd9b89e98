package dev.fmdp.solvers.exact.internal.graph;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.Pricing;
import dev.fmdp.solvers.exact.internal.actions.Actions;
import dev.fmdp.solvers.exact.internal.space.Grid;
import dev.fmdp.solvers.exact.internal.space.SweepThreads;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An action for every state, on any graph. The best come from a walk through every state and legal
 * action, one component at a time, which counts the connected groups as it goes.
 */
final class GraphActions implements Actions {
  /** The walk is cut into at least this many pieces for the threads, if it has as many states. */
  private static final int FEWEST_PIECES = 32;

  /** The walk asks whether the solve is cancelled when this many positions are left. */
  private static final int UNCHECKED_POSITIONS = 6;

  private final GraphPlan plan;
  private final AfterStates after;
  private final SweepThreads threads;
  private final double setupCost;
  private final double visitCost;
  private final Grid grid;

  // By component: the weight of its digit in a state's index, and the set that it is linked with.
  private final int[] strides;
  private final long[] links;

  /** By component, the first bit of its option in a packed action; and last the bits in all. */
  private final int[] shifts;

  // By state: its packed action, and what that costs.
  private final long[] chosen;
  private final double[] costs;

  private double spendLimit = Double.POSITIVE_INFINITY;
  private @Nullable View snapshot;

  /** Actions by state, which keep nothing else alive. */
  @SuppressWarnings("ArrayRecordComponent") // Equal only if it is the same copy.
  private record View(int[] shifts, long[] packed) implements IntFunction<Action> {
    @Override
    public Action apply(int state) {
      int[] options = new int[shifts.length - 1];
      Arrays.setAll(options, k -> option(shifts, packed[state], k));
      return Action.of(options);
    }
  }

  GraphActions(GraphPlan plan, SweepThreads threads) {
    this.plan = plan;
    this.threads = threads;
    Model model = plan.model;
    after = plan.afterStates();
    setupCost = model.setupCost();
    visitCost = model.pricing().visitCost();
    int size = model.size();
    int[] counts = new int[size];
    links = new long[size];
    shifts = new int[size + 1];
    for (Moves own : after.moves) {
      counts[own.component] = own.outcomes.length;
      shifts[own.component + 1] = own.optionBits();
      for (int other : model.neighbourhood().linked(own.component)) {
        links[own.component] |= 1L << other;
      }
    }
    Arrays.parallelPrefix(shifts, Integer::sum);
    grid = new Grid(IntStream.range(0, size).toArray(), counts);
    strides = new int[size];
    Arrays.setAll(strides, k -> Arrays.stream(counts, k + 1, size).reduce(1, (a, b) -> a * b));
    chosen = new long[grid.size()];
    costs = new double[grid.size()];
  }

  private static int option(int[] shifts, long packed, int component) {
    return (int) ((packed & (1L << shifts[component + 1]) - 1) >> shifts[component]);
  }

  /** Returns how many connected groups of {@code acting} a component joins into one by acting. */
  private int groupsJoined(long acting, int component) {
    int groups = 0;
    long touching = links[component] & acting;
    for (; Long.bitCount(touching) > 1; groups++) {
      long group = Long.lowestOneBit(touching);
      for (long open = group; open != 0; ) {
        long found = links[Long.numberOfTrailingZeros(open)] & acting & ~group;
        group |= found;
        open = (open & open - 1) | found;
      }
      touching &= ~group;
    }
    return groups + Long.bitCount(touching);
  }

  /** Returns the set-ups and the visit, as {@link Pricing} has them. */
  private double shared(int groups) {
    return groups == 0 ? 0 : setupCost * groups + visitCost;
  }

  @Override
  public IntFunction<Action> actions() {
    return new View(shifts, chosen);
  }

  @Override
  public IntFunction<Action> snapshot() {
    if (snapshot == null || !Arrays.equals(snapshot.packed, chosen)) {
      snapshot = new View(shifts, chosen.clone());
    }
    return snapshot;
  }

  @Override
  public double[] costs() {
    return costs;
  }

  @Override
  public int termsPerExpectation() {
    return plan.mostOutcomes;
  }

  @Override
  public void limitSpend(double limit) {
    spendLimit = limit;
  }

  @Override
  public void fill(IntFunction<Action> policy) {
    threads.forEachSlowIndex(chosen.length, state -> set(state, policy.apply(state)));
  }

  private void set(int state, Action action) {
    chosen[state] = 0;
    costs[state] = shared(plan.model.runCount(action));
    for (Moves own : after.moves) {
      int k = own.component;
      chosen[state] |= (long) action.get(k) << shifts[k];
      costs[state] += own.costs[state / strides[k] % own.costs.length][action.get(k)];
    }
  }

  @Override
  public void expect(double[] future, double[] expected) {
    threads.forRanges(
        expected.length,
        (from, to) -> {
          Branches[] branches = Branches.byPosition(after);
          int[] digits = new int[strides.length];
          for (int state = from; state < to; state++) {
            grid.assign(state, digits);
            for (int position = 0; position < digits.length; position++) {
              Moves own = after.moves[position];
              int option = option(shifts, chosen[state], own.component);
              branches[position + 1].extend(
                  branches[position], position, own.outcomes[digits[own.component]][option]);
            }
            expected[state] = branches[digits.length].mean(future);
          }
        });
  }

  @Override
  public void improve(double[] future, double[] best) {
    walk(
        future,
        (state, action, cost, mean) -> {
          if (cost + mean < best[state]) {
            best[state] = cost + mean;
            costs[state] = cost;
            chosen[state] = action;
          }
        });
  }

  @Override
  public void expectLeast(double[] future, double[] least) {
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    walk(future, (state, action, cost, mean) -> least[state] = Math.min(least[state], mean));
  }

  private interface Visitor {
    void visit(int state, long action, double cost, double mean);
  }

  /** A piece fixes the states of the first positions, so no two pieces visit the same state. */
  private void walk(double[] future, Visitor visitor) {
    int pieces = 1;
    int fixed = 0;
    while (fixed < after.moves.length && pieces < FEWEST_PIECES) {
      pieces *= after.moves[fixed++].outcomes.length;
    }
    int positions = fixed;
    threads.forEach(
        pieces, piece -> new Walk(future, visitor, piece, positions).from(0, 0, 0, 0, 0, 0, 0));
  }

  private final class Walk {
    private final Branches[] branches = Branches.byPosition(after);
    private final double[] future;
    private final Visitor visitor;

    /** The digit at inspection of each position that the piece fixes. */
    private final int[] fixed;

    Walk(double[] future, Visitor visitor, int piece, int positions) {
      this.future = future;
      this.visitor = visitor;
      fixed = new int[positions];
      for (int position = 0, rest = piece; position < positions; position++) {
        fixed[position] = rest % after.moves[position].outcomes.length;
        rest /= after.moves[position].outcomes.length;
      }
    }

    /** Goes on from what the earlier positions add up to; cost and spend are the options' own. */
    void from(
        int position, int state, long action, long acting, int groups, double cost, double spend) {
      if (position == strides.length) {
        if (spend + shared(groups) <= spendLimit) {
          visitor.visit(state, action, cost + shared(groups), branches[position].mean(future));
        }
        return;
      }
      if (position == strides.length - UNCHECKED_POSITIONS) {
        threads.checkCancelled();
      }
      Moves own = after.moves[position];
      int k = own.component;
      boolean mayAct = Long.bitCount(acting) < after.capacity;
      int groupsIfActing = mayAct ? groups + 1 - groupsJoined(acting, k) : groups;
      int first = position < fixed.length ? fixed[position] : 0;
      int end = position < fixed.length ? first + 1 : own.outcomes.length;
      for (int digit = first; digit < end; digit++) {
        for (int option = 0; option < (mayAct ? own.outcomes[digit].length : 1); option++) {
          double spent = spend + own.spends[digit][option];
          // Later components can still join the groups, but one set-up will remain.
          if (option == 0 || spent + shared(1) <= spendLimit) {
            branches[position + 1].extend(
                branches[position], position, own.outcomes[digit][option]);
            from(
                position + 1,
                state + digit * strides[k],
                action | (long) option << shifts[k],
                option == 0 ? acting : acting | 1L << k,
                option == 0 ? groups : groupsIfActing,
                cost + own.costs[digit][option],
                spent);
          }
        }
      }
    }
  }
}
