package dev.fmdp.learning.learners;

import dev.fmdp.learning.estimate.WindowCounts;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Degradation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** One component's capped counts in Algorithm 2, and its radius by condition (10). */
final class PacCounts {
  /**
   * What all components share.
   *
   * @param threshold the right side of condition (10) at one visit
   */
  record Rules(
      int stateCount, int maxRadius, double actionCap, double windowCap, double threshold) {}

  /** The samples of one option or window. */
  private static final class Row {
    final double[] counts;
    final @Nullable Row narrower;
    double total;

    Row(int stateCount, @Nullable Row narrower) {
      counts = new double[stateCount];
      this.narrower = narrower;
    }

    void add(int to, double weight, double cap) {
      double kept = Math.max(0, Math.min(weight, cap - total));
      counts[to] += kept;
      total += kept;
    }

    double distance(Row other) {
      double sum = 0;
      for (int to = 0; to < counts.length; to++) {
        sum += Math.abs(counts[to] / total - other.counts[to] / other.total);
      }
      return sum;
    }
  }

  private final Rules rules;
  private final Row[][] outcomes;
  private final Map<Integer, Row> windows = new HashMap<>();
  private final List<List<Row>> widest = new ArrayList<>();
  // No L1 distance between rows exceeds 2, so only the widest windows whose threshold is below that
  // are tested.
  private final List<Row> testable = new ArrayList<>();
  private int radius;

  PacCounts(ComponentType type, Rules rules) {
    this.rules = rules;
    outcomes = new Row[rules.stateCount()][];
    for (int state = 0; state < outcomes.length; state++) {
      widest.add(new ArrayList<>());
      outcomes[state] = new Row[type.options(state).size()];
      Arrays.setAll(outcomes[state], option -> new Row(rules.stateCount(), null));
    }
  }

  void addOutcome(int state, int option, int afterAction, double weight) {
    outcomes[state][option].add(afterAction, weight, rules.actionCap());
  }

  void addWear(int[] window, int next, double weight) {
    int centre = rules.maxRadius();
    Row row = null;
    for (int reach = 0; reach <= centre; reach++) {
      if (window[centre - reach] == WindowCounts.UNKNOWN
          || window[centre + reach] == WindowCounts.UNKNOWN) {
        return;
      }
      Row narrower = row;
      int key = key(window, reach);
      row = windows.get(key);
      if (row == null) {
        row = new Row(rules.stateCount(), narrower);
        windows.put(key, row);
        if (reach == centre) {
          widest.get(window[centre]).add(row);
        }
      }
      boolean wasTestable = isTestable(row);
      row.add(next, weight, rules.windowCap());
      if (reach == centre && !wasTestable && isTestable(row)) {
        testable.add(row);
      }
    }
  }

  private boolean isTestable(Row row) {
    return row.total > 0 && threshold(row) < 2;
  }

  private double threshold(Row row) {
    return rules.threshold() / Math.sqrt(Math.max(row.total, 1));
  }

  /** Numbers the middle of a window in base N, after a leading 1 so that radii never collide. */
  private int key(int[] window, int reach) {
    int key = 1;
    for (int place = window.length / 2 - reach; place <= window.length / 2 + reach; place++) {
      key = key * rules.stateCount() + window[place];
    }
    return key;
  }

  /** Raises the radius past the largest d that meets condition (10); returns whether it rose. */
  boolean reviewRadius() {
    int before = radius;
    for (Row wide : testable) {
      double threshold = threshold(wide);
      Row row = wide.narrower;
      for (int d = rules.maxRadius() - 1; d >= radius && row != null; d--, row = row.narrower) {
        if (row.distance(wide) > threshold) {
          radius = d + 1;
        }
      }
    }
    return radius != before;
  }

  int radius() {
    return radius;
  }

  double uses(int state, int option) {
    return outcomes[state][option].total;
  }

  /** Returns the state that doing nothing has most often led to. */
  int leftAlone(int state) {
    double[] seen = outcomes[state][0].counts;
    int likeliest = state;
    for (int to = 0; to < seen.length; to++) {
      likeliest = seen[to] > seen[likeliest] ? to : likeliest;
    }
    return likeliest;
  }

  double visits(int[] window) {
    Row row = windows.get(key(window, rules.maxRadius()));
    return row == null ? 0 : row.total;
  }

  /** Returns the visits of each widest window seen with this state at its centre. */
  DoubleStream visitsCentredOn(int state) {
    return widest.get(state).stream().mapToDouble(row -> row.total);
  }

  double[] outcome(int state, int option) {
    return frequencies(outcomes[state][option]);
  }

  Degradation wear() {
    return Degradation.of(
        rules.stateCount(), radius, window -> frequencies(windows.get(key(window, radius))));
  }

  /**
   * An unseen row leads to the best state. In the paper it has no successor and so no further cost,
   * and this is the nearest that a model can come to that.
   */
  private double[] frequencies(@Nullable Row row) {
    double[] frequencies = new double[rules.stateCount()];
    if (row == null || row.total == 0) {
      frequencies[frequencies.length - 1] = 1;
    } else {
      Arrays.setAll(frequencies, to -> row.counts[to] / row.total);
    }
    return frequencies;
  }
}
