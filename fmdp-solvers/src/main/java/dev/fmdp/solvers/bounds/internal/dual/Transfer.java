package dev.fmdp.solvers.bounds.internal.dual;

import dev.fmdp.model.Layout;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.BudgetPrices;
import dev.fmdp.solvers.Workers;
import dev.fmdp.solvers.bounds.internal.ascent.Lbfgs;
import dev.fmdp.solvers.bounds.internal.relaxation.Scope;
import dev.fmdp.solvers.internal.window.PostDecisionPolicy;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/**
 * Solves a system that is too long to fit all at once. {@link SharedWeights} are fitted on a
 * sample, and carried to each stretch of the system in turn, where a few cold steps at the sample's
 * prices adapt them. The bound is then proven on the whole, so a poor sample can only loosen it.
 */
final class Transfer {
  /** The components in the sample, and in each stretch. */
  static final int SAMPLE = 512;

  private static final int STRETCH = 2048;

  /**
   * Each stretch is fitted with this many more components at either end, which are then dropped.
   */
  private static final int MARGIN = 16;

  private static final int STRETCH_STEPS = 8;

  /**
   * The stretches start where smoothing costs this share of the bound: about what sharing loses.
   */
  private static final double FIRST_SMOOTHING = 0.015;

  /** Each of their temperatures is this share of the last. */
  private static final double COOLING = 0.5;

  private static final int TEMPERATURES = 5;

  /** Their passes, with those that align the messages. */
  private static final int PASSES = TEMPERATURES * (STRETCH_STEPS + 2) + 3;

  record Result(double proven, PostDecisionPolicy policy, BudgetPrices prices, int steps) {}

  private final Scope scope;
  private final Level level;
  private final SharedFit fit;

  private Transfer(Scope scope, Scope sample, Level level) {
    this.scope = scope;
    this.level = level;
    fit = new SharedFit(sample, level, FIRST_SMOOTHING);
  }

  /** Returns the time that a level takes, given that of fitting all its parameters at once. */
  static double seconds(Model model, double directSeconds) {
    return directSeconds * ((double) PASSES / DualSizing.PASSES + 2.0 * SAMPLE / model.size());
  }

  static Result solve(Scope scope, Scope sample, Level level, DoubleConsumer progress) {
    return new Transfer(scope, sample, level).carry(progress);
  }

  private Result carry(DoubleConsumer progress) {
    PricedBound whole = new PricedBound(scope, level);
    double[] point = fit.start(whole);
    int size = scope.model().size();
    int count = (size + STRETCH - 1) / STRETCH;
    AtomicInteger done = new AtomicInteger();
    scope
        .request()
        .workers()
        .forEach(
            count,
            i -> {
              if (!scope.request().monitor().cancelled()) {
                adapt(
                    (int) ((long) i * size / count), (int) ((i + 1L) * size / count), whole, point);
                progress.accept((double) done.incrementAndGet() / count);
              }
            });
    return new Result(
        whole.proven(point),
        whole.policy(point),
        whole.prices().budgetPrices(point),
        fit.steps() + TEMPERATURES * STRETCH_STEPS);
  }

  /**
   * Fits the components {@code from} up to {@code to}, and puts their weights in the whole's point.
   */
  private void adapt(int from, int to, PricedBound whole, double[] wholePoint) {
    Model model = scope.model();
    boolean ring = model.layout() == Layout.RING;
    int first = ring ? from - MARGIN : Math.max(0, from - MARGIN);
    int end = ring ? to + MARGIN : Math.min(model.size(), to + MARGIN);
    Scope alone = new Scope(scope.request().withWorkers(Workers.of(1)), 1, model);
    Optional<Scope> part =
        alone.part(IntStream.range(first, end).map(k -> Math.floorMod(k, model.size())).toArray());
    if (part.isEmpty()) {
      return;
    }
    PricedBound bound = new PricedBound(part.get(), level);
    double[] point = fit.start(bound);
    bound.prices().fix(point);
    double temperature = fit.temperature();
    bound.alignMessages(point, temperature);
    Lbfgs ascent = new Lbfgs(bound, point.length, part.get().request());
    for (int i = 0; i < TEMPERATURES; i++, temperature *= COOLING) {
      ascent.restart(point, temperature);
      int steps = 0;
      while (steps < STRETCH_STEPS && ascent.step()) {
        steps++;
      }
      point = ascent.point();
    }
    WarmStart.copy(bound, point, from - first, whole, wholePoint, from, to - from);
  }
}
