package dev.fmdp.solvers.fvi.internal;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.model.TooLargeException;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.internal.costs.Limit;
import dev.fmdp.solvers.internal.costs.ModelCosts;
import dev.fmdp.solvers.internal.window.FailureCount;
import dev.fmdp.solvers.internal.window.FittedValues;
import dev.fmdp.solvers.internal.window.Windows;
import dev.fmdp.solvers.internal.work.Work;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The basis of Xu, Liu, Zhao and Wang's Algorithm 1, made to work: a constant plus indicators over
 * windows of adjacent components, fitted by least squares to whole Bellman updates.
 */
public final class WindowFit implements Basis<FittedValues> {
  /** Wider windows rarely change the policy. */
  private static final int WIDEST = 3;

  /**
   * By width, the most table entries in a decision. Width 2 is the first to see neighbours at all,
   * and is worth far more work than the step to 3.
   */
  private static final double[] QUICK_DECISION = {0, 0, 1e6, 5e4};

  /** A window with more patterns has a Gram matrix that takes minutes to form. */
  private static final int MOST_PATTERNS = 5000;

  /** Up to this many states are all used, and no sample is larger unless its weights need it. */
  private static final int FEW_STATES = 4096;

  /** About the usual ten observations for each coefficient of a regression. */
  private static final int SAMPLES_PER_WEIGHT = 12;

  /** A state shows a pattern in every window, so this many windows in all make a firm sample. */
  private static final int SAMPLED_WINDOWS = 50_000;

  /** The share of weight, or of components, that is spread uniformly. */
  private static final double EXPLORATION = 0.05;

  /** A horizon of up to this many epochs has a function for each. */
  private static final int SHORT_HORIZON = 24;

  final int width;
  final int weights;
  final int samples;
  private final SolveRequest request;
  private final Model model;
  private final Sharing sharing;
  private final int iterations;
  private final ToDoubleFunction<State> stateCost;
  private @Nullable Regressors regressors;

  /**
   * Takes the width and the samples that were asked for, or 0 to choose. It lays nothing out yet.
   */
  public WindowFit(
      SolveRequest request,
      int askedWidth,
      int askedSamples,
      int iterations,
      ToDoubleFunction<State> stateCost) {
    this.request = request;
    this.iterations = iterations;
    this.stateCost = stateCost;
    model = request.model();
    width = Math.min(model.size(), askedWidth > 0 ? askedWidth : quickWidth(model));
    double patterns = Math.pow(model.stateCount(), width);
    if (patterns > MOST_PATTERNS) {
      throw new TooLargeException(
          "fvi at width "
              + width
              + " would fit "
              + (long) patterns
              + " weights per window; use a smaller width");
    }
    sharing = Sharing.of(model, width);
    weights = 1 + sharing.coefficients() + Regressors.knots(FailureCount.fatal(model)).length;
    int firm =
        Sample.coversAll(model, FEW_STATES)
            ? FEW_STATES
            : Math.min(FEW_STATES, Math.max(FEW_STATES / 8, SAMPLED_WINDOWS / model.size()));
    samples = askedSamples > 0 ? askedSamples : Math.max(firm, SAMPLES_PER_WEIGHT * weights);
    // The states, the design matrix and the Gram matrix are each held twice.
    Limits.requireMemory(
        2.0
            * Double.BYTES
            * (samples * (weights + 1.5 * model.size() + 8) + (double) weights * weights),
        "fvi with " + samples + " states and " + weights + " weights",
        "set fewer samples or a smaller width");
  }

  /** A window leaves room for its own coefficients and those for each component's stake. */
  private static int quickWidth(Model model) {
    int width = ModelCosts.tiesNeighbours(model) ? WIDEST : 1;
    while (width > 1
        && !(Math.pow(model.stateCount(), width) * (1 + WIDEST) <= Sharing.MOST_COEFFICIENTS
            && Windows.decisionWork(model, width) <= QUICK_DECISION[width]
            && Work.fits(6 * Windows.bytes(model, width)))) {
      width--;
    }
    return width;
  }

  private Regressors regressors() {
    if (regressors == null) {
      regressors = new Regressors(new Windows(model, width), sharing);
    }
    return regressors;
  }

  @Override
  public FittedValues standalone() {
    return regressors().standalone();
  }

  @Override
  public int listedEpochs() {
    int horizon = model.objective().horizon().orElse(Integer.MAX_VALUE);
    return horizon <= Math.min(iterations, SHORT_HORIZON)
        ? horizon
        : Math.min(Math.min(horizon, iterations), model.budget().constantFrom());
  }

  /** All epochs share one sample. */
  @Override
  public IntFunction<Update<FittedValues>> sample(
      Policy guide, boolean visited, SplittableRandom random) {
    Sample sample;
    if (!visited) {
      sample = Sample.uniform(model, samples, random);
    } else if (Sample.coversAll(model, samples)) {
      sample =
          Sample.uniform(model, samples, random)
              .reweighted(Sample.visits(request, guide, samples, random), EXPLORATION);
    } else {
      sample =
          Sample.disturbed(
              Sample.visits(request, guide, samples, random),
              IntStream.range(0, model.stateCount()).toArray(),
              EXPLORATION,
              random);
    }
    WindowUpdate update = new WindowUpdate(request, regressors(), sample, stateCost);
    return epoch -> update;
  }

  @Override
  public boolean isNoisy() {
    return false;
  }

  /** A decision reads its tables and walks its sites; a budget or a failure repeats that search. */
  @Override
  public double work() {
    double search = Windows.decisionWork(model, width) + 10.0 * model.size();
    double states = Math.min(samples, Math.pow(model.stateCount(), model.size()));
    return states * Work.TABLE_ENTRY * search * Limit.searchesPerDecision(model);
  }

  @Override
  public String description() {
    return "Fitted "
        + weights
        + " weights at width "
        + width
        + " on "
        + (Sample.coversAll(model, samples) ? "all" : samples + " sampled")
        + " states.";
  }
}
