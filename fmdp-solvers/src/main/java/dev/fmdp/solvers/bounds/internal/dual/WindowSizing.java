package dev.fmdp.solvers.bounds.internal.dual;

import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.bounds.internal.relaxation.Resolution;
import dev.fmdp.solvers.internal.chain.SiteChoices;
import dev.fmdp.solvers.internal.work.Work;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * Counts the table entries and parameters of a {@link WindowBound}, from the model's size alone.
 */
final class WindowSizing {
  /** The {@link Work} of one pass: for each table entry, and for each site whatever its tables. */
  private static final double PER_ENTRY = 55;

  private static final double PER_SITE = 12_000;

  /** A parameter's point, gradient, traffic and flows, their trial copies and L-BFGS's secants. */
  private static final double BYTES_PER_PARAMETER = 140;

  /** An entry of a stage with its products, and one thread's room for it along a segment. */
  private static final double BYTES_PER_ENTRY = 80;

  /** What one type contributes to the size of the tables. */
  private record Kind(double share, int choices, int outcomes, int afterAction) {}

  private final Model model;
  private final List<Kind> kinds = new ArrayList<>();
  private int stretches;
  private int longestStretch;

  WindowSizing(Model model) {
    this.model = model;
    Map<ComponentType, Integer> counts = new LinkedHashMap<>();
    for (int k = 0, length = 1; k < model.size(); k++, length++) {
      counts.merge(model.type(k), 1, Integer::sum);
      longestStretch = Math.max(longestStretch, length);
      if (model.neighbour(k, 1) < 0) {
        stretches++;
        length = 0;
      }
    }
    counts.forEach(
        (type, count) ->
            kinds.add(
                new Kind(
                    (double) count / model.size(),
                    type.options().size(),
                    new SiteChoices(type.options(), type.statesAfterAction())
                        .distinctOutcomes()
                        .length,
                    type.statesAfterAction().length)));
  }

  /** Returns the most components in a row with no gap. */
  int longestStretch() {
    return longestStretch;
  }

  /** Returns the mean over components. Where types mix, that overstates a product of sizes. */
  private double mean(ToDoubleFunction<Kind> size) {
    return kinds.stream().mapToDouble(kind -> kind.share * size.applyAsDouble(kind)).sum();
  }

  private double power(int radix, int sites) {
    return Math.pow(radix, stretches > 0 ? Math.min(sites, longestStretch) : sites);
  }

  private int wearSpan(Resolution level) {
    return Math.max(level.afterWidth(), level.width() + 2 * model.maxRadius());
  }

  private double actingEntries(Kind kind, Resolution level) {
    int whole = Math.max(2, level.width());
    return power(kind.choices, whole)
        * power(kind.outcomes, Math.max(0, level.afterWidth() - whole));
  }

  private double entries(Resolution level) {
    return mean(kind -> actingEntries(kind, level) + power(kind.afterAction, wearSpan(level)));
  }

  /** Returns the weights and messages in all. */
  private double parameters(Resolution level) {
    double messages =
        mean(
            kind ->
                actingEntries(kind, level) / kind.choices
                    + power(kind.afterAction, wearSpan(level) - 1));
    double weights =
        power(model.stateCount(), level.width())
            + mean(kind -> power(kind.afterAction, level.afterWidth()));
    return (weights + messages / WindowBound.SEGMENT) * model.size() * level.phases();
  }

  /** Returns the {@link Work} of one pass. */
  double work(Resolution level) {
    double sites = model.size() + (double) stretches * (wearSpan(level) - 1);
    return level.phases() * (PER_ENTRY * entries(level) * model.size() + PER_SITE * sites);
  }

  /**
   * Returns the memory of a climb on all parameters at once, or else of only a point and its
   * policy.
   */
  double bytes(Resolution level, boolean atOnce) {
    int span = wearSpan(level);
    double distinct =
        Math.min(
            model.size(),
            Math.pow(kinds.size(), span) + Math.min(stretches, span) * (double) span / 2);
    // Sixteen more stand for the threads' room, so that a refusal does not depend on their number.
    return (atOnce ? BYTES_PER_PARAMETER : 2 * Double.BYTES) * parameters(level)
        + (distinct + 16) * BYTES_PER_ENTRY * entries(level);
  }
}
