package dev.fmdp.learning.fit.internal.tables;

import dev.fmdp.learning.estimate.WindowCounts;
import dev.fmdp.learning.log.InspectionLog;
import dev.fmdp.learning.log.VisitPair;
import dev.fmdp.model.Option;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.BiFunction;

/**
 * The {@link TableFit} of each type in a log with regular rounds. A neighbour whose action had an
 * uncertain outcome counts as unknown. Immutable.
 */
public final class TableFits {
  /** Receives a pair, its window, and the chance of each state of the centre after its option. */
  public interface Visitor {
    void visit(VisitPair pair, int[] window, double[] afterAction);
  }

  private final InspectionLog log;
  private final int maxRadius;
  private final OptionalInt fixedRadius;
  private final int firstHeldOut;
  private final Map<String, TableFit> types;

  /**
   * Fits in two passes. The first takes the state after every action as hidden, whatever the
   * template says. If it finds that some action has one certain outcome, the second uses that to
   * complete the neighbours' windows.
   */
  public TableFits(InspectionLog log, int maxRadius, OptionalInt fixedRadius, int firstHeldOut) {
    this.log = log;
    this.maxRadius = maxRadius;
    this.fixedRadius = fixedRadius;
    this.firstHeldOut = firstHeldOut;
    Map<String, TableFit> first =
        fitOnce(
            (type, option) -> option,
            (type, option) ->
                option.acts() ? WindowCounts.UNKNOWN : LogTransitions.onlyOutcome(option));
    types =
        first.keySet().stream().anyMatch(type -> hasCertainAction(first, type))
            ? fitOnce(
                (type, option) -> fitted(first, type, option),
                (type, option) -> LogTransitions.onlyOutcome(fitted(first, type, option)))
            : first;
  }

  private boolean hasCertainAction(Map<String, TableFit> fits, String type) {
    TableFit fit = Objects.requireNonNull(fits.get(type));
    return log.template().options(type).stream()
        .filter(option -> option.acts() && fit.uses(option) > 0)
        .anyMatch(option -> LogTransitions.onlyOutcome(fit.fitted(option)) != WindowCounts.UNKNOWN);
  }

  private Map<String, TableFit> fitOnce(
      BiFunction<String, Option, Option> known,
      BiFunction<String, Option, Integer> certainOutcome) {
    Map<String, TransitionCounts> byType = new LinkedHashMap<>();
    for (int k = 0; k < log.size(); k++) {
      byType.computeIfAbsent(
          log.type(k), type -> new TransitionCounts(log.template().states().size(), maxRadius));
    }
    new LogTransitions(log, certainOutcome)
        .forEach(
            maxRadius,
            (pair, window) ->
                Objects.requireNonNull(byType.get(log.type(pair.component())))
                    .add(pair, window, pair.round() >= firstHeldOut));
    Map<String, TableFit> fits = new LinkedHashMap<>();
    byType.forEach(
        (type, transitions) ->
            fits.put(
                type,
                new TableFit(
                    log.template().options(type),
                    transitions,
                    fixedRadius,
                    option -> known.apply(type, option))));
    return fits;
  }

  private static Option fitted(Map<String, TableFit> fits, String type, Option option) {
    TableFit fit = fits.get(type);
    return fit == null ? option : fit.fitted(option);
  }

  public TableFit of(String type) {
    return Objects.requireNonNull(types.get(type));
  }

  /** Visits each pair of one epoch, with a window of 2 {@code radius} + 1 states. */
  public void forEach(int radius, Visitor visitor) {
    new LogTransitions(
            log, (type, option) -> LogTransitions.onlyOutcome(fitted(types, type, option)))
        .forEach(
            radius,
            (pair, window) -> {
              if (pair.gap() == 1) {
                JointEstimate estimate = of(log.type(pair.component())).estimate;
                visitor.visit(
                    pair, window, estimate.afterAction(pair.option(), window, pair.next()));
              }
            });
  }
}
