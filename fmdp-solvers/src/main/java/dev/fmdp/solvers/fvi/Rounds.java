package dev.fmdp.solvers.fvi;

import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.evaluation.internal.PolicySelection;
import dev.fmdp.solvers.internal.Monitors;
import dev.fmdp.solvers.internal.window.WindowValue;
import dev.fmdp.solvers.internal.window.Windows;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;

/** Fits in rounds, each on the states that the last one's policy visits, and keeps the best. */
final class Rounds {
  /** The component-epochs for which each round's policy is simulated, at most. */
  static final double SELECTION_WORK = 1e5;

  private final SolveRequest request;
  private final FitSize size;
  private final Fit.Limits limits;
  private final ToDoubleFunction<State> stateCost;
  private final Windows windows;
  private final Optional<Failures> failures;
  private final Regressors regressors;
  private final WarmStart start;

  Rounds(SolveRequest request, FitSize size, Fit.Limits limits, ToDoubleFunction<State> stateCost) {
    this.request = request;
    this.size = size;
    this.limits = limits;
    this.stateCost = stateCost;
    windows = new Windows(request.model(), size.width);
    failures = Failures.of(windows);
    regressors = new Regressors(windows, failures, size.sharing);
    start = new WarmStart(request, windows, failures);
  }

  /**
   * Returns the round that simulates cheapest if they are {@code judged}, and otherwise the last.
   * Unless the states are those {@code visited}, they are drawn uniformly.
   */
  Fit run(int rounds, boolean visited, boolean judged) {
    SplittableRandom random = new SplittableRandom(request.seed());
    PolicySelection selection =
        new PolicySelection(
            request.withMonitor(Monitors.silent(request.monitor())), SELECTION_WORK, start.cold());
    boolean races = judged && rounds > 1;
    Fit latest = new Fit(start.cold(), StopReason.DIVERGED, 0);
    Fit best = latest;
    int iterations = 0;
    for (int round = 0; round < rounds && !request.monitor().cancelled(); round++) {
      int done = round;
      Policy guide = round == 0 ? start : latest.policy();
      Sample sample =
          visited
              ? Sample.visited(request, guide, size.samples, random)
              : Sample.uniform(request.model(), size.samples, random);
      Projection projection = new Projection(request, regressors, sample, stateCost);
      DoubleConsumer progress =
          share -> request.monitor().progress("fitting values", (done + share) / rounds);
      latest =
          fit(
              projection,
              round == 0 ? start.function(projection) : latest.policy().last(),
              progress);
      iterations += latest.iterations();
      if (races) {
        selection.offer(latest.policy());
      }
      best = !races || selection.best().equals(latest.policy()) ? latest : best;
    }
    return new Fit(
        best.policy(),
        request.monitor().cancelled() ? StopReason.CANCELLED : best.stopReason(),
        iterations);
  }

  private Fit fit(Projection projection, FittedValue first, DoubleConsumer progress) {
    BackwardFit backward = new BackwardFit(projection, limits, size.stages());
    return request.model().objective().isFinite()
        ? backward.fromHorizon(finalCost(), progress)
        : backward.before(ProjectedIteration.run(projection, first, limits, progress));
  }

  private FittedValue finalCost() {
    Model model = request.model();
    return FittedValue.of(WindowValue.additive(windows, model.pricing()::finalCost), failures);
  }
}
