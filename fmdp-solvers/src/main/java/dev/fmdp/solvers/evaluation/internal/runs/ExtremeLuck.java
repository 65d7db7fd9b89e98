package dev.fmdp.solvers.evaluation.internal.runs;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.SolveRequest;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/**
 * The states that a policy reaches if every draw goes as badly, or as well, as it can. However
 * unlikely they are, the long run will meet them, so runs from there show whether it ends where
 * ordinary runs do. This is the test of overdispersed starts (Gelman and Rubin, 1992).
 */
public final class ExtremeLuck {
  /** Enough epochs, for each state, to wear through them all and to fill any queue. */
  private static final int EPOCHS_PER_STATE = 4;

  private ExtremeLuck() {}

  /** Returns the end of the worst path and of the best one, unless that is the start itself. */
  public static List<State> ends(SolveRequest request, Policy policy) {
    return Stream.of(end(request, policy, true), end(request, policy, false))
        .distinct()
        .filter(state -> !state.equals(request.start()))
        .toList();
  }

  private static State end(SolveRequest request, Policy policy, boolean worst) {
    Model model = request.model();
    int n = model.stateCount();
    State state = request.start();
    for (int epoch = 0;
        epoch < EPOCHS_PER_STATE * n
            && model.objective().plays(epoch)
            && !request.monitor().cancelled();
        epoch++) {
      Action action = policy.recommend(state, epoch);
      int[] levels = state.toArray();
      Arrays.setAll(
          levels,
          k -> extreme(model.options(k, levels[k]).get(action.get(k))::probability, n, worst));
      State after = State.of(levels);
      Arrays.setAll(
          levels,
          k -> {
            int window = model.window(k, after);
            return extreme(to -> model.type(k).degradation().probability(window, to), n, worst);
          });
      state = State.of(levels);
    }
    return state;
  }

  private static int extreme(IntToDoubleFunction chance, int stateCount, boolean worst) {
    int state = worst ? 0 : stateCount - 1;
    while (chance.applyAsDouble(state) == 0) {
      state += worst ? 1 : -1;
    }
    return state;
  }
}
