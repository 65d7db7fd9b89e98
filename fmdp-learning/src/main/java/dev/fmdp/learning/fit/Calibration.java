package dev.fmdp.learning.fit;

import dev.fmdp.internal.text.Names;
import dev.fmdp.learning.log.InspectionLog;
import dev.fmdp.learning.log.VisitPair;
import dev.fmdp.model.Option;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;

/**
 * The shares of each state that a log's visits found, beside those that the fit predicts for the
 * same visits. The pairs of visits are grouped by age where the log has ages, and otherwise by
 * their gap. The predictions average over the neighbours. Immutable.
 */
public final class Calibration {
  private static final int MOST_GROUPS = 8;

  /** A share of fewer pairs says little. */
  private static final int FEWEST_PAIRS = 30;

  /** The chance that a right model has some count that is significantly off. */
  private static final double FALSE_ALARMS = 0.01;

  /** In a large log, a smaller difference of shares is significant and still of no account. */
  private static final double LEAST_DIFFERENCE = 0.03;

  /**
   * Durations are rounded to this many steps of their logarithm, so that predictions are shared.
   */
  private static final double STEPS = 100;

  /**
   * The pairs of some gaps or ages. The shares are worst first.
   *
   * @param epochs their mean gap or age
   * @param halfWidths those of the 95% range of each observed share, if the model is right
   */
  public record Group(
      double epochs,
      long pairs,
      List<Double> observed,
      List<Double> predicted,
      List<Double> halfWidths) {}

  private record Case(String type, Option option, double duration) {}

  private final boolean byAge;
  private final List<Group> groups;
  private final List<String> states;

  private Calibration(boolean byAge, List<Group> groups, List<String> states) {
    this.byAge = byAge;
    this.groups = groups;
    this.states = states;
  }

  static Calibration of(InspectionLog log, Map<String, TypeFit> types) {
    List<String> states = log.template().states();
    boolean byAge = IntStream.range(0, log.size()).anyMatch(k -> log.age(k).isPresent());
    if (types.isEmpty()) {
      return new Calibration(byAge, List.of(), states);
    }
    ToDoubleFunction<VisitPair> across =
        pair ->
            pair.duration()
                + (log.age(pair.component()).isEmpty() || pair.option().acts()
                    ? 0
                    : log.age(pair.component()).getAsDouble() + pair.start());
    double[] sorted = log.pairs().mapToDouble(across).sorted().toArray();
    int count = Math.max(1, Math.min(MOST_GROUPS, sorted.length / FEWEST_PAIRS));
    double[] tops =
        IntStream.rangeClosed(1, count)
            .mapToDouble(i -> sorted[(int) ((long) i * sorted.length / count) - 1])
            .distinct()
            .toArray();
    Sums[] sums =
        Stream.generate(() -> new Sums(states.size())).limit(tops.length).toArray(Sums[]::new);
    Map<Case, double[]> predictions = new HashMap<>();
    log.pairs()
        .forEachOrdered(
            pair -> {
              double epochs = across.applyAsDouble(pair);
              double duration =
                  pair.duration() % 1 == 0
                      ? pair.duration()
                      : Math.exp(Math.rint(STEPS * Math.log(pair.duration())) / STEPS);
              int found = Arrays.binarySearch(tops, epochs);
              sums[found < 0 ? -found - 1 : found].add(
                  epochs,
                  pair.next(),
                  predictions.computeIfAbsent(
                      new Case(log.type(pair.component()), pair.option(), duration),
                      one ->
                          Objects.requireNonNull(types.get(one.type))
                              .predict(one.option, one.duration)));
            });
    return new Calibration(byAge, Arrays.stream(sums).map(Sums::group).toList(), states);
  }

  private static final class Sums {
    private final double[] observed;
    private final double[] predicted;
    private final double[] variances;
    private double epochs;
    private long pairs;

    Sums(int states) {
      observed = new double[states];
      predicted = new double[states];
      variances = new double[states];
    }

    void add(double across, int found, double[] chances) {
      pairs++;
      epochs += across;
      observed[found]++;
      for (int state = 0; state < chances.length; state++) {
        predicted[state] += chances[state];
        variances[state] += chances[state] * (1 - chances[state]);
      }
    }

    Group group() {
      // The 1 keeps a single visit to a state that is all but impossible from counting as proof.
      return new Group(
          epochs / (double) pairs,
          pairs,
          shares(observed),
          shares(predicted),
          shares(
              Arrays.stream(variances)
                  .map(variance -> quantile(0.05) * Math.sqrt(variance + 1))
                  .toArray()));
    }

    private List<Double> shares(double[] counts) {
      return Arrays.stream(counts).mapToObj(count -> count / (double) pairs).toList();
    }
  }

  private static double quantile(double bothTails) {
    return Math.sqrt(2) * Erf.erfcInv(bothTails);
  }

  /** Returns whether the groups are by age, and not by the gap between visits. */
  public boolean isByAge() {
    return byAge;
  }

  /** Returns the groups, shortest or youngest first; none if nothing was fitted. */
  public List<Group> groups() {
    return groups;
  }

  /** Returns a sentence on the largest difference, if any is both significant and of some size. */
  public Optional<String> misfit() {
    // Bonferroni's correction, for looking at every state of every group.
    double limit =
        quantile(FALSE_ALARMS / Math.max(1, groups.size() * states.size())) / quantile(0.05);
    double largest = LEAST_DIFFERENCE;
    Optional<String> sentence = Optional.empty();
    for (Group group : groups) {
      for (int state = 0; state < states.size(); state++) {
        double off = Math.abs(group.observed.get(state) - group.predicted.get(state));
        if (off > largest && off > limit * group.halfWidths.get(state)) {
          largest = off;
          sentence =
              Optional.of(
                  String.format(
                      Locale.ROOT,
                      "the model does not fit the log: at %s of about %.0f epochs, %.0f%% were"
                          + " found %s, where it predicts %.0f%%; it has one rate of wear for all"
                          + " ages, so its forecasts are off if wear speeds up with age, or if"
                          + " kinds of component wear differently (--type-column)",
                      byAge ? "an age" : "a gap",
                      group.epochs,
                      100 * group.observed.get(state),
                      Names.quote(states.get(state)),
                      100 * group.predicted.get(state)));
        }
      }
    }
    return sentence;
  }
}
