package dev.fmdp.learning.log.internal.columns;

import dev.fmdp.learning.log.internal.Role;
import dev.fmdp.learning.log.internal.parsing.TimeOrder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The sample's pairs of successive visits to one component, which show how a column changes. */
final class Revisits {
  /** Wear outweighs repairs and errors where at least this share of changes go one way. */
  private static final double ONE_WAY_SHARE = 0.65;

  private record Pair(int earlier, int later, double gap) {}

  private final ColumnSample sample;
  private final List<Pair> pairs = new ArrayList<>();

  Revisits(Assignment columns) {
    sample = columns.sample;
    // With no id, a network's component is known by its ends.
    int id = columns.index(columns.has(Role.ID) ? Role.ID : Role.FROM_NODE);
    long[] component =
        sample.keys(
            id,
            columns.has(Role.ID) ? -1 : columns.index(Role.TO_NODE),
            columns.index(Role.ROUTE),
            columns.index(Role.DIRECTION));
    double[] time = times(columns);
    List<Integer> rows =
        sample
            .filled(id)
            .filter(row -> !Double.isNaN(time[row]))
            .boxed()
            .sorted(
                Comparator.<Integer>comparingLong(row -> component[row])
                    .thenComparingDouble(row -> time[row]))
            .toList();
    for (int i = 1; i < rows.size(); i++) {
      int earlier = rows.get(i - 1);
      int later = rows.get(i);
      if (component[earlier] == component[later] && time[earlier] < time[later]) {
        pairs.add(new Pair(earlier, later, time[later] - time[earlier]));
      }
    }
  }

  private double[] times(Assignment columns) {
    int column = columns.has(Role.TIME) ? columns.index(Role.TIME) : ColumnSample.TABLE_TIME;
    List<String> texts =
        IntStream.range(0, sample.size()).mapToObj(row -> sample.cell(row, column)).toList();
    List<String> different = texts.stream().distinct().toList();
    double[] values = TimeOrder.values(different, columns.options.dateOrder());
    Map<String, Double> byText = new HashMap<>();
    IntStream.range(0, values.length).forEach(i -> byText.put(different.get(i), values[i]));
    return texts.stream().mapToDouble(text -> byText.getOrDefault(text, Double.NaN)).toArray();
  }

  int size() {
    return pairs.size();
  }

  /** Returns whether a column changes between visits, and not just as an age does. */
  boolean changes(int column) {
    List<Pair> changed = changed(column);
    return !changed.isEmpty()
        && !(changed.size() == pairs.size()
            && changed.stream().allMatch(pair -> Math.abs(rise(pair, column) - pair.gap()) < 1));
  }

  /** Numbers go one way by their sign, and words if each pair of them has a usual order. */
  boolean changesOneWay(int column) {
    List<Pair> changed = changed(column);
    int[] codes = sample.codes(column);
    boolean numeric = sample.isNumeric(column);
    Map<List<Integer>, Integer> net = new HashMap<>();
    for (Pair pair : changed) {
      int from = codes[pair.earlier()];
      int to = codes[pair.later()];
      if (numeric) {
        net.merge(List.of(), (int) Math.signum(rise(pair, column)), Integer::sum);
      } else {
        net.merge(
            List.of(Math.min(from, to), Math.max(from, to)), from < to ? 1 : -1, Integer::sum);
      }
    }
    int lead = net.values().stream().mapToInt(Math::abs).sum();
    return changes(column) && lead >= (2 * ONE_WAY_SHARE - 1) * changed.size();
  }

  private List<Pair> changed(int column) {
    int[] codes = sample.codes(column);
    return pairs.stream()
        .filter(pair -> codes[pair.earlier()] != 0 && codes[pair.later()] != 0)
        .filter(pair -> codes[pair.earlier()] != codes[pair.later()])
        .toList();
  }

  private double rise(Pair pair, int column) {
    return sample.number(pair.later(), column) - sample.number(pair.earlier(), column);
  }
}
