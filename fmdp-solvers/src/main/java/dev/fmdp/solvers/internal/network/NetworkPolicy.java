package dev.fmdp.solvers.internal.network;

import dev.fmdp.model.Action;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.model.Step;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.internal.ActionValues;
import dev.fmdp.solvers.internal.Anchorable;
import dev.fmdp.solvers.internal.ControlVariate;
import dev.fmdp.solvers.internal.SharedCost;
import dev.fmdp.solvers.internal.single.Standalone;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes the action with the least cost + E[U(z)] on a network, where U is a sum over the components
 * and links of the state z straight after acting. U changes in phases with the epoch, and each
 * phase has a V for the inspections that follow, with U near discount E[V].
 */
public final class NetworkPolicy
    implements Anchorable, ActionValues.Source, ControlVariate.Source, ControlVariate {
  private static final String FIRST_EPOCHS = "networkEpochs";

  /** The weights of a phase's U and V. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Phase(double[] afterAction, double[] inspected) {}

  private final Links links;
  private final Model model;

  /** By first epoch, from 0. */
  private final NavigableMap<Integer, Phase> phases;

  /** Takes ownership of the weights. */
  public NetworkPolicy(Links links, Map<Integer, Phase> phases) {
    this.links = links;
    this.phases = new TreeMap<>(phases);
    model = links.model();
  }

  /** Returns the policy that takes each component's values to be those of its own problem. */
  public static NetworkPolicy standalone(Links links) {
    double[][] values = Standalone.values(links.model());
    return new NetworkPolicy(
        links,
        Map.of(
            0,
            new Phase(
                links.additive(Standalone.afterAction(links.model(), values)),
                links.additive(values))));
  }

  /** Returns whether these are the parameters of such a policy. */
  public static boolean isSavedIn(Parameters parameters) {
    return parameters.names().contains(FIRST_EPOCHS);
  }

  /** Rebuilds a policy from its {@link #parameters()}. */
  public static NetworkPolicy restore(Model model, Parameters parameters) {
    if (model.maxRadius() > 1) {
      throw new InvalidInputException(
          "the policy does not fit its model: its terms on links cannot serve a radius above 1");
    }
    Links links = new Links(model);
    int size = (int) Math.min(Integer.MAX_VALUE, links.weightCount());
    NavigableMap<Integer, Phase> phases = new TreeMap<>();
    double[] epochs = parameters.get(FIRST_EPOCHS);
    for (int i = 0; i < Math.max(1, epochs.length); i++) {
      if (i == epochs.length
          || epochs[i] != (int) epochs[i]
          || (i == 0 ? epochs[0] != 0 : epochs[i] <= epochs[i - 1])) {
        throw new InvalidInputException(
            "the policy does not fit its model: '"
                + FIRST_EPOCHS
                + "' must hold whole numbers that rise from 0");
      }
      phases.put(
          (int) epochs[i],
          new Phase(parameters.get("afterValues" + i, size), parameters.get("values" + i, size)));
    }
    return new NetworkPolicy(links, phases);
  }

  @Override
  public Parameters parameters() {
    Parameters parameters =
        Parameters.none()
            .with(FIRST_EPOCHS, phases.keySet().stream().mapToDouble(epoch -> epoch).toArray());
    int i = 0;
    for (Phase phase : phases.values()) {
      parameters =
          parameters.with("afterValues" + i, phase.afterAction).with("values" + i, phase.inspected);
      i++;
    }
    return parameters;
  }

  /** Returns the phase that holds in an epoch. */
  public Phase in(int epoch) {
    return Objects.requireNonNull(phases.floorEntry(Math.max(0, epoch))).getValue();
  }

  @Override
  public NetworkPolicy anchored(State state, double value) {
    double afterShift = value - firstValue(state);
    double shift = value - value(state, 0);
    Map<Integer, Phase> moved = new HashMap<>();
    phases.forEach(
        (epoch, phase) -> {
          Phase copy = new Phase(phase.afterAction.clone(), phase.inspected.clone());
          links.shift(copy.afterAction, afterShift);
          links.shift(copy.inspected, shift);
          moved.put(epoch, copy);
        });
    return new NetworkPolicy(links, moved);
  }

  @Override
  public Action recommend(State state) {
    return recommend(state, 0);
  }

  @Override
  public Action recommend(State state, int epoch) {
    model.check(state);
    return best(state, Math.max(0, epoch), null);
  }

  /** With one crew, the exact look ahead from doing nothing holds for every action. */
  private Action best(State state, int epoch, int @Nullable [] fixed) {
    Phase phase = in(epoch);
    Outlook outlook =
        model.capacity() == 1
            ? Outlook.ahead(links, phase, state)
            : Outlook.of(links, phase.afterAction, state);
    return NetworkSearch.best(links, phase.afterAction, outlook, state, epoch, fixed).action();
  }

  @Override
  public int stationaryFrom() {
    return Math.max(phases.lastKey(), model.budget().constantFrom());
  }

  /** Under average cost the weights are only relative values, which are not a cost. */
  @Override
  public OptionalDouble value(State state) {
    model.check(state);
    return model.objective().isAverage()
        ? OptionalDouble.empty()
        : OptionalDouble.of(firstValue(state));
  }

  private double firstValue(State state) {
    Action action = recommend(state);
    return model.cost(state, action)
        + links.expectation(in(0).afterAction, links.afterOptions(state, action));
  }

  @Override
  public Optional<ControlVariate> controlVariate(Model simulated) {
    return simulated.equals(model) && model.discount() > 0 ? Optional.of(this) : Optional.empty();
  }

  @Override
  public double value(State state, int epoch) {
    return links.sum(in(epoch - 1).inspected, state);
  }

  /**
   * E[V | z] takes out the luck of wear, and E[U] - U(z), whose mean is 0, most of the actions'.
   */
  @Override
  public double expectedNext(Step step, int epoch) {
    Phase phase = in(epoch);
    double luck =
        links.sum(phase.afterAction, step.afterAction())
            - links.expectation(phase.afterAction, links.afterOptions(step.state(), step.action()));
    return links.expectation(phase.inspected, links.afterWear(step.afterAction()))
        - luck / model.discount();
  }

  @Override
  public ActionValues actionValues(State state) {
    double[] future = in(0).afterAction;
    return new ActionValues() {
      @Override
      public Changes around(Action action) {
        double[][] rows = links.afterOptions(state, action);
        SharedCost shared = new SharedCost(model, action);
        return (k, option) -> {
          double[] field = new double[model.stateCount()];
          links.field(future, k, rows, field);
          double change =
              model.optionCost(k, state.get(k), option)
                  - model.optionCost(k, state.get(k), action.get(k));
          for (int to = 0; to < field.length; to++) {
            change += (links.outcomes(k, state.get(k))[option][to] - rows[k][to]) * field[to];
          }
          return change + shared.change(k, option);
        };
      }

      @Override
      public Optional<Action> bestGiven(int[] fixed) {
        return Optional.of(best(state, 0, fixed));
      }
    };
  }

  /**
   * Returns whether these weights have the layout of another network's, such as one with other
   * wear.
   */
  public boolean suits(Links other) {
    return model.size() == other.model().size()
        && model.stateCount() == other.model().stateCount()
        && IntStream.range(0, model.size())
            .allMatch(k -> Arrays.equals(links.others(k), other.others(k)));
  }

  /** Returns the policy with these weights on a network that they {@link #suits suit}. */
  public NetworkPolicy on(Links other) {
    return new NetworkPolicy(other, phases);
  }
}
