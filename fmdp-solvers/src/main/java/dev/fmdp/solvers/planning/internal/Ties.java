package dev.fmdp.solvers.planning.internal;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Exchanges work among components that are alike in every way that a model can see. */
public final class Ties {
  private record Kind(String type, double costScale, int state) {}

  private Ties() {}

  /** Gives the dearest work to the most urgent of each kind. Those of NaN urgency keep theirs. */
  public static Action broken(
      Model model, State state, Action action, IntToDoubleFunction urgency) {
    // A neighbour tells two components apart only through wear, or through a shared set-up.
    boolean alone =
        model.terms().setupCost() == 0
            && model.types().stream().noneMatch(type -> type.degradation().dependsOnNeighbours());
    int[] options = action.toArray();
    IntStream.range(0, model.size())
        .filter(
            k -> !Double.isNaN(urgency.applyAsDouble(k)) && (alone || model.terms().independent()))
        .boxed()
        .collect(
            Collectors.groupingBy(
                k ->
                    new Kind(
                        model.type(k).name(), model.components().get(k).costScale(), state.get(k))))
        .values()
        .forEach(
            alike -> {
              List<Integer> byWork = new ArrayList<>(alike);
              byWork.sort(
                  Comparator.comparing(action::acts)
                      .thenComparingDouble(k -> model.optionCost(k, state.get(k), action.get(k))));
              // The sort is stable, so equally urgent components keep their work.
              List<Integer> byUrgency = new ArrayList<>(byWork);
              byUrgency.sort(Comparator.comparingDouble(urgency::applyAsDouble));
              IntStream.range(0, alike.size())
                  .forEach(i -> options[byUrgency.get(i)] = action.get(byWork.get(i)));
            });
    return Action.of(options);
  }
}
