package dev.fmdp.solvers.internal.window;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.model.Step;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.internal.chain.ActionSearch;
import dev.fmdp.solvers.internal.chain.ChainActionValues;
import dev.fmdp.solvers.internal.policy.ActionValues;
import dev.fmdp.solvers.internal.policy.GreedyPolicy;
import dev.fmdp.solvers.internal.policy.PhaseValues;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * A value function: a sum over windows, plus a function of the number failed if the system can
 * fail. It leaves out the penalty for a system failure in the state itself, which is known and so
 * needs no fitting. Immutable.
 */
public final class FittedValues implements PhaseValues {
  /** The array that marks a saved policy as one with such values. */
  public static final String KEY = "weights";

  private static final String LATER_STAGES = "laterStages";

  /** No solver goes so wide; a file that says more is refused before anything is laid out. */
  private static final int WIDEST = 12;

  private final WindowValue sum;
  private final Optional<FailureCount> failures;

  /** Empty if the system cannot fail. */
  private final double[] byCount;

  public FittedValues(WindowValue sum, Optional<FailureCount> failures, double[] byCount) {
    this.sum = sum;
    this.failures = failures;
    this.byCount = byCount;
  }

  /** Returns the function that is only a sum over windows. */
  public static FittedValues of(WindowValue sum) {
    Optional<FailureCount> failures = FailureCount.of(sum.windows());
    return new FittedValues(sum, failures, new double[failures.map(f -> f.fatal() + 1).orElse(0)]);
  }

  /**
   * Rebuilds a saved policy. Its file lists the epoch from which each V holds: one after its phase.
   */
  public static GreedyPolicy restore(Model model, Parameters saved) {
    Windows windows =
        new Windows(
            model,
            GreedyPolicy.whole(
                "width", saved.get("width", 1)[0], 1, Math.min(WIDEST, model.size())));
    double[] later = saved.names().contains(LATER_STAGES) ? saved.get(LATER_STAGES) : new double[0];
    double[] phases =
        DoubleStream.concat(DoubleStream.of(0), Arrays.stream(later))
            .map(stage -> stage - 1)
            .toArray();
    return GreedyPolicy.restore(
        model,
        phases,
        -1,
        i -> {
          String suffix = suffix(i, (int) phases[i]);
          FittedValues plain =
              of(
                  new WindowValue(
                      windows,
                      saved.get("constant" + suffix, 1)[0],
                      saved.get(KEY + suffix, model.size() * windows.patterns())));
          return saved.names().contains("byFailures" + suffix)
              ? new FittedValues(
                  plain.sum, plain.failures, saved.get("byFailures" + suffix, plain.byCount.length))
              : plain;
        });
  }

  private static String suffix(int index, int firstEpoch) {
    return index == 0 ? "" : "From" + (firstEpoch + 1);
  }

  @Override
  public Parameters addTo(Parameters saved, int index, int[] firstEpochs) {
    String suffix = suffix(index, firstEpochs[index]);
    Parameters own =
        saved
            .with("width", sum.windows().width())
            .with("constant" + suffix, sum.constant())
            .with(KEY + suffix, sum.weights());
    own = failures.isPresent() ? own.with("byFailures" + suffix, byCount) : own;
    return index == 0
        ? own
        : own.with(
            LATER_STAGES,
            Arrays.stream(firstEpochs).skip(1).mapToDouble(epoch -> epoch + 1).toArray());
  }

  private Model model() {
    return sum.windows().model();
  }

  @Override
  public int lastChange() {
    return model().objective().horizon().orElse(1) - 1;
  }

  @Override
  public double costFrom(State state) {
    return inspected(state, 0) + model().pricing().stateCost(state);
  }

  @Override
  public double inspected(State state, int epoch) {
    return sum.at(state) + (failures.isEmpty() ? 0 : byCount[failures.get().in(state)]);
  }

  @Override
  public double expectedNext(Step step, int epoch) {
    return sum.expectedNext(step.state(), step.action())
        + (failures.isEmpty() ? 0 : failures.get().afterWear(byCount, step.afterAction()));
  }

  @Override
  public Action bestAction(State state, int epoch) {
    return best(state, epoch).action();
  }

  /**
   * Returns the best action in an epoch after which this function holds, and its Q: cost + discount
   * E[function + penalty for a system failure], less the penalty in {@code state} itself.
   */
  public ActionSearch.Choice best(State state, int epoch) {
    Model model = model();
    ActionSearch.Choice best =
        isAtRisk(epoch)
            ? new FailureSearch(lookahead(state), epoch).best()
            : sum.search().best(state, epoch, sum, model.discount());
    return new ActionSearch.Choice(
        state, best.action(), best.value() + model.discount() * sum.constant());
  }

  /** The values were fitted with every term of the model. */
  @Override
  public ActionValues actionValues(State state) {
    ActionValues local = new ChainActionValues(sum.search(), state, sum, model().discount());
    return new ActionValues() {
      @Override
      public boolean seesWholeSystem() {
        return true;
      }

      @Override
      public Changes around(Action action) {
        if (!isAtRisk(0)) {
          return local.around(action);
        }
        FailureLookahead.Trial trial = lookahead(state).new Trial(action);
        return (component, option) -> trial.qWith(component, option) - trial.q();
      }

      @Override
      public Optional<Action> bestGiven(int[] fixed) {
        return isAtRisk(0) ? Optional.empty() : local.bestGiven(fixed);
      }
    };
  }

  /** No penalty falls due at the horizon. */
  private boolean isAtRisk(int epoch) {
    return failures.isPresent() && model().discount() > 0 && model().objective().plays(epoch + 1);
  }

  private FailureLookahead lookahead(State state) {
    FailureCount count = failures.orElseThrow();
    return new FailureLookahead(sum, count, count.withPenalty(byCount), state);
  }
}
