package dev.fmdp.learning.log.internal.components;

import dev.fmdp.learning.log.internal.Remarks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Breaks the line where positions show that two components in a row do not touch. */
final class Gaps {
  /** Where ends are known, this share of the median length between two is a survey's error. */
  private static final double END_TOLERANCE = 0.25;

  /** A route with fewer spacings says too little of its own, and takes the whole log's limit. */
  private static final int FEWEST_SPACINGS = 5;

  /** In median spacings: under 2, so that with even spacing one missing component shows. */
  private static final double LEAST_GAP = 1.75;

  /** In median spacings: a distance beyond this is a gap, however uneven the spacing. */
  private static final double SURE_GAP = 5;

  /** In median absolute deviations; many, as a false gap parts true neighbours. */
  private static final double OUTLIER = 20;

  private Gaps() {}

  static void mark(Collection<List<Site>> routes, @Nullable Double maxGap, Remarks remarks) {
    boolean ends =
        routes.stream().flatMap(List::stream).noneMatch(site -> Double.isNaN(site.length));
    double[] everywhere =
        routes.stream().flatMapToDouble(route -> Arrays.stream(distances(route, ends))).toArray();
    if (everywhere.length == 0) {
      return;
    }
    double overall = spacingLimit(everywhere);
    List<String> gaps = new ArrayList<>();
    for (List<Site> route : routes) {
      double[] distances = distances(route, ends);
      double limit;
      if (maxGap != null) {
        limit = maxGap;
      } else if (ends) {
        limit =
            median(route.stream().mapToDouble(site -> Math.abs(site.length)).toArray())
                * END_TOLERANCE;
      } else {

        limit = distances.length < FEWEST_SPACINGS ? overall : spacingLimit(distances);
      }
      for (int i = 0; i < distances.length; i++) {
        double roundingError =
            8 * Math.ulp(Math.abs(route.get(i).position()) + Math.abs(distances[i]));
        if (distances[i] > limit + roundingError) {
          route.get(i + 1).gapBefore = true;
          gaps.add(route.get(i).id + " | " + route.get(i + 1).id);
        }
      }
    }
    if (!gaps.isEmpty()) {
      remarks.note(
          "the positions show "
              + Remarks.count(gaps.size(), "gap")
              + ", where the line breaks (--max-gap sets how far apart neighbours may be): "
              + Remarks.few(gaps));
    }
  }

  /**
   * Returns the distance from each component to the next: between ends if known, else positions.
   */
  private static double[] distances(List<Site> route, boolean ends) {
    double[] distances = new double[route.size() - 1];
    for (int i = 0; i < distances.length; i++) {
      Site one = route.get(i);
      Site next = route.get(i + 1);
      distances[i] =
          ends
              ? Math.abs(one.lowest + one.length / 2 - next.lowest - next.length / 2)
                  - (Math.abs(one.length) + Math.abs(next.length)) / 2
              : Math.abs(one.position() - next.position());
    }
    return distances;
  }

  /** Hampel's outlier rule, median + OUTLIER x MAD, held between LEAST_GAP and SURE_GAP medians. */
  private static double spacingLimit(double[] all) {
    // Components that share a position say nothing of the spacing.
    double[] spacings = Arrays.stream(all).filter(spacing -> spacing > 0).toArray();
    if (spacings.length == 0) {
      return 0;
    }
    double usual = median(spacings);
    double spread =
        median(Arrays.stream(spacings).map(spacing -> Math.abs(spacing - usual)).toArray());
    return Math.min(SURE_GAP * usual, Math.max(LEAST_GAP * usual, usual + OUTLIER * spread));
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[(values.length - 1) / 2];
  }
}
