package dev.fmdp.solvers.exact.internal.graph;

import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import dev.fmdp.solvers.exact.internal.space.Outcome;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * What one component can do from some states at inspection, and where that leads. Its states after
 * acting are numbered by <em>digits</em>: first the {@code idle} ones, which it can be in without
 * acting, and then those that only acting leads to.
 */
final class Moves {
  final int component;

  /** By digit, the state after acting. */
  final int[] after;

  final int idle;

  // By state at inspection, in the order given, and by option.
  final Outcome[][] outcomes;
  final double[][] costs;
  final double[][] spends;

  Moves(Model model, int component, int[] states) {
    this.component = component;
    List<List<Option>> options =
        Arrays.stream(states).mapToObj(state -> model.options(component, state)).toList();
    int[] leftAlone = targets(model, options.stream().map(own -> own.get(0)).toList());
    int[] all = targets(model, options.stream().flatMap(List::stream).toList());
    idle = leftAlone.length;
    after = IntStream.concat(Arrays.stream(leftAlone), Arrays.stream(all)).distinct().toArray();
    outcomes = new Outcome[states.length][];
    costs = new double[states.length][];
    spends = new double[states.length][];
    for (int i = 0; i < states.length; i++) {
      int state = states[i];
      outcomes[i] = options.get(i).stream().map(this::outcome).toArray(Outcome[]::new);
      costs[i] = new double[outcomes[i].length];
      spends[i] = new double[outcomes[i].length];
      Arrays.setAll(costs[i], option -> model.optionCost(component, state, option));
      Arrays.setAll(spends[i], option -> model.pricing().optionSpend(component, state, option));
    }
  }

  private static int[] targets(Model model, List<Option> options) {
    return IntStream.range(0, model.stateCount())
        .filter(to -> options.stream().anyMatch(option -> option.probability(to) > 0))
        .toArray();
  }

  private Outcome outcome(Option option) {
    return Outcome.of(Arrays.stream(after).mapToDouble(option::probability).toArray());
  }

  /** Returns the number of digits that only acting leads to. */
  int acted() {
    return after.length - idle;
  }

  /** Returns the bits that the index of any option needs. */
  int optionBits() {
    int most = Arrays.stream(outcomes).mapToInt(own -> own.length).max().orElseThrow();
    return Integer.SIZE - Integer.numberOfLeadingZeros(most - 1);
  }

  /** Returns the weights of the options that act, or of those that do not, over all states. */
  IntStream weights(boolean acting, ToIntFunction<Outcome> weight) {
    return Arrays.stream(outcomes)
        .flatMap(own -> Arrays.stream(own, acting ? 1 : 0, acting ? own.length : 1))
        .mapToInt(weight);
  }
}
