package dev.fmdp.solvers.bounds.internal.dual;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;

/**
 * Chooses the next {@link Level} to solve, by what it is expected to add to the bound against the
 * time that it would take. The gain of more phases is measured on a small sample, and that of a
 * wider window follows from what the last widening gained and from the gap that is left.
 */
final class LevelChoice {
  /** The counts of phases that are tried. */
  private static final int[] PHASES = {1, 2, 3, 4, 6, 8, 12, 16, 24};

  /** A first level of several phases takes at most this share of the time. */
  static final double FIRST_SHARE = 0.45;

  /** Where phases are known to pay, it takes this share, as a second level would start again. */
  private static final double SHARE_FOR_PHASES = 0.62;

  /** Below this width a set-up can be shared in ways that the relaxation cannot refute. */
  static final int FIRST_WIDTH = 3;

  /** Each widening gains about this share of what the last did, and at most half the gap. */
  private static final double DIMINISHING = 0.45;

  /** With no gap or earlier gain to go by, a widening is taken to gain this share of the bound. */
  private static final double UNKNOWN_GAIN = 0.01;

  /** No level is solved for less than this share of the bound. */
  private static final double LEAST_GAIN = 5e-4;

  /** Phases that add fewer seconds than this are taken without measuring their gain. */
  private static final double NOT_WORTH_MEASURING = 2;

  /** The most promising levels that are measured before giving up. */
  private static final int MOST_MEASURED = 2;

  /** A gap above this leaves a user in doubt of the plan, and is worth a slow level. */
  private static final double WIDE_GAP = 0.035;

  /**
   * What may be spent.
   *
   * @param seconds the time for all levels together
   * @param forNarrowGap the time for one level, once the gap is no longer wide
   * @param worth the share of the bound that one second must be expected to add
   * @param width the width that the user fixed, or 0
   * @param phases the same for the phases
   */
  record Allowance(double seconds, double forNarrowGap, double worth, int width, int phases) {}

  private final DualSizing sizing;
  private final Allowance allowance;
  private final ToDoubleFunction<Level> seconds;
  private double spent;

  /** Takes the time of each level, which is infinite if it does not fit in memory. */
  LevelChoice(DualSizing sizing, Allowance allowance, ToDoubleFunction<Level> seconds) {
    this.sizing = sizing;
    this.allowance = allowance;
    this.seconds = seconds;
  }

  /** Returns the level to start with: the least that tells much, if there is time for it. */
  Level first(DoubleSupplier phaseGain) {
    int widest =
        allowance.width > 0
            ? allowance.width
            : Math.min(sizing.widest(), Math.max(FIRST_WIDTH, sizing.neighbourhood()));
    int most = allowance.phases > 0 ? allowance.phases : sizing.usualPhases();
    double share = sizing.needsPhases() ? SHARE_FOR_PHASES : FIRST_SHARE;
    for (int width = widest; width >= Math.max(1, allowance.width); width--) {
      for (int phases = most; phases >= Math.max(1, allowance.phases); phases--) {
        Level level = sizing.level(width, phases);
        // A narrower window is a last resort, so one phase may take all the time.
        if (seconds.applyAsDouble(level) <= allowance.seconds * (phases > 1 ? share : 1)
            && (allowance.phases > 0 || phasesPay(level, phaseGain))) {
          return level;
        }
      }
    }
    return sizing.level(Math.max(1, allowance.width), Math.max(1, allowance.phases));
  }

  private boolean phasesPay(Level level, DoubleSupplier phaseGain) {
    double extra = seconds.applyAsDouble(level) - seconds.applyAsDouble(level.withPhases(1));
    return extra <= NOT_WORTH_MEASURING
        || level.phaseGainOver(level.withPhases(1), phaseGain)
            > Math.max(LEAST_GAIN, allowance.worth * extra);
  }

  /** Counts a level's time as spent. */
  void spend(Level level) {
    spent += seconds.applyAsDouble(level);
  }

  /**
   * Returns the level that is most worth solving after {@code last}, if any is. All three figures
   * are shares of the bound.
   *
   * @param gap the gap that is left, or infinity
   * @param widthGain what the last widening gained, or infinity
   * @param phaseGain what endless phases would gain over one
   * @param measured gives a better figure for a level than its expected gain, if it has one
   */
  Optional<Level> next(
      Level last,
      double gap,
      double widthGain,
      DoubleSupplier phaseGain,
      ToDoubleBiFunction<Level, Double> measured) {
    double wider =
        Math.min(gap / 2, last.width() < sizing.neighbourhood() ? gap : DIMINISHING * widthGain);
    Map<Level, Double> gains = new LinkedHashMap<>();
    for (int width = last.width();
        width <= (allowance.width > 0 ? last.width() : Math.min(last.width() + 1, sizing.widest()));
        width++) {
      for (int phases : allowance.phases > 0 ? new int[] {allowance.phases} : PHASES) {
        Level level = sizing.level(width, phases);
        double time = seconds.applyAsDouble(level);
        // The gain of many more phases is too uncertain to count on along with a new width.
        boolean modest =
            width == last.width() || allowance.phases > 0 || phases <= 2 * last.phases();
        if (modest
            && spent + time <= allowance.seconds
            && (gap > WIDE_GAP || time <= allowance.forNarrowGap)
            && (width > last.width() || level.phases() > last.phases())) {
          double gain =
              (width == last.width() ? 0 : Double.isFinite(wider) ? wider : UNKNOWN_GAIN)
                  + level.phaseGainOver(last, phaseGain);
          gains.put(level, Math.min(gain, gap));
        }
      }
    }
    return gains.entrySet().stream()
        .filter(each -> profit(each.getKey(), each.getValue()) > 0)
        .sorted(Comparator.comparingDouble(each -> -profit(each.getKey(), each.getValue())))
        .limit(MOST_MEASURED)
        .filter(
            each ->
                profit(each.getKey(), measured.applyAsDouble(each.getKey(), each.getValue())) > 0)
        .map(Map.Entry::getKey)
        .findFirst();
  }

  private double profit(Level level, double gain) {
    return gain - Math.max(LEAST_GAIN, allowance.worth * seconds.applyAsDouble(level));
  }
}
