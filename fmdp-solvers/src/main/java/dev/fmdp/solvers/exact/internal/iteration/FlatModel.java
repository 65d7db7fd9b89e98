package dev.fmdp.solvers.exact.internal.iteration;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import dev.fmdp.model.State;
import dev.fmdp.solvers.exact.internal.actions.BlockPlan;
import dev.fmdp.solvers.exact.internal.space.Outcome;
import dev.fmdp.solvers.exact.internal.space.StateSpace;
import dev.fmdp.solvers.exact.internal.space.SweepThreads;
import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.mult.MatrixVectorMult_DDRM;

/**
 * A model as a plain Markov decision process: every state and action listed, and wear as one dense
 * N^K by N^K matrix. An action's row of the transition matrix is its few outcomes times that.
 */
public final class FlatModel {
  /** The matrix is held in panels of rows, for the threads to share. */
  private static final int PANEL_ROWS = 64;

  private final Model model;
  private final StateSpace space;
  private final SweepThreads threads;
  private final int size;
  private final DMatrixRMaj[] wear;
  private final Choice[][] choices;

  private record Choice(Action action, double cost, Outcome outcome) {}

  public FlatModel(StateSpace space, SweepThreads threads) {
    this.space = space;
    this.threads = threads;
    model = space.model();
    size = space.inspected().size();
    wear = new DMatrixRMaj[(size + PANEL_ROWS - 1) / PANEL_ROWS];
    choices = new Choice[size][];
    threads.forEach(wear.length, panel -> wear[panel] = wearPanel(panel * PANEL_ROWS));
    threads.forEach(
        size,
        x -> {
          List<Choice> all = new ArrayList<>();
          list(space.state(x), new int[model.size()], 0, model.capacity(), Outcome.UNIT, all);
          choices[x] = all.toArray(Choice[]::new);
        });
  }

  /** Refuses a model whose matrix and actions would not fit in memory. */
  public static void requireRoom(StateSpace space) {
    Model model = space.model();
    String job = "solving " + model.size() + " components with a transition matrix";
    String instead = "use the solver 'exact' or 'auto'";
    double matrix = Double.BYTES * Math.pow(space.inspected().count(), 2);
    Limits.requireMemory(matrix, job, instead);
    BlockPlan actions = new BlockPlan(space);
    double bytes =
        actions.countPairs(outcome -> 1) * (128 + 4 * model.size())
            + actions.countPairs(Outcome::size) * 12;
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
      all.add(new Choice(action, model.cost(state, action), outcome));
      return;
    }
    List<Option> own = model.options(k, state.get(k));
    for (int option = 0; option < (capacity > 0 ? own.size() : 1); option++) {
      options[k] = option;
      Outcome longer = outcome.and(Outcome.of(own.get(option).outcome()), model.stateCount());
      list(state, options, k + 1, capacity - Integer.signum(option), longer, all);
    }
  }

  /** Sets {@code backup} to the Bellman backup of {@code values}, and returns its actions. */
  public Action[] backUp(double[] values, double[] backup) {
    DMatrixRMaj column = DMatrixRMaj.wrap(size, 1, values);
    double[] expected = new double[size];
    threads.forEach(
        wear.length,
        panel -> {
          DMatrixRMaj product = new DMatrixRMaj(wear[panel].numRows, 1);
          MatrixVectorMult_DDRM.mult(wear[panel], column, product);
          System.arraycopy(product.data, 0, expected, panel * PANEL_ROWS, product.numRows);
        });
    Action[] best = new Action[size];
    threads.forEach(
        wear.length,
        panel -> {
          for (int x = panel * PANEL_ROWS; x < Math.min(size, (panel + 1) * PANEL_ROWS); x++) {
            backup[x] = Double.POSITIVE_INFINITY;
            for (Choice choice : choices[x]) {
              double total = choice.cost + model.discount() * choice.outcome.mean(expected, 0);
              if (total < backup[x]) {
                backup[x] = total;
                best[x] = choice.action;
              }
            }
          }
        });
    return best;
  }
}
