package dev.fmdp.oracle;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/** Every combination of the components' states. */
final class JointStates implements StateList {
  private final Model model;
  private final List<State> states;

  JointStates(Model model) {
    this.model = model;
    states = product(k -> model.stateCount()).stream().map(State::of).toList();
  }

  @Override
  public List<State> states() {
    return states;
  }

  @Override
  public int index(State state) {
    return Arrays.stream(state.toArray())
        .reduce(0, (index, level) -> index * model.stateCount() + level);
  }

  @Override
  public List<Action> actions(State state) {
    return product(k -> model.options(k, state.get(k)).size()).stream()
        .filter(
            options ->
                Arrays.stream(options).filter(option -> option > 0).count() <= model.capacity())
        .map(Action::of)
        .toList();
  }

  @Override
  public double[] distribution(IntFunction<double[]> rows) {
    double[] joint = {1};
    for (int k = 0; k < model.size(); k++) {
      double[] row = rows.apply(k);
      double[] wider = new double[joint.length * row.length];
      for (int i = 0; i < wider.length; i++) {
        wider[i] = joint[i / row.length] * row[i % row.length];
      }
      joint = wider;
    }
    return joint;
  }

  private List<int[]> product(IntUnaryOperator choices) {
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
}
