package dev.fmdp.solvers.exact.internal.bellman;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import dev.fmdp.model.Pricing;
import dev.fmdp.model.State;
import dev.fmdp.solvers.exact.internal.actions.BlockPlan;
import dev.fmdp.solvers.exact.internal.space.Outcome;
import dev.fmdp.solvers.exact.internal.space.StateSpace;
import dev.fmdp.solvers.exact.internal.space.SweepThreads;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.mult.MatrixVectorMult_DDRM;

/**
 * Bellman's operator of a plain Markov decision process: every state and action listed, and wear as
 * one dense N^K by N^K matrix. An action's row of the transition matrix is its few outcomes times
 * that.
 */
public final class FlatBellman implements Bellman {
  /** The matrix is held in panels of rows, for the threads to share. */
  private static final int PANEL_ROWS = 64;

  /** A listed action's objects and array headers, beside its options and outcomes. */
  private static final int CHOICE_BYTES = 128;

  private final Model model;
  private final StateSpace space;
  private final SweepThreads threads;
  private final int size;
  private final DMatrixRMaj[] wear;
  private final Choice[][] choices;
  private final Choice[] present;

  /** By state after acting, the expectation of the next epoch's values. */
  private final double[] future;

  private double spendLimit = Double.POSITIVE_INFINITY;
  private double discount;
  private int sweeps;
  private Choice[] copied = {};
  private IntFunction<Action> snapshot;

  private record Choice(Action action, double cost, double spend, Outcome outcome) {}

  public FlatBellman(StateSpace space, SweepThreads threads) {
    this.space = space;
    this.threads = threads;
    model = space.model();
    size = space.inspected().size();
    wear = new DMatrixRMaj[(size + PANEL_ROWS - 1) / PANEL_ROWS];
    choices = new Choice[size][];
    present = new Choice[size];
    future = new double[size];
    snapshot = view(copied);
    threads.forEach(wear.length, panel -> wear[panel] = wearPanel(panel * PANEL_ROWS));
    threads.forEach(
        size,
        x -> {
          List<Choice> all = new ArrayList<>();
          list(space.state(x), new int[model.size()], 0, space.mostActing(), Outcome.UNIT, all);
          choices[x] = all.toArray(Choice[]::new);
        });
  }

  /**
   * Refuses a model whose matrix, actions and {@code tables} of chosen ones would not fit in
   * memory.
   */
  public static void requireRoom(StateSpace space, int tables) {
    Model model = space.model();
    String job = "solving " + model.size() + " components with a transition matrix";
    String instead = "use the solver 'exact' or 'auto'";
    double matrix = Double.BYTES * Math.pow(space.inspected().count(), 2);
    Limits.requireMemory(matrix, job, instead);
    BlockPlan actions = new BlockPlan(space);
    double bytes =
        actions.countPairs(outcome -> 1) * (CHOICE_BYTES + Integer.BYTES * model.size())
            + actions.countPairs(Outcome::size) * (Integer.BYTES + Double.BYTES)
            + (double) Long.BYTES * tables * space.inspected().count();
    Limits.requireMemory(matrix + bytes, job, instead);
  }

  private DMatrixRMaj wearPanel(int first) {
    DMatrixRMaj panel = new DMatrixRMaj(Math.min(PANEL_ROWS, size - first), size);
    for (int row = 0; row < panel.numRows; row++) {
      State afterAction = space.state(first + row);
      Outcome next = Outcome.UNIT;
      for (int k = 0; k < model.size(); k++) {
        double[] own = model.type(k).degradation().row(model.window(k, afterAction));
        next = next.and(Outcome.of(own), own.length);
      }
      for (int i = 0; i < next.size(); i++) {
        panel.set(row, next.index(i), next.chance(i));
      }
    }
    return panel;
  }

  private void list(
      State state, int[] options, int k, int capacity, Outcome outcome, List<Choice> all) {
    if (k == options.length) {
      Action action = Action.of(options);
      double spend = model.pricing().spend(state, action);
      if (spend <= model.budget().largestLimit()) {
        all.add(new Choice(action, model.cost(state, action), spend, outcome));
      }
      return;
    }
    List<Option> own = model.options(k, state.get(k));
    for (int option = 0; option < (capacity > 0 ? own.size() : 1); option++) {
      options[k] = option;
      Outcome longer = outcome.and(Outcome.of(own.get(option).outcome()), model.stateCount());
      list(state, options, k + 1, capacity - Integer.signum(option), longer, all);
    }
  }

  @Override
  public StateSpace space() {
    return space;
  }

  @Override
  public SweepThreads threads() {
    return threads;
  }

  @Override
  public double rounding() {
    return Bellman.rounding(space, 2 * size);
  }

  @Override
  public int sweeps() {
    return sweeps;
  }

  @Override
  public void limitSpend(double limit) {
    spendLimit = limit;
  }

  @Override
  public void lookAhead(double[] values, double discount) {
    sweeps++;
    this.discount = discount;
    DMatrixRMaj column = DMatrixRMaj.wrap(size, 1, values);
    threads.forEach(
        wear.length,
        panel -> {
          DMatrixRMaj product = new DMatrixRMaj(wear[panel].numRows, 1);
          MatrixVectorMult_DDRM.mult(wear[panel], column, product);
          System.arraycopy(product.data, 0, future, panel * PANEL_ROWS, product.numRows);
        });
  }

  @Override
  public void lookAheadToHorizon(double discount) {
    Pricing pricing = model.pricing();
    double[] finalCosts = new double[size];
    Arrays.setAll(finalCosts, x -> pricing.finalCost(space.state(x)));
    lookAhead(finalCosts, discount);
  }

  @Override
  public void backUp(double[] backup) {
    forStates(x -> backup[x] = present[x].cost + expected(present[x]));
  }

  @Override
  public void improve(double[] backup) {
    forStates(
        x -> {
          for (Choice choice : choices[x]) {
            double total = choice.cost + expected(choice);
            if (total < backup[x] && choice.spend <= spendLimit) {
              backup[x] = total;
              present[x] = choice;
            }
          }
        });
  }

  @Override
  public void expect(double[] values, double discount, double[] result) {
    lookAhead(values, discount);
    forStates(x -> result[x] = expected(present[x]));
  }

  @Override
  public void expectLeast(double[] values, double[] result) {
    lookAhead(values, 1);
    forStates(
        x ->
            result[x] =
                Arrays.stream(choices[x])
                    .filter(choice -> choice.spend <= spendLimit)
                    .mapToDouble(this::expected)
                    .min()
                    .orElseThrow());
  }

  @Override
  public IntFunction<Action> actions() {
    return view(present);
  }

  @Override
  public IntFunction<Action> snapshot() {
    if (!Arrays.equals(copied, present)) {
      copied = present.clone();
      snapshot = view(copied);
    }
    return snapshot;
  }

  private static IntFunction<Action> view(Choice[] chosen) {
    return state -> chosen[state].action;
  }

  private double expected(Choice choice) {
    return discount * choice.outcome.mean(future, 0);
  }

  private void forStates(IntConsumer task) {
    threads.forEach(
        wear.length,
        panel -> {
          for (int x = panel * PANEL_ROWS; x < Math.min(size, (panel + 1) * PANEL_ROWS); x++) {
            task.accept(x);
          }
        });
  }
}
