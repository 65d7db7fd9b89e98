package dev.fmdp.solvers.fvi;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.internal.network.Links;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The acting half of Bellman's update where only one component may act. There are so few actions
 * that the best can be found again for each change of state, and the differences are exact.
 */
final class OneCrewDifferences implements Differences {
  private final Links links;
  private final Model model;
  private final double[] future;
  private final State state;
  private final double limit;
  private final double[][] idle;
  private final double[][] fields;

  /** By component, what its best option adds to doing nothing; and the components, best first. */
  private final double[] changes;

  private final int[] ranked;

  OneCrewDifferences(Links links, double[] future, State state, int epoch) {
    this.links = links;
    this.future = future;
    this.state = state;
    model = links.model();
    limit = model.budget().limit(epoch);
    idle = links.afterOptions(state, Action.none(model.size()));
    fields = new double[model.size()][model.stateCount()];
    changes = new double[model.size()];
    for (int k = 0; k < fields.length; k++) {
      links.field(future, k, idle, fields[k]);
      changes[k] = bestChange(k, state.get(k), fields[k]);
    }
    ranked =
        IntStream.range(0, changes.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> changes[k]))
            .mapToInt(k -> k)
            .toArray();
  }

  @Override
  public double value() {
    Action none = Action.none(model.size());
    return model.cost(state, none)
        - model.pricing().stateCost(state)
        + links.expectation(future, idle)
        + changes[ranked[0]];
  }

  @Override
  public void byState(int k, double[] values) {
    double elsewhere = 0;
    for (int other : ranked) {
      if (other != k && links.slot(k, other) < 0) {
        elsewhere = changes[other];
        break;
      }
    }
    int[] others = links.others(k);
    double[] field = new double[values.length];
    for (int own = 0; own < values.length; own++) {
      double[] row = links.outcomes(k, own)[0];
      double best = Math.min(elsewhere, bestChange(k, own, fields[k]));
      for (int slot = 0; slot < others.length; slot++) {
        System.arraycopy(fields[others[slot]], 0, field, 0, field.length);
        for (int s = 0; s < row.length; s++) {
          for (int t = 0; t < row.length && row[s] != idle[k][s]; t++) {
            field[t] += (row[s] - idle[k][s]) * future[links.at(k, slot, s, t)];
          }
        }
        best = Math.min(best, bestChange(others[slot], state.get(others[slot]), field));
      }
      values[own] = Differences.worth(links, k, own, 0, fields[k]) + best;
    }
  }

  private double bestChange(int k, int own, double[] field) {
    double shared = model.setupCost() + model.pricing().visitCost();
    double none = Differences.worth(links, k, own, 0, field);
    double best = 0;
    for (int option = 1; option < links.outcomes(k, own).length; option++) {
      if (Differences.isAffordable(model, k, own, option, limit)) {
        best = Math.min(best, Differences.worth(links, k, own, option, field) + shared - none);
      }
    }
    return best;
  }
}
