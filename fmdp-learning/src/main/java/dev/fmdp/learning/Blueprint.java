package dev.fmdp.learning;

import dev.fmdp.internal.text.Names;
import dev.fmdp.learning.estimate.TransitionSink;
import dev.fmdp.model.Component;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Degradation;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import dev.fmdp.model.State;
import dev.fmdp.model.Step;
import dev.fmdp.model.Template;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * What a learner knows beforehand: the layout with any links, the costs, the actions allowed and
 * which components share a type. It keeps nothing of the wear, radii or outcomes of the model it
 * was made from. Immutable.
 */
public final class Blueprint {
  private final Model assumed;

  private Blueprint(Model assumed) {
    this.assumed = assumed;
  }

  /** Returns the blueprint of a system, with the belief that no option changes anything. */
  public static Blueprint of(Model system) {
    return unworn(system, type -> type.options().stream().map(Blueprint::withoutEffect).toList());
  }

  /** Returns this blueprint with the belief that options lead where {@code template} says. */
  public Blueprint believing(Template template) {
    return unworn(
        assumed,
        type -> {
          List<Option> believed = template.options(type.name());
          if (!actionsAndCosts(believed).equals(actionsAndCosts(type.options()))) {
            throw new InvalidInputException(
                "the template gives the type "
                    + Names.quote(type.name())
                    + " other actions or costs than the system has");
          }
          return believed;
        });
  }

  private static List<Option> actionsAndCosts(List<Option> options) {
    return options.stream().map(option -> withoutEffect(option).withSpend(0)).toList();
  }

  private static Blueprint unworn(Model system, Function<ComponentType, List<Option>> options) {
    int stateCount = system.stateCount();
    Degradation noWear = Degradation.of(stateCount, 0, window -> certain(stateCount, window[0]));
    Map<String, ComponentType> types = new HashMap<>();
    for (ComponentType type : system.types()) {
      types.put(type.name(), type.withDegradation(noWear).withOptions(options.apply(type)));
    }
    return new Blueprint(
        retyped(system, k -> Objects.requireNonNull(types.get(system.type(k).name()))));
  }

  private static Option withoutEffect(Option option) {
    return option.withOutcome(certain(option.outcome().length, option.state()));
  }

  private static double[] certain(int stateCount, int state) {
    double[] row = new double[stateCount];
    row[state] = 1;
    return row;
  }

  private static Model retyped(Model system, IntFunction<ComponentType> types) {
    Model.Builder model = Model.builder(system.states()).terms(system.terms());
    for (int k = 0; k < system.size(); k++) {
      Component old = system.components().get(k);
      model.component(new Component(old.id(), types.apply(k), old.costScale(), old.gapBefore()));
      if (system.terms().network()) {
        model.neighbours(
            old.id(),
            Arrays.stream(system.neighbourhood().neighbours(k))
                .mapToObj(other -> system.components().get(other).id())
                .toList());
      }
    }
    return model.build();
  }

  /** Returns the system as first believed: its true layout and costs, and no wear at all. */
  public Model assumed() {
    return assumed;
  }

  /** Returns the system with an estimated type for each component. */
  public Model withTypes(IntFunction<ComponentType> types) {
    return retyped(assumed, types);
  }

  /** Splits an epoch into each component's transitions, and refuses one that is not legal. */
  public void replay(Step step, int radius, TransitionSink sink) {
    assumed.check(step.state(), step.action());
    assumed.check(step.afterAction());
    assumed.check(step.next());
    int[] window = new int[2 * radius + 1];
    for (int k = 0; k < assumed.size(); k++) {
      readWindow(step.afterAction(), k, window);
      sink.outcome(k, step.state().get(k), step.action().get(k), step.afterAction().get(k), 1);
      if (assumed.terms().network()) {
        int[] neighbours =
            Arrays.stream(assumed.neighbourhood().neighbours(k))
                .map(step.afterAction()::get)
                .toArray();
        sink.wear(k, window, neighbours, step.next().get(k), 1);
      } else {
        sink.wear(k, window, step.next().get(k), 1);
      }
    }
  }

  /**
   * Fills {@code window}, of odd length, with the states round a component. In a network, all
   * places but the centre read as the best state.
   */
  public void readWindow(State state, int component, int[] window) {
    assumed.neighbourhood().readWindow(state::get, component, assumed.stateCount() - 1, window);
  }
}
