package dev.fmdp.learning.fit;

import dev.fmdp.learning.estimate.RadiusEvidence;
import dev.fmdp.learning.estimate.WearEstimate;
import dev.fmdp.learning.estimate.WindowCounts;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Option;
import dev.fmdp.model.Template;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** One type of component as fitted to a log, with the evidence behind it. Immutable. */
public final class TypeFit {
  final JointEstimate estimate;
  private final ComponentType type;
  private final RadiusEvidence evidence;
  private final double[] heldOutLosses;
  private final List<ActionFit> actions;

  TypeFit(
      Template template,
      String name,
      TransitionCounts transitions,
      OptionalInt fixedRadius,
      UnaryOperator<Option> known) {
    List<Option> options = template.options(name);
    evidence =
        RadiusEvidence.of(
            transitions.certainCounts(group -> group.count),
            RadiusEvidence.DEFAULT_FALSE_ALARM_RATE);
    estimate =
        new JointEstimate(transitions, fixedRadius.orElse(evidence.radius()), options, known);
    type =
        template
            .type(name, estimate.wear())
            .withOptions(options.stream().map(estimate::fitted).toList());
    actions =
        options.stream()
            .filter(Option::acts)
            .map(option -> new ActionFit(option, estimate.fitted(option), transitions.uses(option)))
            .toList();
    WindowCounts training = transitions.certainCounts(group -> group.count - group.heldOut);
    WindowCounts heldOut = transitions.certainCounts(group -> group.heldOut);
    heldOutLosses =
        IntStream.rangeClosed(0, transitions.maxRadius)
            .mapToDouble(
                radius ->
                    training.transitions(0) > 0
                        ? WearEstimate.of(training, radius).logLoss(heldOut)
                        : Double.NaN)
            .toArray();
  }

  /** Returns the type, with its radius, wear and outcomes. */
  public ComponentType type() {
    return type;
  }

  /** Returns the evidence against each radius. */
  public RadiusEvidence evidence() {
    return evidence;
  }

  /**
   * Returns how badly a radius, fitted to the earlier steps, predicts those from {@link
   * LogFit#heldOutFrom} on, in nats a transition; NaN if the log has only one step.
   */
  public double heldOutLoss(int radius) {
    return heldOutLosses[radius];
  }

  /** Returns what the log says of each action other than {@code none}. */
  public List<ActionFit> actions() {
    return actions;
  }

  /**
   * Returns the transitions used, by the state after any action and then by the next state, worst
   * first. Those after an action of uncertain outcome are shared out as expected, in whole numbers.
   */
  public long[][] counts() {
    int stateCount = estimate.counts().stateCount();
    double[][] expected =
        IntStream.range(0, stateCount)
            .mapToObj(from -> estimate.counts().after(from))
            .toArray(double[][]::new);
    long[][] counts = new long[stateCount][stateCount];
    for (int to = 0; to < stateCount; to++) {
      // Rounding the running sum keeps each column's total, which was seen.
      double sum = 0;
      for (int from = 0; from < stateCount; from++) {
        counts[from][to] = Math.round(sum + expected[from][to]) - Math.round(sum);
        sum += expected[from][to];
      }
    }
    return counts;
  }
}
