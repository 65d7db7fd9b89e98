package dev.fmdp.oracle;

import dev.fmdp.model.Action;
import dev.fmdp.model.Component;
import dev.fmdp.model.Layout;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Exact answers for a model of a few hundred states, by listing every state and action.
 *
 * <p>It works from the model's tables alone, with its own reading of windows and runs, so that it
 * can catch faults in everything else.
 */
public final class BruteForce {
  private final Model model;
  private final List<State> states = new ArrayList<>();
  private final double[][] wear;
  private double @Nullable [] optimum;

  private BruteForce(Model model) {
    this.model = model;
    List<int[]> all = product(k -> model.stateCount());
    all.forEach(levels -> states.add(State.of(levels)));
    wear = new double[states.size()][];
    for (int z = 0; z < wear.length; z++) {
      State after = states.get(z);
      wear[z] = joint(k -> model.type(k).degradation().row(window(after, k)));
    }
  }

  /** Lists the model's states and their transitions. */
  public static BruteForce of(Model model) {
    return new BruteForce(model);
  }

  /** Returns every state. */
  public List<State> states() {
    return List.copyOf(states);
  }

  /** Returns every legal action in a state. */
  public List<Action> actions(State state) {
    return product(k -> model.options(k, state.get(k)).size()).stream()
        .filter(
            options ->
                Arrays.stream(options).filter(option -> option > 0).count() <= model.capacity())
        .map(Action::of)
        .toList();
  }

  /** Returns the least expected discounted cost from a state. */
  public double optimalCost(State state) {
    if (optimum == null) {
      optimum = policyIteration();
    }
    return optimum[index(state)];
  }

  /** Returns a policy's expected discounted cost from each state. */
  public ToDoubleFunction<State> costOf(Function<State, Action> policy) {
    double[] values = evaluate(states.stream().map(policy).toList());
    return state -> values[index(state)];
  }

  /** Returns an epoch's cost plus the discounted expectation of {@code value} after it. */
  public java.util.function.ToDoubleBiFunction<State, Action> lookahead(
      ToDoubleFunction<State> value) {
    double[] values = states.stream().mapToDouble(value).toArray();
    double[] afterAction = Arrays.stream(wear).mapToDouble(row -> dot(row, values)).toArray();
    return (state, action) ->
        cost(state, action) + model.discount() * dot(outcomes(state, action), afterAction);
  }

  private double[] policyIteration() {
    List<Action> policy =
        new ArrayList<>(Collections.nCopies(states.size(), Action.none(model.size())));
    while (true) {
      double[] values = evaluate(policy);
      var q = lookahead(state -> values[index(state)]);
      boolean improved = false;
      for (int x = 0; x < values.length; x++) {
        double best = values[x];
        for (Action action : actions(states.get(x))) {
          double candidate = q.applyAsDouble(states.get(x), action);
          if (candidate < best - 1e-12 * Math.abs(best) && !action.equals(policy.get(x))) {
            best = candidate;
            policy.set(x, action);
            improved = true;
          }
        }
      }
      if (!improved) {
        return values;
      }
    }
  }

  /** Solves (I - discount P) v = c; the matrix is diagonally dominant, so needs no pivoting. */
  private double[] evaluate(List<Action> policy) {
    int n = states.size();
    double[][] system = new double[n][n + 1];
    for (int x = 0; x < n; x++) {
      double[] outcomes = outcomes(states.get(x), policy.get(x));
      for (int z = 0; z < n; z++) {
        for (int y = 0; y < n && outcomes[z] > 0; y++) {
          system[x][y] -= model.discount() * outcomes[z] * wear[z][y];
        }
      }
      system[x][x] += 1;
      system[x][n] = cost(states.get(x), policy.get(x));
    }
    for (int pivot = 0; pivot < n; pivot++) {
      for (int row = 0; row < n; row++) {
        double factor = row == pivot ? 0 : system[row][pivot] / system[pivot][pivot];
        for (int column = pivot; column <= n && factor != 0; column++) {
          system[row][column] -= factor * system[pivot][column];
        }
      }
    }
    return IntStream.range(0, n).mapToDouble(x -> system[x][n] / system[x][x]).toArray();
  }

  private double cost(State state, Action action) {
    double cost = 0;
    int acting = 0;
    int links = 0;
    for (int k = 0; k < model.size(); k++) {
      cost +=
          model.components().get(k).costScale()
              * model.options(k, state.get(k)).get(action.get(k)).cost();
      int next = place(k, 1);
      acting += action.get(k) > 0 ? 1 : 0;
      links += action.get(k) > 0 && next >= 0 && action.get(next) > 0 ? 1 : 0;
    }
    return cost + model.setupCost() * (acting == 0 ? 0 : Math.max(1, acting - links));
  }

  private double[] outcomes(State state, Action action) {
    return joint(k -> model.options(k, state.get(k)).get(action.get(k)).outcome());
  }

  private int window(State after, int k) {
    int index = 0;
    for (int offset = -model.type(k).radius(); offset <= model.type(k).radius(); offset++) {
      int place = place(k, offset);
      index = index * model.stateCount() + (place < 0 ? model.stateCount() - 1 : after.get(place));
    }
    return index;
  }

  private int place(int k, int offset) {
    if (model.layout() == Layout.RING) {
      return Math.floorMod(k + offset, model.size());
    }
    int low = Math.min(k, k + offset);
    int high = Math.max(k, k + offset);
    boolean cut =
        low < 0
            || high >= model.size()
            || model.components().subList(low + 1, high + 1).stream()
                .anyMatch(Component::gapBefore);
    return cut ? -1 : k + offset;
  }

  private double[] joint(IntFunction<double[]> marginal) {
    double[] joint = {1};
    for (int k = 0; k < model.size(); k++) {
      double[] row = marginal.apply(k);
      double[] wider = new double[joint.length * row.length];
      for (int i = 0; i < wider.length; i++) {
        wider[i] = joint[i / row.length] * row[i % row.length];
      }
      joint = wider;
    }
    return joint;
  }

  private List<int[]> product(java.util.function.IntUnaryOperator choices) {
    List<int[]> all = List.of(new int[model.size()]);
    for (int k = 0; k < model.size(); k++) {
      List<int[]> longer = new ArrayList<>();
      for (int[] prefix : all) {
        for (int choice = 0; choice < choices.applyAsInt(k); choice++) {
          int[] copy = prefix.clone();
          copy[k] = choice;
          longer.add(copy);
        }
      }
      all = longer;
    }
    return all;
  }

  private int index(State state) {
    return Arrays.stream(state.toArray())
        .reduce(0, (index, level) -> index * model.stateCount() + level);
  }

  private static double dot(double[] left, double[] right) {
    double sum = 0;
    for (int i = 0; i < left.length; i++) {
      sum += left[i] * right[i];
    }
    return sum;
  }
}
