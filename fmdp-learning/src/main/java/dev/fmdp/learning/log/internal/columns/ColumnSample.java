package dev.fmdp.learning.log.internal.columns;

import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.log.internal.parsing.Numerals;
import dev.fmdp.learning.log.internal.parsing.TimeOrder;
import dev.fmdp.learning.log.internal.tables.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The first values of a table's columns, pooled with those of the log's like tables. A file of one
 * year cannot show alone which column persists between visits, or which one changes.
 */
final class ColumnSample {
  /** Stands for a column that says which table a row is from. */
  static final int TABLE = -2;

  /** Stands for a column that holds the time in the name of a row's table. */
  static final int TABLE_TIME = -3;

  /** Enough values, spread over the sample, to say what most of a column is. */
  private static final int VALUES_TESTED = 200;

  /** An odd multiplier that spreads a combination of codes over 64 bits. */
  private static final long MIX = 0x9E3779B97F4A7C15L;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Entry(TableSample table, int[] columns, Row row) {}

  private final List<Entry> entries = new ArrayList<>();
  private final Map<Integer, int[]> codes = new HashMap<>();
  private final Map<Integer, Double> calendarShares = new HashMap<>();
  private final Map<Integer, Boolean> numeric = new HashMap<>();

  ColumnSample(TableSample own, List<TableSample> others) {
    int width = own.header.cells().size();
    add(own, IntStream.range(0, width).toArray());
    for (TableSample other : others) {
      int[] columns = other.columnsLike(own);
      if (!other.source.equals(own.source)
          && 2 * Arrays.stream(columns).filter(column -> column >= 0).count() > width) {
        add(other, columns);
      }
    }
  }

  private void add(TableSample table, int[] columns) {
    table.rows.forEach(row -> entries.add(new Entry(table, columns, row)));
  }

  int size() {
    return entries.size();
  }

  /** Returns a cell; column -1, which is a role with no column, is blank. */
  String cell(int row, int column) {
    Entry entry = entries.get(row);
    return switch (column) {
      case TABLE -> entry.table().source;
      case TABLE_TIME -> entry.table().time;
      case -1 -> "";
      default -> entry.row().cell(entry.columns()[column]);
    };
  }

  /** Returns a cell as a number, or NaN. A comma is taken for a decimal mark. */
  double number(int row, int column) {
    return Numerals.roughly(cell(row, column));
  }

  /** Returns the rows in which a column has a value. */
  IntStream filled(int column) {
    int[] coded = codes(column);
    return IntStream.range(0, size()).filter(row -> coded[row] != 0);
  }

  boolean isEmpty(int column) {
    return filled(column).findAny().isEmpty();
  }

  /** Returns some of a column's values, from all over the sample. */
  Stream<String> some(int column) {
    int[] rows = filled(column).toArray();
    int count = Math.min(rows.length, VALUES_TESTED);
    return IntStream.range(0, count).mapToObj(i -> cell(rows[i * rows.length / count], column));
  }

  /** Returns the share of a column's values that pass a test; 0 if it has none. */
  double share(int column, Predicate<String> test) {
    return some(column).mapToInt(text -> test.test(text) ? 1 : 0).average().orElse(0);
  }

  boolean mostly(int column, Predicate<String> test) {
    return share(column, test) > 0.5;
  }

  /** Returns the share of a column's values that are years or dates. */
  double calendarShare(int column) {
    return calendarShares.computeIfAbsent(column, key -> share(column, TimeOrder::isCalendar));
  }

  boolean isNumeric(int column) {
    return numeric.computeIfAbsent(
        column, key -> mostly(column, text -> !Double.isNaN(Numerals.roughly(text))));
  }

  /**
   * Returns whether a column mostly counts up by one from row to row, as an export's index does.
   */
  boolean isCounter(int column) {
    long steps =
        IntStream.range(1, Math.min(size(), VALUES_TESTED))
            .filter(row -> number(row, column) == number(row - 1, column) + 1)
            .count();
    return steps >= 2 && 2 * steps > Math.min(size(), VALUES_TESTED);
  }

  /** Counts the combinations of values in these columns, over the rows that have the first. */
  int distinct(int... columns) {
    long[] sorted = sortedKeys(columns);
    return (int) IntStream.range(0, sorted.length).filter(i -> differs(sorted, i, i - 1)).count();
  }

  /** Counts those combinations that occur only once. */
  int singles(int... columns) {
    long[] sorted = sortedKeys(columns);
    return (int)
        IntStream.range(0, sorted.length)
            .filter(i -> differs(sorted, i, i - 1) && differs(sorted, i, i + 1))
            .count();
  }

  private long[] sortedKeys(int... columns) {
    long[] keys = keys(columns);
    return filled(columns[0]).mapToLong(row -> keys[row]).sorted().toArray();
  }

  private static boolean differs(long[] keys, int index, int other) {
    return other < 0 || other == keys.length || keys[index] != keys[other];
  }

  /** Returns a hash for each row, the same where these columns all are. */
  long[] keys(int... columns) {
    long[] keys = new long[size()];
    for (int column : columns) {
      int[] coded = codes(column);
      Arrays.setAll(keys, row -> (keys[row] + coded[row]) * MIX);
    }
    return keys;
  }

  /** Numbers a column's different values from 1. A missing value is 0. */
  int[] codes(int column) {
    return codes.computeIfAbsent(column, this::encode);
  }

  private int[] encode(int column) {
    Map<String, Integer> byKey = new HashMap<>();
    Map<String, Integer> byText = new HashMap<>();
    int[] coded = new int[size()];
    for (int row = 0; row < coded.length; row++) {
      coded[row] =
          byText.computeIfAbsent(
              cell(row, column),
              text ->
                  Words.isMissing(text)
                      ? 0
                      : byKey.computeIfAbsent(Words.key(text), key -> byKey.size() + 1));
    }
    return coded;
  }
}
