package dev.fmdp.learning.fit;

import dev.fmdp.internal.text.Names;
import dev.fmdp.learning.estimate.RadiusEvidence;
import dev.fmdp.learning.estimate.TransitionSink;
import dev.fmdp.learning.estimate.WearEstimate;
import dev.fmdp.learning.estimate.WindowCounts;
import dev.fmdp.learning.log.InspectionLog;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A model fitted to an inspection log. Immutable.
 *
 * <p>Components of one type are pooled. Each type gets the smallest radius that {@link
 * RadiusEvidence} does not reject, and a {@link WearEstimate} in which thin windows borrow from
 * narrower ones. A log does not show the state straight after an action, so outcomes are inferred
 * from the next inspection, and a neighbour whose action had an uncertain outcome counts as
 * unknown. The work is linear in the number of grades.
 */
public final class LogFit {
  /** Logs rarely fill wider windows: at radius 3, three states already make 2,187 of them. */
  private static final int USUAL_MAX_RADIUS = 3;

  /** Unless asked, no radius is tried whose table, of N^(2 radius + 2) entries, exceeds 8 MB. */
  private static final double USUAL_TABLE_ENTRIES = 1 << 20;

  /** With fewer transitions from a state, a chance's 95% interval can be wider than +/- 0.3. */
  private static final int FEW_TRANSITIONS = 10;

  private final InspectionLog log;
  private final int maxRadius;
  private final OptionalInt fixedRadius;
  private final int firstHeldOut;
  private final Map<String, TypeFit> types;
  private final Model model;

  private LogFit(InspectionLog log, int maxRadius, OptionalInt fixedRadius) {
    this.log = log;
    this.maxRadius = maxRadius;
    this.fixedRadius = fixedRadius;
    // This refuses a radius whose table would be too large, before any work.
    WindowCounts.of(log.template().states().size(), maxRadius);
    firstHeldOut = firstHeldOut(log);
    types = fitTypes();
    model = log.toModel(name -> Objects.requireNonNull(types.get(name)).type());
  }

  /**
   * Fits a log, trying radii up to 3, or fewer where there are more than five states.
   *
   * @throws InvalidInputException if the log has no usable transition
   */
  public static LogFit of(InspectionLog log) {
    return of(log, usualMaxRadius(log));
  }

  /** Fits a log, trying radii up to {@code maxRadius}. */
  public static LogFit of(InspectionLog log, int maxRadius) {
    return new LogFit(log, maxRadius, OptionalInt.empty());
  }

  /** Fits a log with one radius for every type, whatever the evidence. */
  public static LogFit atRadius(InspectionLog log, int radius) {
    return new LogFit(
        log, radius < 0 ? radius : Math.max(radius, usualMaxRadius(log)), OptionalInt.of(radius));
  }

  private static int usualMaxRadius(InspectionLog log) {
    int radius = USUAL_MAX_RADIUS;
    while (radius > 0
        && Math.pow(log.template().states().size(), 2.0 * radius + 2) > USUAL_TABLE_ENTRIES) {
      radius--;
    }
    return radius;
  }

  /** Returns the first of the last quarter of the usable rounds; refuses a log with none. */
  private static int firstHeldOut(InspectionLog log) {
    int[] rounds =
        IntStream.range(0, log.rounds().size() - 1)
            .filter(round -> IntStream.range(0, log.size()).anyMatch(k -> log.isUsable(round, k)))
            .toArray();
    if (rounds.length == 0) {
      throw new InvalidInputException(log.source() + ": " + whyNothingToFit(log));
    }
    return rounds[rounds.length - Math.max(1, rounds.length / 4)];
  }

  private static String whyNothingToFit(InspectionLog log) {
    if (log.rounds().size() == 1) {
      return "has only one round of inspections ("
          + log.rounds().get(0)
          + "), and fitting needs two; if it has more, see --time-column and --interval";
    }
    return "no component has usable grades at two inspections one step ("
        + log.interval()
        + ") apart. Left out: "
        + log.unused().entrySet().stream()
            .filter(cause -> cause.getValue() > 0)
            .map(cause -> cause.getValue() + " for " + cause.getKey().description())
            .collect(Collectors.joining(", "))
        + ". See --interval, --id-column and the template's labels";
  }

  /**
   * Fits in two passes. The first takes the state after every action as hidden, whatever the
   * template says. If it finds that some action has one certain outcome, the second uses that to
   * complete the neighbours' windows.
   */
  private Map<String, TypeFit> fitTypes() {
    Map<String, TypeFit> first =
        fitOnce(
            (type, option) -> option,
            (type, option) ->
                option.acts() ? WindowCounts.UNKNOWN : LogTransitions.onlyOutcome(option));
    boolean anyCertain =
        first.values().stream()
            .flatMap(type -> type.actions().stream())
            .anyMatch(
                action ->
                    action.uses() > 0
                        && LogTransitions.onlyOutcome(action.fitted()) != WindowCounts.UNKNOWN);
    return anyCertain
        ? fitOnce(
            (type, option) -> fitted(first, type, option),
            (type, option) -> LogTransitions.onlyOutcome(fitted(first, type, option)))
        : first;
  }

  private Map<String, TypeFit> fitOnce(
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
            (round, k, option, window, next) ->
                Objects.requireNonNull(byType.get(log.type(k)))
                    .add(option, window, next, round >= firstHeldOut));
    Map<String, TypeFit> fits = new LinkedHashMap<>();
    byType.forEach(
        (type, transitions) ->
            fits.put(
                type,
                new TypeFit(
                    log.template(),
                    type,
                    transitions,
                    fixedRadius,
                    option -> known.apply(type, option))));
    return fits;
  }

  private static Option fitted(Map<String, TypeFit> fits, String type, Option option) {
    TypeFit fit = fits.get(type);
    return fit == null ? option : fit.estimate.fitted(option);
  }

  /** Returns the log. */
  public InspectionLog log() {
    return log;
  }

  /** Returns the fitted model, with the log's components in their physical order. */
  public Model model() {
    return model;
  }

  /** Returns the fit of each type that the log has, in order of first use. */
  public List<TypeFit> types() {
    return List.copyOf(types.values());
  }

  /** Returns the round from which steps were held out, to score the radii. The model uses all. */
  public String heldOutFrom() {
    return log.rounds().get(firstHeldOut);
  }

  /** Returns sentences on where the log says too little for the model to be trusted. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (TypeFit fit : types.values()) {
      String type = Names.quote(fit.type().name());
      long[][] counts = fit.counts();
      for (int state : fit.type().statesAfterAction()) {
        long seen = Arrays.stream(counts[state]).sum();
        if (state > 0 && seen < FEW_TRANSITIONS) {
          warnings.add(
              "the type "
                  + type
                  + " was followed from the state "
                  + Names.quote(model.states().get(state))
                  + " to the next inspection "
                  + (seen == 1 ? "once" : seen + " times")
                  + ", so its wear there is largely a guess");
        }
      }
      if (fixedRadius.isEmpty() && maxRadius > 0 && fit.type().radius() == maxRadius) {
        warnings.add(
            "the type "
                + type
                + " has the largest radius tried, "
                + maxRadius
                + "; --max-radius tries more");
      }
    }
    return warnings;
  }

  /** Sends every used transition to a sink, with windows of 2 {@code radius} + 1 states. */
  public void replay(int radius, TransitionSink sink) {
    new LogTransitions(
            log, (type, option) -> LogTransitions.onlyOutcome(fitted(types, type, option)))
        .forEach(
            radius,
            (round, k, option, window, next) -> {
              int index =
                  model.options(k, option.state()).stream()
                      .map(Option::action)
                      .toList()
                      .indexOf(option.action());
              double[] chances =
                  Objects.requireNonNull(types.get(log.type(k)))
                      .estimate
                      .afterAction(option, window, next);
              for (int state = 0; state < chances.length; state++) {
                if (chances[state] > 0) {
                  window[radius] = state;
                  sink.outcome(k, option.state(), index, state, chances[state]);
                  sink.wear(k, window, next, chances[state]);
                }
              }
            });
  }
}
