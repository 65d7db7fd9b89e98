package dev.fmdp.solvers.assets.internal;

import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Splits a type's assets where an option stops fitting an epoch's whole budget, so that the
 * relaxation can forbid it to the larger ones. A band is allowed what its smallest asset is, which
 * keeps the bound true however the bands are drawn.
 */
final class SizeBands {
  /** Only a long list of budgets gives more, and each band is a problem to solve. */
  private static final int MOST_BANDS = 24;

  private final double[] limits;
  private final double setup;

  SizeBands(Model model) {
    setup = model.pricing().setup(0, false);
    limits =
        IntStream.rangeClosed(0, model.budget().constantFrom())
            .mapToDouble(model.budget()::limit)
            .sorted()
            .distinct()
            .toArray();
  }

  /** Returns the smallest scale of each band, given a type's different scales in rising order. */
  double[] starts(ComponentType type, double[] scales) {
    double[] spends =
        type.options().stream().filter(Option::acts).mapToDouble(Option::spend).toArray();
    long[] misfits = Arrays.stream(scales).mapToLong(scale -> misfits(spends, scale)).toArray();
    double[] starts =
        IntStream.range(0, scales.length)
            .filter(i -> i == 0 || misfits[i] > misfits[i - 1])
            .mapToDouble(i -> scales[i])
            .toArray();
    int count = Math.min(MOST_BANDS, starts.length);
    return IntStream.range(0, count)
        .mapToDouble(band -> starts[(int) ((long) band * starts.length / count)])
        .toArray();
  }

  /** Counts the pairs of an option and a limit that it exceeds, which rises with the scale. */
  private long misfits(double[] spends, double scale) {
    long count = 0;
    for (double spend : spends) {
      int found = Arrays.binarySearch(limits, setup + scale * spend);
      count += found >= 0 ? found : -found - 1;
    }
    return count;
  }
}
