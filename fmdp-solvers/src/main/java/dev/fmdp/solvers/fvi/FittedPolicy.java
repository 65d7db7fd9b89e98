package dev.fmdp.solvers.fvi;

import dev.fmdp.model.Action;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.model.Step;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.internal.ActionValues;
import dev.fmdp.solvers.internal.ControlVariate;
import dev.fmdp.solvers.internal.window.GreedyPolicy;
import dev.fmdp.solvers.internal.window.WindowValue;
import dev.fmdp.solvers.internal.window.Windows;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;

/**
 * Takes the best action against the next epoch's {@link FittedValue}. The function changes in
 * <em>stages</em> before a horizon or while the budget changes, and otherwise there is only one.
 */
final class FittedPolicy
    implements Policy, ActionValues.Source, ControlVariate.Source, ControlVariate {
  private static final String LATER_STAGES = "laterStages";

  /** By the first epoch in which each holds, from 0. */
  private final NavigableMap<Integer, FittedValue> stages;

  private final Model model;

  FittedPolicy(Map<Integer, FittedValue> stages) {
    this.stages = new TreeMap<>(stages);
    model = in(0).model();
  }

  static FittedPolicy stationary(FittedValue function) {
    return new FittedPolicy(Map.of(0, function));
  }

  /** Rebuilds a policy from its {@link #parameters()}, or from those of a {@link GreedyPolicy}. */
  static FittedPolicy restore(Model model, Parameters parameters) {
    WindowValue first = GreedyPolicy.restore(model, parameters).function();
    Windows windows = first.windows();
    Optional<Failures> failures = Failures.of(windows);
    NavigableMap<Integer, FittedValue> stages = new TreeMap<>();
    stages.put(0, restore(first, failures, parameters, ""));
    boolean staged = parameters.names().contains(LATER_STAGES);
    for (double epoch : staged ? parameters.get(LATER_STAGES) : new double[0]) {
      if (epoch != (int) epoch || epoch <= stages.lastKey()) {
        throw new InvalidInputException(
            "the policy does not fit its model: '" + LATER_STAGES + "' cannot hold " + epoch);
      }
      String suffix = suffix((int) epoch);
      WindowValue sum =
          new WindowValue(
              windows,
              parameters.get("constant" + suffix, 1)[0],
              parameters.get("weights" + suffix, model.size() * windows.patterns()));
      stages.put((int) epoch, restore(sum, failures, parameters, suffix));
    }
    return new FittedPolicy(stages);
  }

  private static FittedValue restore(
      WindowValue sum, Optional<Failures> failures, Parameters parameters, String suffix) {
    String name = "byFailures" + suffix;
    return failures.isPresent() && parameters.names().contains(name)
        ? new FittedValue(sum, failures, parameters.get(name, failures.get().fatal() + 1))
        : FittedValue.of(sum, failures);
  }

  private static String suffix(int firstEpoch) {
    return firstEpoch == 0 ? "" : "From" + firstEpoch;
  }

  /** Returns the function that holds at the start of an epoch. */
  FittedValue in(int epoch) {
    return Objects.requireNonNull(stages.floorEntry(epoch)).getValue();
  }

  /** Returns the function that holds from the last stage on. */
  FittedValue last() {
    return in(stages.lastKey());
  }

  @Override
  public Action recommend(State state) {
    return recommend(state, 0);
  }

  @Override
  public Action recommend(State state, int epoch) {
    model.check(state);
    int now = Math.max(0, Math.min(epoch, stationaryFrom()));
    return in(now + 1).bestAction(state, now).action();
  }

  @Override
  public ActionValues actionValues(State state) {
    return in(1).actionValues(state);
  }

  @Override
  public int stationaryFrom() {
    int lastEpoch = model.objective().horizon().orElse(1) - 1;
    return Math.max(Math.max(lastEpoch, stages.lastKey() - 1), model.budget().constantFrom());
  }

  /** Under average cost the function gives only relative values, which are not a cost. */
  @Override
  public OptionalDouble value(State state) {
    model.check(state);
    return model.objective().isAverage()
        ? OptionalDouble.empty()
        : OptionalDouble.of(value(state, 0) + model.pricing().stateCost(state));
  }

  /**
   * The variate leaves out the penalty for a system failure, for which a simulation has its own.
   */
  @Override
  public Optional<ControlVariate> controlVariate(Model simulated) {
    return model.equals(simulated) ? Optional.of(this) : Optional.empty();
  }

  @Override
  public double value(State state, int epoch) {
    return in(epoch).at(state);
  }

  @Override
  public double expectedNext(Step step, int epoch) {
    return in(epoch + 1).expectedNext(step);
  }

  @Override
  public Parameters parameters() {
    Parameters parameters = Parameters.none().with("width", in(0).sum.windows().width());
    for (Map.Entry<Integer, FittedValue> stage : stages.entrySet()) {
      String suffix = suffix(stage.getKey());
      FittedValue function = stage.getValue();
      parameters =
          parameters
              .with("constant" + suffix, function.sum.constant())
              .with("weights" + suffix, function.sum.weights());
      if (function.failures.isPresent()) {
        parameters = parameters.with("byFailures" + suffix, function.byCount);
      }
    }
    double[] later = stages.keySet().stream().skip(1).mapToDouble(epoch -> epoch).toArray();
    return later.length == 0 ? parameters : parameters.with(LATER_STAGES, later);
  }
}
