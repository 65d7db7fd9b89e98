package dev.fmdp.solvers.internal.policy;

import dev.fmdp.model.Action;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.model.Step;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.Policy;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.IntFunction;

/**
 * The one-step lookahead policy (Bertsekas, <i>Dynamic Programming and Optimal Control</i>, chapter
 * 6): it takes the best legal action against a value function, which changes in phases with the
 * epoch. {@code dual}, {@code assets}, {@code fvi} and {@code alp} differ only in their values.
 */
public final class GreedyPolicy implements Policy, ControlVariate.Source, ControlVariate {
  private final Model model;

  /** By first epoch. A phase at -1 only gives V at epoch 0, which otherwise is the first one's. */
  private final NavigableMap<Integer, PhaseValues> phases;

  private final int stationaryFrom;

  public GreedyPolicy(Model model, Map<Integer, ? extends PhaseValues> phases) {
    this.model = model;
    this.phases = new TreeMap<>(phases);
    stationaryFrom =
        Math.max(
            Math.max(this.phases.lastKey(), in(0).lastChange()), model.budget().constantFrom());
  }

  /** Returns the policy with the same values in every epoch. */
  public static GreedyPolicy of(Model model, PhaseValues values) {
    return new GreedyPolicy(model, Map.of(0, values));
  }

  /** Rebuilds a policy from the first epochs that its file lists, and each phase by its index. */
  public static GreedyPolicy restore(
      Model model, double[] firstEpochs, int start, IntFunction<PhaseValues> phase) {
    NavigableMap<Integer, PhaseValues> phases = new TreeMap<>();
    for (int i = 0; i < Math.max(1, firstEpochs.length); i++) {
      double epoch = i < firstEpochs.length ? firstEpochs[i] : Double.NaN;
      phases.put(
          whole(
              "first epochs",
              epoch,
              i == 0 ? start : phases.lastKey() + 1,
              i == 0 ? start : Integer.MAX_VALUE),
          phase.apply(i));
    }
    return new GreedyPolicy(model, phases);
  }

  /**
   * Returns a number from a policy's file, or refuses one that is not a whole number in a range.
   */
  public static int whole(String name, double number, int least, int most) {
    if (number != (int) number || number < least || number > most) {
      throw new InvalidInputException(
          "the policy does not fit its model: its " + name + " cannot be " + number);
    }
    return (int) number;
  }

  /** Returns the values that hold in an epoch. */
  public PhaseValues in(int epoch) {
    return Objects.requireNonNullElse(phases.floorEntry(epoch), phases.firstEntry()).getValue();
  }

  /** Returns this policy with its values moved by a constant, to be {@code cost} in a state. */
  public GreedyPolicy anchored(State state, double cost) {
    double shift = cost - value(state).orElse(cost);
    Map<Integer, PhaseValues> moved = new HashMap<>();
    phases.forEach((epoch, values) -> moved.put(epoch, values.plus(shift)));
    return new GreedyPolicy(model, moved);
  }

  @Override
  public Action recommend(State state) {
    return recommend(state, 0);
  }

  @Override
  public Action recommend(State state, int epoch) {
    model.check(state);
    int now = Math.max(0, Math.min(epoch, stationaryFrom));
    return in(now).bestAction(state, now);
  }

  @Override
  public int stationaryFrom() {
    return stationaryFrom;
  }

  /** Under average cost the values are only relative, which is not a cost. */
  @Override
  public OptionalDouble value(State state) {
    model.check(state);
    return model.objective().isAverage()
        ? OptionalDouble.empty()
        : OptionalDouble.of(in(-1).costFrom(state));
  }

  @Override
  public double value(State state, int epoch) {
    return in(epoch - 1).inspected(state, epoch);
  }

  @Override
  public double expectedNext(Step step, int epoch) {
    return in(epoch).expectedNext(step, epoch);
  }

  @Override
  public Optional<ControlVariate> controlVariate(Model simulated) {
    return simulated.equals(model) && model.discount() > 0 && in(0).isControlVariate()
        ? Optional.of(this)
        : Optional.empty();
  }

  @Override
  public Parameters parameters() {
    int[] firstEpochs = phases.keySet().stream().mapToInt(epoch -> epoch).toArray();
    Parameters saved = Parameters.none();
    for (int i = 0; i < firstEpochs.length; i++) {
      saved = in(firstEpochs[i]).addTo(saved, i, firstEpochs);
    }
    return saved;
  }
}
