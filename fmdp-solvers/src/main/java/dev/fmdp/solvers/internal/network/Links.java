package dev.fmdp.solvers.internal.network;

import dev.fmdp.model.Action;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Degradation;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import dev.fmdp.model.State;
import dev.fmdp.solvers.internal.costs.ModelCosts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The links of a network, taken both ways, or those of a line whose radius is at most 1; and the
 * layout of a function that is a sum over them. Its weights are a table of N for each component,
 * and then a table of N by N for each link.
 */
public final class Links {
  private final Model model;
  private final int n;

  /** By component: those that it is linked with, and the number of each link. */
  private final int[][] others;

  private final int[][] numbers;

  /** By link, its lower and its higher component. */
  private final int[][] ends;

  /** By component, state and option, the chance of each state after it. Types share their rows. */
  private final double[][][][] outcomes;

  /** By component, those whose wear depends on its state. */
  private final int[][] dependents;

  /** By component and window, its row of wear, copied on first use. Types share them. */
  private final List<AtomicReferenceArray<double[]>> wearRows;

  public Links(Model model) {
    this.model = model;
    n = model.stateCount();
    // A ring lists the component before and then the one after, which does not rise at its ends.
    others =
        IntStream.range(0, model.size())
            .mapToObj(k -> Arrays.stream(model.neighbourhood().linked(k)).sorted().toArray())
            .toArray(int[][]::new);
    numbers = Arrays.stream(others).map(each -> new int[each.length]).toArray(int[][]::new);
    List<int[]> found = new ArrayList<>();
    for (int k = 0; k < others.length; k++) {
      for (int slot = 0; slot < others[k].length; slot++) {
        int other = others[k][slot];
        if (other > k) {
          numbers[k][slot] = found.size();
          numbers[other][slot(other, k)] = found.size();
          found.add(new int[] {k, other});
        }
      }
    }
    ends = found.toArray(int[][]::new);
    dependents = new int[others.length][];
    Arrays.setAll(
        dependents, k -> Arrays.stream(others[k]).filter(other -> counts(other, k)).toArray());
    Map<ComponentType, AtomicReferenceArray<double[]>> rows = new HashMap<>();
    wearRows =
        model.components().stream()
            .map(
                each ->
                    rows.computeIfAbsent(
                        each.type(),
                        type -> new AtomicReferenceArray<>(type.degradation().windowCount())))
            .toList();
    Map<ComponentType, double[][][]> byType = new HashMap<>();
    outcomes = new double[model.size()][][][];
    Arrays.setAll(outcomes, k -> byType.computeIfAbsent(model.type(k), this::outcomes));
  }

  private boolean counts(int component, int other) {
    return model.type(component).degradation().dependsOnNeighbours()
        && Arrays.stream(model.neighbourhood().neighbours(component))
            .anyMatch(each -> each == other);
  }

  /** Returns the components whose wear depends on this one's state. */
  int[] dependents(int component) {
    return dependents[component];
  }

  /** Returns a component's chances of the states after wear, given all states after acting. */
  double[] wear(int component, IntUnaryOperator states) {
    Degradation wear = model.type(component).degradation();
    int window = model.neighbourhood().windowIndex(states, component, wear);
    double[] row = wearRows.get(component).get(window);
    if (row == null) {
      row = wear.row(window);
      wearRows.get(component).set(window, row);
    }
    return row;
  }

  private double[][][] outcomes(ComponentType type) {
    return IntStream.range(0, n)
        .mapToObj(
            state -> type.options(state).stream().map(Option::outcome).toArray(double[][]::new))
        .toArray(double[][][]::new);
  }

  public Model model() {
    return model;
  }

  public int count() {
    return ends.length;
  }

  /** Returns a link's lower component for side 0, and its higher one for side 1. */
  public int end(int link, int side) {
    return ends[link][side];
  }

  /**
   * Returns the components that one is linked with, in rising order. Their places are its slots.
   */
  public int[] others(int component) {
    return others[component];
  }

  /**
   * Returns the slot of {@code other} at a component, or a negative number if they have no link.
   */
  public int slot(int component, int other) {
    return Arrays.binarySearch(others[component], other);
  }

  /** Returns the number of the link in a component's slot. */
  public int number(int component, int slot) {
    return numbers[component][slot];
  }

  /** Returns the number of the link between two components. */
  public int between(int one, int other) {
    return number(one, slot(one, other));
  }

  /** Returns, by option, the chance of each state after it. */
  public double[][] outcomes(int component, int state) {
    return outcomes[component][state];
  }

  /** Returns the number of weights, which may be more than an array holds. */
  public long weightCount() {
    return (long) n * (model.size() + (long) n * ends.length);
  }

  /** Returns the weights of the sum of one term for each component and state. */
  public double[] additive(double[][] terms) {
    double[] weights = new double[Math.toIntExact(weightCount())];
    for (int k = 0; k < terms.length; k++) {
      System.arraycopy(terms[k], 0, weights, componentAt(k), n);
    }
    return weights;
  }

  /** Returns where a component's table starts. */
  public int componentAt(int component) {
    return component * n;
  }

  /** Returns where a link's table starts. Its rows are the states of its lower component. */
  public int linkAt(int link) {
    return n * (others.length + n * link);
  }

  /**
   * Returns the place of a link's weight, for a component in {@code own} and the one in its slot.
   */
  public int at(int component, int slot, int own, int other) {
    return linkAt(numbers[component][slot])
        + (component < others[component][slot] ? own * n + other : other * n + own);
  }

  /** Adds a constant to a function. */
  public void shift(double[] weights, double constant) {
    for (int state = 0; state < n; state++) {
      weights[state] += constant;
    }
  }

  /** Returns a function's value in a state. */
  public double sum(double[] weights, State state) {
    double sum = 0;
    for (int k = 0; k < others.length; k++) {
      sum += weights[componentAt(k) + state.get(k)];
    }
    for (int link = 0; link < ends.length; link++) {
      sum += weights[linkAt(link) + state.get(ends[link][0]) * n + state.get(ends[link][1])];
    }
    return sum;
  }

  /** Returns a function's expectation, where each component draws its state from its own row. */
  public double expectation(double[] weights, double[][] rows) {
    double sum = 0;
    for (int k = 0; k < others.length; k++) {
      for (int state = 0; state < n; state++) {
        sum += rows[k][state] * weights[componentAt(k) + state];
      }
    }
    for (int link = 0; link < ends.length; link++) {
      sum += product(weights, link, rows[ends[link][0]], rows[ends[link][1]]);
    }
    return sum;
  }

  /** Returns lower' W higher, for a link's table W. */
  public double product(double[] weights, int link, double[] lower, double[] higher) {
    double sum = 0;
    for (int s = 0, first = linkAt(link); s < n; s++, first += n) {
      if (lower[s] != 0) {
        for (int t = 0; t < n; t++) {
          sum += lower[s] * weights[first + t] * higher[t];
        }
      }
    }
    return sum;
  }

  /**
   * Fills in a component's <em>field</em>: by its state, the expectation of the terms that it
   * stands in, while the others draw from their rows.
   */
  public void field(double[] weights, int component, double[][] rows, double[] field) {
    System.arraycopy(weights, componentAt(component), field, 0, n);
    for (int slot = 0; slot < others[component].length; slot++) {
      int other = others[component][slot];
      int ownStep = component < other ? n : 1;
      for (int t = 0; t < n; t++) {
        double chance = rows[other][t];
        if (chance != 0) {
          int first = at(component, slot, 0, t);
          for (int s = 0; s < n; s++) {
            field[s] += chance * weights[first + s * ownStep];
          }
        }
      }
    }
  }

  /** Returns each component's chances of the states after its option. */
  public double[][] afterOptions(State state, Action action) {
    double[][] rows = new double[others.length][];
    Arrays.setAll(rows, k -> outcomes[k][state.get(k)][action.get(k)]);
    return rows;
  }

  /** Returns each component's chances of the states after wear. */
  public double[][] afterWear(State afterAction) {
    double[][] rows = new double[others.length][];
    Arrays.setAll(rows, k -> wear(k, afterAction::get));
    return rows;
  }

  /** Returns the states that wear can lead to. The rest are only passed through, or started in. */
  public static int[] inspectedStates(Model model) {
    return IntStream.range(0, model.stateCount())
        .filter(
            state -> model.types().stream().anyMatch(type -> ModelCosts.wearLeadsTo(type, state)))
        .toArray();
  }

  /** Returns whether another network's weights have this layout, as if only its wear differed. */
  public boolean isLaidOutLike(Links other) {
    return n == other.n && Arrays.deepEquals(others, other.others);
  }

  /** Refuses a setting of {@code width} that has no meaning on a network. */
  public static void requireWidth(int width) {
    if (width > 2) {
      throw new InvalidInputException(
          "on a network the width is 1, for terms on components, or 2, for terms on links too; it"
              + " cannot be "
              + width);
    }
  }
}
