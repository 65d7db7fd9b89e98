package dev.fmdp.solvers.evaluation.internal.variates;

import dev.fmdp.solvers.evaluation.internal.runs.EpochWeights;
import dev.fmdp.solvers.evaluation.internal.runs.Pilot;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Shares work among the rare cells' {@link ForcedEvents}. If V errs by e in a cell that a run
 * enters W times on average, runs that never enter it miss W e. With the estimate of e added to V,
 * W times its uncertainty is left at stake. The cell with the most at stake gets the next
 * excursions.
 */
final class RareStateCorrection {
  /** A stake below this share of the cost is not worth more work. */
  private static final double NEGLIGIBLE = 1e-3;

  /** The component-epochs by which an excursion's length is chosen. */
  private static final double LENGTH_WORK = 2e6;

  /** The limits on an excursion's epochs; it is shorter where the work allows no more. */
  private static final int SHORTEST = 3;

  private static final int LONGEST = 100;

  /** Epochs that one unit of an excursion's length takes: two copies, and room for 16 of them. */
  private static final int EPOCHS_PER_LENGTH = 32;

  private final RareStates rare;
  private final double[] noise;
  private final Map<Integer, ForcedEvents> byCell = new TreeMap<>();

  /** By candidate and cell. */
  private final double[][] stakes;

  /**
   * Takes each candidate's half-width apart from rare states as {@code noise}, and component-epochs
   * as {@code budget}.
   */
  RareStateCorrection(
      Pilot pilot,
      RareStates rare,
      List<Residuals> candidates,
      double[] noise,
      EpochWeights weights,
      double budget) {
    this.rare = rare;
    this.noise = noise;
    stakes = new double[noise.length][rare.tally().length];
    int size = pilot.model().size();
    int[] cells = rare.cells();
    double affordable = LENGTH_WORK / size / EPOCHS_PER_LENGTH / Math.max(1, cells.length);
    int longest = (int) Math.max(SHORTEST, Math.min(Math.min(LONGEST, weights.head()), affordable));
    double cost = pilot.roughCost(weights);
    for (int i = 0; i < cells.length && !pilot.isCancelled(); i++) {
      int cell = cells[i];
      ForcedEvents excursions =
          new ForcedEvents(
              pilot, candidates, rare.forks(pilot, weights, cell), longest, pilot.spareSeed(cell));
      byCell.put(cell, excursions);
      extend(cell, excursions);
      cost += rare.entries(cell) * excursions.cost();
    }
    while (atStake(best()) > NEGLIGIBLE * cost && !pilot.isCancelled()) {
      double[] open = stakes();
      Map.Entry<Integer, ForcedEvents> worst =
          byCell.entrySet().stream()
              .max(Comparator.comparingDouble(each -> open[each.getKey()]))
              .orElseThrow();
      if (byCell.values().stream().mapToDouble(ForcedEvents::work).sum() + worst.getValue().work()
          > budget) {
        break;
      }
      extend(worst.getKey(), worst.getValue());
    }
  }

  private void extend(int cell, ForcedEvents excursions) {
    excursions.extend();
    for (int candidate = 0; candidate < noise.length; candidate++) {
      stakes[candidate][cell] = rare.entries(cell) * excursions.uncertainty(candidate);
    }
  }

  private double atStake(int candidate) {
    return Arrays.stream(stakes[candidate]).sum();
  }

  /** Returns the candidate that promises the narrowest interval. */
  int best() {
    return IntStream.range(0, noise.length)
        .boxed()
        .min(Comparator.comparingDouble(candidate -> noise[candidate] + atStake(candidate)))
        .orElseThrow();
  }

  /** Returns what to add to that candidate, by cell. */
  double[] errors() {
    int best = best();
    double[] errors = new double[stakes[best].length];
    byCell.forEach((cell, excursions) -> errors[cell] = excursions.error(best));
    return errors;
  }

  /** Returns, by cell, the noise in a run's cost if the cell were entered just once in all. */
  double[] spreads() {
    int best = best();
    double[] spreads = new double[stakes[best].length];
    byCell.forEach(
        (cell, excursions) -> spreads[cell] = rare.entries(cell) * excursions.spread(best));
    return spreads;
  }

  /** Returns what is then at stake, by cell. */
  double[] stakes() {
    return stakes[best()].clone();
  }
}
