package dev.fmdp.solvers.bounds.internal.dual;

import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Degradation;
import dev.fmdp.model.Feature;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import dev.fmdp.solvers.bounds.internal.relaxation.Phases;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Predicts the time and memory of a bound at each {@link Level}, from the model's size alone. The
 * times are in seconds on two cores, and were fitted to within a factor of about two.
 */
public final class DualSizing {
  /** A solve climbs about ten temperatures with about 32 passes at each. */
  static final int PASSES = 320;

  private static final int PHASES_FOR_BUDGET = 8;

  // Nanoseconds of one core, in one pass.
  private static final double PER_ENTRY = 4.5;
  private static final double PER_PRODUCT = 1;
  private static final double PER_PARAMETER = 30;
  private static final double PER_SITE = 1200;
  private static final double SECONDS_PER_NANOSECOND = 0.5e-9;

  /** A parameter's point, gradient, traffic and flows, their trial copies and L-BFGS's secants. */
  private static final double BYTES_PER_PARAMETER = 140;

  /** An entry of a stage: three indices, and a source and chance for each product. */
  private static final double BYTES_PER_ENTRY = 12;

  /** Fixed, so that what is refused does not depend on the number of threads. */
  private static final int THREADS_ALLOWED_FOR = 8;

  /**
   * U is made wider than V while it sees less than a neighbourhood, up to this multiple of the
   * work.
   */
  private static final double WIDER_AFTER_WORK = 4;

  /** What one type contributes to the size of the tables. */
  private record Kind(
      double share, int choices, int outcomes, int afterAction, int outcomeTerms, int wearTerms) {}

  private final Model model;
  private final List<Kind> kinds = new ArrayList<>();
  private final int stretches;
  private final int longestStretch;

  public DualSizing(Model model) {
    this.model = model;
    Map<ComponentType, Integer> counts = new LinkedHashMap<>();
    int ends = 0;
    int longest = 0;
    for (int k = 0, length = 1; k < model.size(); k++, length++) {
      counts.merge(model.type(k), 1, Integer::sum);
      longest = Math.max(longest, length);
      if (model.neighbour(k, 1) < 0) {
        ends++;
        length = 0;
      }
    }
    stretches = ends;
    longestStretch = longest;
    counts.forEach((type, count) -> kinds.add(kind(type, (double) count / model.size())));
  }

  private static Kind kind(ComponentType type, double share) {
    List<Option> options = type.options();
    Degradation wear = type.degradation();
    int outcomes =
        (int)
            options.stream()
                .map(option -> Arrays.stream(option.outcome()).boxed().toList())
                .distinct()
                .count();
    return new Kind(
        share,
        options.size(),
        outcomes,
        type.statesAfterAction().length,
        terms(options.stream().map(Option::outcome)),
        terms(IntStream.range(0, wear.windowCount()).mapToObj(wear::row)));
  }

  /** Returns the most states that any of these rows leads to, rounded up to whole pairs. */
  private static int terms(Stream<double[]> rows) {
    long most =
        rows.mapToLong(row -> Arrays.stream(row).filter(chance -> chance > 0).count())
            .max()
            .orElseThrow();
    return (int) (most + most % 2);
  }

  /**
   * Returns the widest window that can tell anything: components are tied only by wear and set-ups.
   */
  int widest() {
    boolean tied =
        model.features().contains(Feature.NEIGHBOUR_WEAR)
            || model.features().contains(Feature.SHARED_SETUP);
    return tied ? longestStretch : 1;
  }

  /** Returns the width at which a window first holds a whole neighbourhood. */
  int neighbourhood() {
    return 2 * model.maxRadius() + 1;
  }

  /** Returns the level with this width of V, and a width of U to suit. */
  public Level level(int width, int phases) {
    int own = Math.min(width, model.size());
    Level level = new Level(own, own, Math.min(phases, Phases.most(model)));
    double allowed = WIDER_AFTER_WORK * seconds(level);
    for (int after = own + 1;
        after <= Math.min(model.size(), Math.min(own + 2 * model.maxRadius(), neighbourhood()));
        after++) {
      Level wider = new Level(own, after, level.phases());
      level = seconds(wider) <= allowed ? wider : level;
    }
    return level;
  }

  /** Returns the mean over components. Where types mix, that overstates a product of sizes. */
  private double mean(ToDoubleFunction<Kind> size) {
    return kinds.stream().mapToDouble(kind -> kind.share * size.applyAsDouble(kind)).sum();
  }

  private double power(int radix, int sites) {
    return Math.pow(radix, stretches > 0 ? Math.min(sites, longestStretch) : sites);
  }

  private int wearSpan(Level level) {
    return Math.max(level.afterWidth(), level.width() + 2 * model.maxRadius());
  }

  private double actingEntries(Kind kind, Level level) {
    int whole = Math.max(2, level.width());
    return power(kind.choices, whole)
        * power(kind.outcomes, Math.max(0, level.afterWidth() - whole));
  }

  private double entries(Level level) {
    return mean(kind -> actingEntries(kind, level) + power(kind.afterAction, wearSpan(level)));
  }

  /** Returns the multiply-adds of the two expectations; sparse rows keep the partial sums few. */
  private double products(Level level) {
    int n = model.stateCount();
    return mean(
        kind ->
            2 * kind.outcomeTerms * power(kind.outcomes, level.afterWidth())
                + kind.wearTerms
                    * (1 + (level.width() - 1.0) * kind.wearTerms / n)
                    * Math.max(power(kind.afterAction, wearSpan(level)), power(n, level.width())));
  }

  /** Returns the weights of one site in one phase. */
  private double weights(Level level) {
    return power(model.stateCount(), level.width())
        + mean(kind -> power(kind.afterAction, level.afterWidth()));
  }

  private double parameters(Level level) {
    return weights(level)
        + mean(
                kind ->
                    actingEntries(kind, level) / kind.choices
                        + power(kind.afterAction, wearSpan(level) - 1))
            / PricedBound.SEGMENT;
  }

  /** A fixed stretch of epochs has a second slack of acting, for its last epoch. */
  private double slacksPerPhase() {
    return model.objective().isFinite() ? 1.25 : 1;
  }

  /** Returns the time of a whole solve. */
  public double seconds(Level level) {
    double sites = model.size() + (double) stretches * (wearSpan(level) - 1);
    double pass =
        model.size()
                * (PER_ENTRY * entries(level)
                    + PER_PRODUCT * products(level)
                    + PER_PARAMETER * parameters(level))
            + PER_SITE * sites;
    // The first epoch's slack is small, but has its own sites to walk.
    return PASSES
        * SECONDS_PER_NANOSECOND
        * (pass * level.phases() * slacksPerPhase() + PER_SITE * sites);
  }

  /** Returns the memory of a solve that fits all its parameters at once. */
  public double bytes(Level level) {
    return BYTES_PER_PARAMETER
            * parameters(level)
            * model.size()
            * level.phases()
            * slacksPerPhase()
        + stageBytes(level);
  }

  /** Returns the memory of one that holds only a point and the policy made from it. */
  double pointBytes(Level level) {
    return 2.0 * Double.BYTES * parameters(level) * model.size() * level.phases()
        + stageBytes(level);
  }

  private double stageBytes(Level level) {
    int span = wearSpan(level);
    double distinct =
        Math.min(
            model.size(),
            Math.pow(kinds.size(), span) + Math.min(stretches, span) * (double) span / 2);
    double working =
        THREADS_ALLOWED_FOR * Double.BYTES * (2.0 * PricedBound.SEGMENT + 4) * entries(level);
    return (distinct + 2) * BYTES_PER_ENTRY * (entries(level) + products(level)) + working;
  }

  int usualPhases() {
    return Math.max(Phases.usual(model), model.budget().isLimited() ? PHASES_FOR_BUDGET : 0);
  }

  /**
   * Returns whether phases are known to pay more than width: the price of money falls steeply as a
   * backlog clears.
   */
  boolean needsPhases() {
    return model.budget().isLimited();
  }
}
