package dev.fmdp.learning.log.internal.columns;

import dev.fmdp.internal.text.Names;
import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.log.internal.ReadOptions;
import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.parsing.Numerals;
import dev.fmdp.learning.log.internal.parsing.TimeOrder;
import dev.fmdp.learning.log.internal.tables.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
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

  /** Stands for a column that holds a row's two nodes, in either order. */
  static final int ENDS = -4;

  /** Fewer numbers may all differ, or follow each other, by chance. */
  private static final int FEWEST_NUMBERED = 20;

  /** The share of a column's values that must be whole, differ, or fill their range. */
  private static final double NEARLY_ALL = 0.9;

  /** Enough values, spread over the sample, to say what most of a column is. */
  private static final int VALUES_TESTED = 200;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Entry(TableSample table, int[] columns, Row row) {}

  private final List<Entry> entries = new ArrayList<>();

  private final Map<List<Object>, Object> found = new HashMap<>();
  private final ReadOptions options;
  private final Row header;
  private int[] ends = {-1, -1};
  final int width;

  ColumnSample(TableSample own, List<TableSample> others, ReadOptions options) {
    this.options = options;
    header = own.header;
    width = own.header.cells().size();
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

  void setEnds(int from, int to) {
    ends = new int[] {from, to};
  }

  /** Works something out once. Every reading asks again, and the work may nest. */
  @SuppressWarnings("unchecked") // Each name has one type.
  private <T> T once(String what, Object of, Supplier<T> work) {
    List<Object> key = List.of(what, of);
    if (!found.containsKey(key)) {
      found.put(key, work.get());
    }
    return (T) Objects.requireNonNull(found.get(key));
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
      case ENDS ->
          Stream.of(cell(row, ends[0]), cell(row, ends[1]))
              .sorted()
              .collect(Collectors.joining("-"));
      case -1 -> "";
      default -> entry.row().cell(entry.columns()[column]);
    };
  }

  /** Returns a column as numbers, or NaN. A comma is taken for a decimal mark. */
  double[] numbers(int column) {
    return once("numbers", column, () -> map(column, Numerals::roughly));
  }

  /** Applies a function to each cell of a column, once for each different text. */
  double[] map(int column, ToDoubleFunction<String> value) {
    Map<String, Double> byText = new HashMap<>();
    return IntStream.range(0, size())
        .mapToDouble(row -> byText.computeIfAbsent(cell(row, column), value::applyAsDouble))
        .toArray();
  }

  /** Returns a column's times, or NaN. Tables with no time in their names are all of one. */
  double[] times(int column) {
    return once(
        "times",
        column,
        () -> {
          List<String> texts =
              IntStream.range(0, size()).mapToObj(row -> cell(row, column)).distinct().toList();
          UnaryOperator<String> spelling = timeSpelling(column);
          double[] values =
              TimeOrder.values(texts.stream().map(spelling).toList(), options.dateOrder());
          Map<String, Double> byText = new HashMap<>();
          IntStream.range(0, values.length).forEach(i -> byText.put(texts.get(i), values[i]));
          return map(
              column,
              text ->
                  column == TABLE_TIME && text.isEmpty()
                      ? 0
                      : byText.getOrDefault(text, Double.NaN));
        });
  }

  /** Returns what turns a column's cells into times. Under a date's heading, 712 is July 2012. */
  UnaryOperator<String> timeSpelling(int column) {
    return Headings.words(header.cell(column)).contains("date")
            && !isCounter(column)
            && share(column, VisitDateColumns.MONTH_YEAR.asMatchPredicate()) >= NEARLY_ALL
        ? VisitDateColumns::date
        : UnaryOperator.identity();
  }

  /** Returns the rows that have a time, earliest first. */
  int[] inOrderOf(int time) {
    double[] times = times(time);
    return once(
        "order",
        time,
        () ->
            IntStream.range(0, size())
                .filter(row -> !Double.isNaN(times[row]))
                .boxed()
                .sorted(Comparator.comparingDouble(row -> times[row]))
                .mapToInt(row -> row)
                .toArray());
  }

  /** Returns a few of a column's values, for a message. */
  String examples(int column) {
    return some(column)
        .distinct()
        .limit(3)
        .map(text -> Names.quote(Remarks.cut(text, 24)))
        .collect(Collectors.joining(", "));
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
    return once(
        "calendar",
        column,
        () -> {
          UnaryOperator<String> spelling = timeSpelling(column);
          return share(column, text -> TimeOrder.isCalendar(spelling.apply(text)));
        });
  }

  boolean isNumeric(int column) {
    return once(
        "numeric", column, () -> mostly(column, text -> !Double.isNaN(Numerals.roughly(text))));
  }

  boolean isWhole(int column) {
    return once(
        "whole", column, () -> share(column, text -> Words.number(text) % 1 == 0) >= NEARLY_ALL);
  }

  /**
   * Returns whether a column's values, in any order, count up by one, as an export's index does.
   */
  boolean isCounter(int column) {
    return once(
        "counter",
        column,
        () -> {
          double[] sorted =
              isWhole(column)
                  ? Arrays.stream(numbers(column)).distinct().sorted().toArray()
                  : new double[0];
          long steps =
              IntStream.range(1, sorted.length).filter(i -> sorted[i] == sorted[i - 1] + 1).count();
          return steps >= 2 && steps >= NEARLY_ALL * (sorted.length - 1);
        });
  }

  /** Returns whether whole numbers hardly ever recur, or count through the rows of each time. */
  boolean numbersRows(int column, int time) {
    return once(
        "numbered",
        List.of(column, time),
        () ->
            size() >= FEWEST_NUMBERED
                && isWhole(column)
                && (distinct(column) >= NEARLY_ALL * size()
                    || (isCounter(column)
                        && distinct(time) <= size() / 2
                        && distinct(column, time) == size())));
  }

  /** Counts the combinations of values in these columns, over the rows that have the first. */
  int distinct(int... columns) {
    return Arrays.stream(combined(columns)).max().orElse(0);
  }

  /** Numbers those combinations from 1. A row that lacks the first column has 0. */
  int[] combined(int... columns) {
    int[] read =
        IntStream.range(0, columns.length)
            .filter(i -> i == 0 || columns[i] != -1)
            .map(i -> columns[i])
            .toArray();
    if (read.length == 1) {
      return codes(read[0]);
    }
    return once(
        "combined",
        Arrays.toString(read),
        () -> {
          int[] most = combined(Arrays.copyOf(read, read.length - 1));
          int[] last = codes(read[read.length - 1]);
          Map<Long, Integer> byKey = new HashMap<>();
          return IntStream.range(0, size())
              .map(
                  row ->
                      most[row] == 0
                          ? 0
                          : byKey.computeIfAbsent(
                              most[row] * (size() + 1L) + last[row], key -> byKey.size() + 1))
              .toArray();
        });
  }

  /** Numbers a column's different values from 1. A missing value is 0. */
  int[] codes(int column) {
    return once("codes", column, () -> encode(column));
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
