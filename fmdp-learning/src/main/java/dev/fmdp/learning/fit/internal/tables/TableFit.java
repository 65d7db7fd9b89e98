package dev.fmdp.learning.fit.internal.tables;

import dev.fmdp.learning.estimate.RadiusEvidence;
import dev.fmdp.learning.estimate.WearEstimate;
import dev.fmdp.learning.estimate.WindowCounts;
import dev.fmdp.learning.fit.internal.rates.LineCovariates;
import dev.fmdp.learning.fit.internal.rates.PairCounts;
import dev.fmdp.learning.fit.internal.rates.RateFits;
import dev.fmdp.model.Option;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** One type's table of wear, with a row for each window, and its outcomes. Immutable. */
public final class TableFit {
  final JointEstimate estimate;
  private final TransitionCounts transitions;
  private final RadiusEvidence evidence;

  TableFit(
      List<Option> options,
      TransitionCounts transitions,
      OptionalInt fixedRadius,
      UnaryOperator<Option> known) {
    this.transitions = transitions;
    evidence =
        RadiusEvidence.of(
            transitions.certainCounts(group -> group.count),
            RadiusEvidence.DEFAULT_FALSE_ALARM_RATE);
    estimate =
        new JointEstimate(transitions, fixedRadius.orElse(evidence.radius()), options, known);
  }

  public RadiusEvidence evidence() {
    return evidence;
  }

  /** Returns whether the search for the wear and the outcomes reached its tolerance. */
  public boolean converged() {
    return estimate.converged();
  }

  /** Returns the wear, from every pair of visits. */
  public WearEstimate wear() {
    return estimate.wearOfAllPairs();
  }

  /** Returns the wear from only the pairs of one epoch. */
  public WearEstimate oneStepWear() {
    return WearEstimate.of(estimate.counts(), evidence.radius());
  }

  /**
   * Returns the log Bayes factor of rates with factors against no effect of neighbours, on the
   * pairs that {@link #evidence} rests on: those of one epoch whose whole window is certain.
   */
  public double evidenceOfFactors(List<Option> options, LineCovariates line, int radius) {
    int size = transitions.stateCount;
    List<Option> staying =
        options.stream()
            .filter(option -> !option.acts())
            .map(
                none ->
                    none.withOutcome(
                        IntStream.range(0, size)
                            .mapToDouble(to -> to == none.state() ? 1 : 0)
                            .toArray()))
            .toList();
    PairCounts pairs = new PairCounts(size, staying, line);
    int centre = transitions.maxRadius;
    for (TransitionCounts.Group group : transitions.groups()) {
      int[] window = Arrays.copyOfRange(group.window, centre - radius, centre + radius + 1);
      if (Arrays.stream(window).noneMatch(state -> state == WindowCounts.UNKNOWN)) {
        pairs.add(
            staying.get(window[radius]), line.ofWindow(window), group.next, (double) group.count);
      }
    }
    return new RateFits(pairs, true).gain(radius);
  }

  /** Returns one of the template's options with its estimated outcome. */
  public Option fitted(Option option) {
    return estimate.fitted(option);
  }

  long uses(Option option) {
    return transitions.uses(option);
  }

  /** Returns the expected transitions of one epoch, by the state after any work and the next. */
  public double[][] counts() {
    return IntStream.range(0, transitions.stateCount)
        .mapToObj(from -> estimate.counts().after(from))
        .toArray(double[][]::new);
  }

  /** Returns each radius's loss on the held-out transitions, when fitted to the others. */
  public double[] heldOutLosses() {
    WindowCounts training = transitions.certainCounts(group -> group.count - group.heldOut);
    WindowCounts heldOut = transitions.certainCounts(group -> group.heldOut);
    return IntStream.rangeClosed(0, transitions.maxRadius)
        .mapToDouble(
            radius ->
                training.transitions(0) > 0
                    ? WearEstimate.of(training, radius).logLoss(heldOut)
                    : Double.NaN)
        .toArray();
  }
}
