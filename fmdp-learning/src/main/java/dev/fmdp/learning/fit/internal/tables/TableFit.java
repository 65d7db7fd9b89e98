package dev.fmdp.learning.fit.internal.tables;

import dev.fmdp.learning.estimate.RadiusEvidence;
import dev.fmdp.learning.estimate.WearEstimate;
import dev.fmdp.learning.estimate.WindowCounts;
import dev.fmdp.model.Option;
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

  /** Returns the wear, from every pair of visits. */
  public WearEstimate wear() {
    return estimate.wearOfAllPairs();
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
