package dev.fmdp.learning.fit.internal.rates;

import dev.fmdp.learning.log.VisitPair;
import dev.fmdp.model.Option;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * One type's pairs of visits, counted by option, neighbours, duration and next state, so that the
 * likelihood's cost does not grow with the log.
 */
public final class PairCounts {
  /**
   * Durations within this share of each other are pooled at their mean. A chance is nearly linear
   * over so short a range: the error is about its square over 12, or 0.1%.
   */
  private static final double BIN_WIDTH = 0.1;

  /** Whole numbers of epochs up to this are kept apart. */
  private static final int EXACT_EPOCHS = 50;

  /** Odd, so no two codes meet; a long's own hash folds its halves together, and would collide. */
  private static final long SCATTER = 0x9E3779B97F4A7C15L;

  /** Pairs that are alike; {@code heldOut} of them are in the rounds kept for scoring. */
  static final class Cell {
    final Key key;
    double count;
    double heldOut;
    double totalDuration;

    Cell(Key key) {
      this.key = key;
    }

    double duration() {
      return totalDuration / count;
    }
  }

  /** The option and the neighbours are indexes into {@link #options} and {@link #covariates}. */
  record Key(int option, int neighbours, int bin, int next) {
    /** A record's own hash would collide often on such small numbers. */
    @Override
    public int hashCode() {
      return ((neighbours * 1009 + bin) * 101 + option) * 37 + next;
    }
  }

  final int stateCount;
  final List<Option> options;
  final List<double[]> covariates = new ArrayList<>();
  final List<Cell> cells = new ArrayList<>();

  /** How many of each pattern's covariates are effects of neighbours; the controls follow. */
  int effects;

  private final Covariates neighbours;
  private final IdentityHashMap<Option, Integer> optionIndexes = new IdentityHashMap<>();
  private final Map<Long, Integer> patterns = new HashMap<>();
  private final Map<Key, Cell> byKey = new HashMap<>();
  private boolean allOneEpoch = true;

  /** {@code options} are the template's own, for this type. */
  public PairCounts(int stateCount, List<Option> options, Covariates neighbours) {
    this.stateCount = stateCount;
    this.options = options;
    this.neighbours = neighbours;
    options.forEach(option -> optionIndexes.put(option, optionIndexes.size()));
  }

  public void add(VisitPair pair, boolean heldOut) {
    long code = neighbours.pattern(pair);
    int pattern =
        patterns.computeIfAbsent(
            code * SCATTER,
            unseen -> {
              covariates.add(neighbours.of(code));
              return covariates.size() - 1;
            });
    int option = optionIndexes.getOrDefault(pair.option(), -1);
    Cell cell = cell(new Key(option, pattern, bin(pair.duration()), pair.next()));
    cell.count++;
    cell.heldOut += heldOut ? 1 : 0;
    cell.totalDuration += pair.duration();
    allOneEpoch &= pair.gap() == 1;
  }

  /** Counts pairs of one epoch whose covariates are given. */
  public void add(Option option, double[] given, int next, double count) {
    covariates.add(given);
    Cell cell = cell(new Key(options.indexOf(option), covariates.size() - 1, bin(1), next));
    cell.count += count;
    cell.totalDuration += count;
  }

  /** Whole epochs take the odd numbers, and the bins of other durations the even. */
  private static int bin(double duration) {
    return duration <= EXACT_EPOCHS && duration == Math.rint(duration)
        ? 2 * (int) duration + 1
        : 2 * (int) Math.floor(Math.log(duration) / BIN_WIDTH);
  }

  private Cell cell(Key key) {
    Cell cell = byKey.get(key);
    if (cell == null) {
      cell = new Cell(key);
      byKey.put(key, cell);
      cells.add(cell);
    }
    return cell;
  }

  public boolean allOneEpoch() {
    return allOneEpoch;
  }

  int covariateCount(int radius) {
    return neighbours.size(radius);
  }

  int controls() {
    return neighbours.controls();
  }

  /** Returns the counts without the neighbours beyond a radius. */
  PairCounts within(int radius) {
    return keeping(IntStream.range(0, covariateCount(radius)).toArray());
  }

  /** Returns the counts with only some covariates, and then the controls less their means. */
  PairCounts keeping(int[] columns) {
    PairCounts narrow = new PairCounts(stateCount, options, neighbours);
    narrow.effects = columns.length;
    double[] means = meanControls();
    Map<List<Double>, Integer> seen = new HashMap<>();
    int[] merged = new int[covariates.size()];
    for (int i = 0; i < merged.length; i++) {
      double[] all = covariates.get(i);
      double[] kept = new double[columns.length + means.length];
      Arrays.setAll(kept, j -> j < columns.length ? all[columns[j]] : 0);
      for (int j = 0; j < means.length; j++) {
        kept[columns.length + j] = all[all.length - means.length + j] - means[j];
      }
      merged[i] =
          seen.computeIfAbsent(
              Arrays.stream(kept).boxed().toList(),
              unseen -> {
                narrow.covariates.add(kept);
                return narrow.covariates.size() - 1;
              });
    }
    for (Cell cell : cells) {
      Key key = cell.key;
      Cell into = narrow.cell(new Key(key.option, merged[key.neighbours], key.bin, key.next));
      into.count += cell.count;
      into.heldOut += cell.heldOut;
      into.totalDuration += cell.totalDuration;
    }
    narrow.byKey.clear();
    return narrow;
  }

  private double[] meanControls() {
    double[] means = new double[controls()];
    double total = cells.stream().mapToDouble(cell -> cell.count).sum();
    for (Cell cell : cells) {
      double[] all = covariates.get(cell.key.neighbours);
      for (int j = 0; j < means.length; j++) {
        means[j] += all[all.length - means.length + j] * cell.count / total;
      }
    }
    return means;
  }

  /** Returns the mean duration of the pairs, or one epoch if there are none. */
  double meanDuration() {
    return cells.isEmpty()
        ? 1
        : cells.stream().mapToDouble(cell -> cell.totalDuration).sum()
            / cells.stream().mapToDouble(cell -> cell.count).sum();
  }

  public long uses(Option option) {
    int index = options.indexOf(option);
    return Math.round(
        cells.stream()
            .filter(cell -> cell.key.option == index)
            .mapToDouble(cell -> cell.count)
            .sum());
  }
}
