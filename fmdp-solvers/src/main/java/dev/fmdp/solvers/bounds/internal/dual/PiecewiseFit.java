package dev.fmdp.solvers.bounds.internal.dual;

import dev.fmdp.model.Layout;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.BudgetPrices;
import dev.fmdp.solvers.Workers;
import dev.fmdp.solvers.bounds.internal.ascent.Lbfgs;
import dev.fmdp.solvers.bounds.internal.relaxation.Relaxation;
import dev.fmdp.solvers.bounds.internal.relaxation.Resolution;
import dev.fmdp.solvers.bounds.internal.relaxation.Scope;
import dev.fmdp.solvers.internal.policy.GreedyPolicy;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Solves a system that is too long to fit all at once. {@link SharedWeights} are fitted on a
 * sample, and carried to each stretch of the system in turn, where a few cold steps at the sample's
 * prices adapt them. The bound is then proven on the whole, so a poor sample can only loosen it.
 * Without this, {@code varied-ring:100000} does not fit in 2 GiB.
 */
final class PiecewiseFit implements Relaxation.Climb {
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

  private static final int TEMPERATURES = 5;

  /** Their passes, with those that align the messages. */
  static final int PASSES = TEMPERATURES * (STRETCH_STEPS + 2) + 3;

  private final Scope scope;
  private final Resolution level;
  private final SharedFit fit;
  private final WindowBound whole;
  private final double[] point;
  private final double proven;

  /** Fits the whole system, in one stage. */
  PiecewiseFit(Scope scope, Scope sample, Resolution level) {
    this.scope = scope;
    this.level = level;
    fit = new SharedFit(sample, level, FIRST_SMOOTHING);
    whole = new WindowBound(scope, level);
    point = fit.start(whole);
    long size = scope.model().size();
    int count = (int) (size + STRETCH - 1) / STRETCH;
    scope
        .request()
        .workers()
        .forEach(count, i -> adapt((int) (i * size / count), (int) ((i + 1) * size / count)));
    proven = whole.proven(point);
  }

  @Override
  public boolean cool() {
    return false;
  }

  @Override
  public double proven() {
    return proven;
  }

  @Override
  public double headroom() {
    return 0;
  }

  @Override
  public int steps() {
    return fit.steps() + TEMPERATURES * STRETCH_STEPS;
  }

  @Override
  public GreedyPolicy policy() {
    return whole.policy(point);
  }

  @Override
  public BudgetPrices budgetPrices() {
    return whole.prices().budgetPrices(point);
  }

  /**
   * Fits the components {@code from} up to {@code to}, and puts their weights in the whole's point.
   */
  private void adapt(int from, int to) {
    Model model = scope.model();
    boolean ring = model.layout() == Layout.RING;
    int first = ring ? from - MARGIN : Math.max(0, from - MARGIN);
    int end = ring ? to + MARGIN : Math.min(model.size(), to + MARGIN);
    Scope alone = new Scope(scope.request().withWorkers(Workers.of(1)), 1, model);
    Optional<Scope> part =
        alone.part(IntStream.range(first, end).map(k -> Math.floorMod(k, model.size())).toArray());
    if (part.isEmpty() || scope.request().monitor().cancelled()) {
      return;
    }
    WindowBound bound = new WindowBound(part.get(), level);
    double[] own = fit.start(bound);
    bound.prices().fix(own);
    double temperature = fit.temperature();
    bound.alignMessages(own, temperature);
    Lbfgs ascent = new Lbfgs(bound, own.length, part.get().request());
    for (int i = 0; i < TEMPERATURES; i++, temperature /= 2) {
      ascent.restart(own, temperature);
      int steps = 0;
      while (steps < STRETCH_STEPS && ascent.step()) {
        steps++;
      }
      own = ascent.point();
    }
    FirstPoints.copy(bound, own, from - first, whole, point, from, to - from);
  }
}
