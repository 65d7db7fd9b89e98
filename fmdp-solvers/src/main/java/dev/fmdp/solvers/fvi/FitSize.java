package dev.fmdp.solvers.fvi;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.model.Model;
import dev.fmdp.model.TooLargeException;
import dev.fmdp.solvers.internal.window.Windows;

/** How large a fit is made, and what it will take in memory and time. */
final class FitSize {
  /** Wider windows rarely change the policy. */
  private static final int WIDEST = 3;

  /** A window leaves room for its own coefficients and those for three stakes. */
  private static final double QUICK_PATTERNS = Sharing.MOST_COEFFICIENTS / (1.0 + WIDEST);

  /**
   * By width, the most table entries in a decision. Width 2 is the first to see neighbours at all,
   * and is worth far more work than the step to 3.
   */
  private static final double[] QUICK_DECISION = {0, 0, 1e6, 5e4};

  /** A tenth of a heap of 2 GiB: for the windows, and again for a policy's stages. */
  private static final double QUICK_BYTES = 2e8;

  /** A window with more patterns has a Gram matrix that takes minutes to form. */
  private static final int MOST_PATTERNS = 5000;

  /** Up to this many states are all used, and no sample is larger unless its weights need it. */
  private static final int FEW_STATES = 4096;

  private static final int FEWEST_SAMPLES = 500;

  /** About the usual ten observations for each coefficient of a regression. */
  private static final int SAMPLES_PER_WEIGHT = 12;

  /** A state shows a pattern in every window, so this many windows in all make a firm sample. */
  private static final int SAMPLED_WINDOWS = 50_000;

  /** The stages that a policy keeps: at least the horizon's, the first and one between. */
  private static final int FEWEST_STAGES = 3;

  private static final int MOST_STAGES = 24;

  /** What the objects round one sampled state take. */
  private static final double STATE_BYTES = 100;

  final int width;
  final Sharing sharing;
  final int weights;
  final int samples;
  private final Model model;

  /** Takes the width and the samples that were asked for, or 0 to choose. */
  FitSize(Model model, int askedWidth, int askedSamples) {
    this.model = model;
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
    weights = 1 + sharing.coefficients() + Regressors.knots(Failures.fatal(model)).length;
    samples = askedSamples > 0 ? askedSamples : sampleSize(model, weights);
  }

  private static int quickWidth(Model model) {
    int width = model.terms().independent() ? 1 : WIDEST;
    while (width > 1 && !isQuick(model, width)) {
      width--;
    }
    return width;
  }

  private static boolean isQuick(Model model, int width) {
    return Math.pow(model.stateCount(), width) <= QUICK_PATTERNS
        && Windows.decisionWork(model, width) <= QUICK_DECISION[width]
        && Windows.bytes(model, width) <= QUICK_BYTES;
  }

  private static int sampleSize(Model model, int weights) {
    if (Sample.coversAll(model, FEW_STATES)) {
      return FEW_STATES;
    }
    int forWeights = Math.max(FEWEST_SAMPLES, SAMPLES_PER_WEIGHT * weights);
    return Math.max(forWeights, Math.min(FEW_STATES, SAMPLED_WINDOWS / model.size()));
  }

  /** Returns how many stages a policy may keep. */
  int stages() {
    return (int) Math.max(FEWEST_STAGES, Math.min(MOST_STAGES, QUICK_BYTES / functionBytes()));
  }

  /** A function holds its weights, and their expectations by the states after acting. */
  private double functionBytes() {
    return Double.BYTES
        * (model.size() * Math.pow(model.stateCount(), width)
            + Windows.tableEntries(model, width, type -> type.statesAfterAction().length));
  }

  /** Refuses a fit whose states, design matrix and Gram matrix, each held twice, would not fit. */
  void requireMemory() {
    double perState = 2.0 * (Double.BYTES * weights + Integer.BYTES * model.size()) + STATE_BYTES;
    Limits.requireMemory(
        samples * perState + 2.0 * Double.BYTES * weights * weights,
        "fvi with " + samples + " states and " + weights + " weights",
        "set fewer samples or a smaller width");
  }
}
