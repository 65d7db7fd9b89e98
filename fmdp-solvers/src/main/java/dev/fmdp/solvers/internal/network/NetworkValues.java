package dev.fmdp.solvers.internal.network;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.model.Step;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.internal.component.Standalone;
import dev.fmdp.solvers.internal.costs.SharedCost;
import dev.fmdp.solvers.internal.policy.ActionValues;
import dev.fmdp.solvers.internal.policy.GreedyPolicy;
import dev.fmdp.solvers.internal.policy.PhaseValues;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A phase's values on a network, as sums over its components and links: U of the state z straight
 * after acting, and V of the inspection that follows, with U near discount E[V].
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record NetworkValues(Links links, double[] afterAction, double[] inspected)
    implements PhaseValues {
  /** The array that marks a saved policy as one with such values. */
  public static final String KEY = "networkEpochs";

  /** Returns the values that the components would have if each stood alone. */
  public static NetworkValues standalone(Links links) {
    double[][] values = Standalone.values(links.model());
    return new NetworkValues(
        links,
        links.additive(Standalone.afterAction(links.model(), values)),
        links.additive(values));
  }

  /** Rebuilds a saved policy with such values. */
  public static GreedyPolicy restore(Model model, Parameters saved) {
    GreedyPolicy.whole("radius, for terms on links,", model.maxRadius(), 0, 1);
    Links links = new Links(model);
    int size = (int) Math.min(Integer.MAX_VALUE, links.weightCount());
    return GreedyPolicy.restore(
        model,
        saved.get(KEY),
        0,
        i ->
            new NetworkValues(
                links, saved.get("afterValues" + i, size), saved.get("values" + i, size)));
  }

  @Override
  public Parameters addTo(Parameters saved, int index, int[] firstEpochs) {
    return saved
        .with(KEY, Arrays.stream(firstEpochs).asDoubleStream().toArray())
        .with("afterValues" + index, afterAction)
        .with("values" + index, inspected);
  }

  @Override
  public NetworkValues plus(double constant) {
    NetworkValues moved = new NetworkValues(links, afterAction.clone(), inspected.clone());
    links.shift(moved.afterAction, constant);
    links.shift(moved.inspected, constant);
    return moved;
  }

  @Override
  public Action bestAction(State state, int epoch) {
    return best(state, epoch, null);
  }

  /** With one crew, the exact look ahead from doing nothing holds for every action. */
  private Action best(State state, int epoch, int @Nullable [] fixed) {
    OwnWorth worth =
        links.model().capacity() == 1
            ? OwnWorth.ahead(links, this, state)
            : OwnWorth.of(links, afterAction, state);
    return NetworkSearch.best(links, afterAction, worth, state, epoch, fixed).action();
  }

  @Override
  public double costFrom(State state) {
    Action action = bestAction(state, 0);
    return links.model().cost(state, action)
        + links.expectation(afterAction, links.afterOptions(state, action));
  }

  @Override
  public double inspected(State state, int epoch) {
    return links.sum(inspected, state);
  }

  /**
   * E[V | z] takes out the luck of wear, and E[U] - U(z), whose mean is 0, most of the actions'.
   */
  @Override
  public double expectedNext(Step step, int epoch) {
    double luck =
        links.sum(afterAction, step.afterAction())
            - links.expectation(afterAction, links.afterOptions(step.state(), step.action()));
    return links.expectation(inspected, links.afterWear(step.afterAction()))
        - luck / links.model().discount();
  }

  @Override
  public ActionValues actionValues(State state) {
    Model model = links.model();
    return new ActionValues() {
      @Override
      public Changes around(Action action) {
        double[][] rows = links.afterOptions(state, action);
        SharedCost shared = new SharedCost(model, action);
        return (k, option) -> {
          double[] field = new double[model.stateCount()];
          links.field(afterAction, k, rows, field);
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
}
