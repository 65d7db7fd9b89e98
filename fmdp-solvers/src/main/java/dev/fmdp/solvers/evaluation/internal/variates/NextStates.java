package dev.fmdp.solvers.evaluation.internal.variates;

import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Degradation;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import dev.fmdp.model.Step;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Each component's chances for its next state, with the model's look-ups in flat arrays. */
final class NextStates {
  final Model model;

  /** By component: the index of its type in {@link Model#types()}, and its cost scale. */
  final int[] type;

  final double[] scale;

  /** By type, its components. */
  final int[][] members;

  /** By type, state and option: whether the option's outcome is left to chance. */
  private final boolean[][][] chancy;

  NextStates(Model model) {
    this.model = model;
    List<ComponentType> types = model.types();
    Map<ComponentType, Integer> index = new HashMap<>();
    types.forEach(each -> index.put(each, index.size()));
    type =
        model.components().stream().mapToInt(each -> index.getOrDefault(each.type(), 0)).toArray();
    scale = model.components().stream().mapToDouble(each -> each.costScale()).toArray();
    int[] counts = new int[types.size()];
    Arrays.stream(type).forEach(each -> counts[each]++);
    members = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    for (int k = type.length - 1; k >= 0; k--) {
      members[type[k]][--counts[type[k]]] = k;
    }
    chancy = types.stream().map(this::chancyOptions).toArray(boolean[][][]::new);
  }

  private boolean[][] chancyOptions(ComponentType of) {
    boolean[][] result = new boolean[model.stateCount()][];
    for (int state = 0; state < result.length; state++) {
      List<Option> options = of.options(state);
      result[state] = new boolean[options.size()];
      // On a ring so small that a component is its own neighbour, the outcome is taken as drawn.
      for (int i = 0; i < options.size() && model.size() > of.radius(); i++) {
        result[state][i] =
            IntStream.range(0, result.length)
                .mapToDouble(options.get(i)::probability)
                .noneMatch(p -> p == 1);
      }
    }
    return result;
  }

  /**
   * Fills in a component's chances, given its state and option, and its neighbours' states after
   * acting. A repair that seldom fails is thus taken in expectation too.
   */
  void expect(Step step, int component, double[] chances) {
    Degradation wear = model.type(component).degradation();
    int window = window(step, component, wear);
    int state = step.state().get(component);
    int choice = step.action().get(component);
    if (!chancy[type[component]][state][choice]) {
      for (int to = 0; to < chances.length; to++) {
        chances[to] = wear.probability(window, to);
      }
      return;
    }
    Arrays.fill(chances, 0);
    Option option = model.options(component, state).get(choice);
    int stride = (int) Math.pow(chances.length, wear.radius());
    int neighbours = window - step.afterAction().get(component) * stride;
    for (int after = 0; after < chances.length; after++) {
      double chance = option.probability(after);
      for (int to = 0; chance > 0 && to < chances.length; to++) {
        chances[to] += chance * wear.probability(neighbours + after * stride, to);
      }
    }
  }

  int window(Step step, int component, Degradation wear) {
    return wear.dependsOnNeighbours()
        ? model.window(component, step.afterAction())
        : step.afterAction().get(component);
  }
}
