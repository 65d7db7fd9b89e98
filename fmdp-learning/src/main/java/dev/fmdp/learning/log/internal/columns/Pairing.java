package dev.fmdp.learning.log.internal.columns;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The pairs of successive visits that one id and one time make of the sampled rows.
 *
 * <p>Under the right id, what cannot change does not. So the pairs' evidence is how much better a
 * row's cells are foretold by its last visit than by any other row: a log likelihood ratio, in
 * nats.
 */
final class Pairing {
  /** A log may repeat an id in one row of this many, for work done or a second reading. */
  private static final int ROWS_PER_CLASH = 5;

  /** Ids persist if at least one visit in this many is to a component seen before. */
  private static final int VISITS_PER_REVISIT = 5;

  /** By row, the row of the same component's last visit, or -1. */
  final int[] before;

  /** The rows that have a last visit, in order of time. */
  final int[] later;

  final int components;

  /** The rows that repeat the id of another row of the same visit. */
  final int clashes;

  private final ColumnSample sample;
  private final int[] component;
  private final int rows;

  /** {@code key} are the columns that together name a component, the id first. */
  Pairing(ColumnSample sample, int time, int... key) {
    this.sample = sample;
    component = sample.combined(key);
    before = new int[sample.size()];
    Arrays.fill(before, -1);
    int[] last = before.clone();
    double[] times = sample.times(time);
    int[] table = sample.codes(ColumnSample.TABLE);
    int[] named = Arrays.stream(sample.inOrderOf(time)).filter(row -> component[row] > 0).toArray();
    int seen = 0;
    int repeated = 0;
    for (int row : named) {
      int earlier = last[component[row] - 1];
      if (earlier < 0) {
        seen++;
      } else if (times[earlier] < times[row]) {
        before[row] = earlier;
      } else if (table[earlier] == table[row]) {
        repeated++;
      }
      last[component[row] - 1] = row;
    }
    rows = named.length;
    components = seen;
    clashes = repeated;
    later = Arrays.stream(named).filter(row -> before[row] >= 0).toArray();
  }

  int pairs() {
    return later.length;
  }

  boolean isUnique() {
    return ROWS_PER_CLASH * clashes < rows;
  }

  boolean persists() {
    return pairs() > 0 && VISITS_PER_REVISIT * pairs() >= components + pairs();
  }

  /** Returns the evidence of all columns. The id's own is left out, as any id would earn it. */
  double steadiness() {
    double all = IntStream.range(0, sample.width).mapToDouble(c -> gain(sample.codes(c))).sum();
    return Math.max(0, all - gain(component));
  }

  private double gain(int[] codes) {
    int[] counts = new int[codes.length + 1];
    double alike = 0;
    for (int code : codes) {
      alike += code == 0 ? 0 : counts[code];
      counts[code]++;
    }
    double filled = codes.length - counts[0];
    int both = 0;
    int same = 0;
    for (int row : later) {
      if (codes[row] != 0 && codes[before[row]] != 0) {
        both++;
        same += codes[row] == codes[before[row]] ? 1 : 0;
      }
    }
    return evidence(same, both, 2 * alike / (filled * (filled - 1)));
  }

  /** Returns the log likelihood ratio of a share of hits against chance; 0 if it is no better. */
  static double evidence(int hits, int trials, double chance) {
    double share = (double) hits / trials;
    if (!(share > chance)) {
      return 0;
    }
    return hits * Math.log(share / chance)
        + (hits == trials ? 0 : (trials - hits) * Math.log((1 - share) / (1 - chance)));
  }

  /** Counts the pairs that another pairing has too. */
  int shared(Pairing other) {
    return count(row -> other.before[row] == before[row]);
  }

  /** Counts the pairs that another contradicts: by another last visit, or by the other order. */
  int disputed(Pairing other) {
    return count(
        row ->
            other.before[row] >= 0
                ? other.before[row] != before[row]
                : other.before[before[row]] == row);
  }

  /** Counts the pairs that stay within one of another pairing's components. */
  int within(Pairing other) {
    return count(row -> other.component[row] == other.component[before[row]]);
  }

  int count(IntPredicate laterRow) {
    return (int) Arrays.stream(later).filter(laterRow).count();
  }
}
