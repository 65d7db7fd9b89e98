package dev.fmdp.oracle;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * The states of like components, by how many are in each. A state that is sorted worst first stands
 * for all its permutations, which lumps the chain exactly.
 */
final class CountedStates implements StateList {
  private final Model model;
  private final List<State> states;

  /** At [k][i][s], what state i of k components becomes when one more, in state s, joins them. */
  private final int[][][] joined;

  CountedStates(Model model) {
    double scale = model.components().get(0).costScale();
    if (!model.terms().independent()
        || model.types().size() > 1
        || model.components().stream().anyMatch(each -> each.costScale() != scale)) {
      throw new IllegalArgumentException(
          "only independent components of one type and one cost scale can be counted");
    }
    this.model = model;
    joined = new int[model.size()][][];
    List<List<Integer>> sorted = List.of(List.of());
    for (int k = 0; k < model.size(); k++) {
      Map<List<Integer>, Integer> places = new LinkedHashMap<>();
      joined[k] = new int[sorted.size()][model.stateCount()];
      for (int i = 0; i < sorted.size(); i++) {
        for (int state = 0; state < model.stateCount(); state++) {
          List<Integer> longer = new ArrayList<>(sorted.get(i));
          longer.add(state);
          longer.sort(null);
          joined[k][i][state] = places.computeIfAbsent(longer, unseen -> places.size());
        }
      }
      sorted = List.copyOf(places.keySet());
    }
    states =
        sorted.stream().map(each -> State.of(each.stream().mapToInt(s -> s).toArray())).toList();
  }

  @Override
  public List<State> states() {
    return states;
  }

  @Override
  public int index(State state) {
    return join(0, 0, state.toArray());
  }

  /** Returns what state {@code index} of {@code count} components becomes when the rest join. */
  private int join(int index, int count, int[] rest) {
    int place = index;
    for (int k = count; k < joined.length; k++) {
      place = joined[k][place][rest[k - count]];
    }
    return place;
  }

  @Override
  public List<Action> actions(State state) {
    List<Action> actions = new ArrayList<>();
    choose(state, new int[state.size()], 0, model.capacity(), actions);
    return actions;
  }

  /** Among the components in one state the options never rise, so each count is listed once. */
  private void choose(State state, int[] options, int k, int crews, List<Action> actions) {
    if (k == options.length) {
      actions.add(Action.of(options));
      return;
    }
    int most = crews == 0 ? 0 : model.options(k, state.get(k)).size() - 1;
    for (int before = 0; before < k; before++) {
      most = state.get(before) == state.get(k) ? Math.min(most, options[before]) : most;
    }
    for (int option = 0; option <= most; option++) {
      options[k] = option;
      choose(state, options, k + 1, option > 0 ? crews - 1 : crews, actions);
    }
  }

  /** Components whose next state is certain join last, which keeps the convolution small. */
  @Override
  public double[] distribution(IntFunction<double[]> rows) {
    double[] chances = {1};
    int[] certain = new int[model.size()];
    int drawn = 0;
    for (int k = 0; k < model.size(); k++) {
      double[] row = rows.apply(k);
      int only = onlyState(row);
      if (only >= 0) {
        certain[k - drawn] = only;
      } else {
        chances = convolve(chances, drawn++, row);
      }
    }
    double[] all = new double[states.size()];
    for (int i = 0; i < chances.length; i++) {
      if (chances[i] > 0) {
        all[join(i, drawn, certain)] = chances[i];
      }
    }
    return all;
  }

  private double[] convolve(double[] chances, int count, double[] row) {
    double[] next =
        new double[count + 1 < joined.length ? joined[count + 1].length : states.size()];
    for (int i = 0; i < chances.length; i++) {
      for (int state = 0; state < row.length && chances[i] > 0; state++) {
        next[joined[count][i][state]] += chances[i] * row[state];
      }
    }
    return next;
  }

  /** Returns the one state that a row can lead to, or -1 if there are more. */
  private static int onlyState(double[] row) {
    int only = -1;
    for (int state = 0; state < row.length; state++) {
      if (row[state] > 0 && only >= 0) {
        return -1;
      }
      only = row[state] > 0 ? state : only;
    }
    return only;
  }
}
