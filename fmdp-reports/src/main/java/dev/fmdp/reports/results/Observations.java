package dev.fmdp.reports.results;

import static dev.fmdp.internal.results.ResultFormat.HALF_WIDTH;
import static dev.fmdp.internal.results.ResultFormat.MEASURE;
import static dev.fmdp.internal.results.ResultFormat.METHOD;
import static dev.fmdp.internal.results.ResultFormat.NOTE;
import static dev.fmdp.internal.results.ResultFormat.SEED;
import static dev.fmdp.internal.results.ResultFormat.STATUS;
import static dev.fmdp.internal.results.ResultFormat.UNIT;
import static dev.fmdp.internal.results.ResultFormat.VALUE;

import dev.fmdp.internal.results.ResultFormat;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;
import tech.tablesaw.selection.Selection;
import tech.tablesaw.table.TableSlice;
import tech.tablesaw.table.TableSliceGroup;

/**
 * Rows of one result table, and ways to select, group and average them. Rows and groups keep their
 * order of appearance. A factor is empty in the rows to which it does not apply. Immutable.
 */
public final class Observations {
  private static final List<String> TEXT_COLUMNS =
      List.of(METHOD, SEED, MEASURE, UNIT, STATUS, NOTE);

  /** No rows. */
  public static final Observations NONE = of(Table.create());

  private final Table table;

  private Observations(Table table) {
    this.table = table;
  }

  /** Takes the measurements from a table of text, in which standard columns may be absent. */
  public static Observations of(Table text) {
    Observations cells = new Observations(text);
    Table table = Table.create(cells.numbers(VALUE), cells.numbers(HALF_WIDTH));
    Stream.concat(TEXT_COLUMNS.stream(), cells.factorColumns())
        .forEach(column -> table.addColumns(cells.text(column)));
    return new Observations(table);
  }

  /** Returns how many rows there are, with a value or without. */
  public int size() {
    return table.rowCount();
  }

  /** Keeps the rows that have a value. */
  public Observations measured() {
    return where(hasValue());
  }

  /** Keeps the rows that have no value. */
  public Observations unmeasured() {
    return new Observations(table.dropWhere(hasValue()));
  }

  /** Keeps one method's rows. */
  public Observations method(String method) {
    return methods(List.of(method));
  }

  /** Keeps these methods' rows. */
  public Observations methods(Collection<String> methods) {
    return where(text(METHOD).isIn(methods));
  }

  /** Drops these methods' rows. */
  public Observations otherThan(Collection<String> methods) {
    return where(text(METHOD).isNotIn(methods));
  }

  /** Keeps the rows that have one of these notes. */
  public Observations noted(Collection<String> notes) {
    return where(text(NOTE).isIn(notes));
  }

  /** Keeps one measure's rows. */
  public Observations measure(String measure) {
    return where(text(MEASURE).isEqualTo(measure));
  }

  /** Keeps the rows whose level of a factor passes a test. A level that is no number is NaN. */
  public Observations where(String factor, DoublePredicate test) {
    return where(numbers(factor).eval(test));
  }

  private Observations where(Selection rows) {
    return new Observations(table.where(rows));
  }

  /** Returns these rows and more. */
  public Observations and(Observations more) {
    return new Observations(TableOperations.concatenate(List.of(table, more.table)));
  }

  /** Groups the rows that agree in all these columns. */
  public List<Observations> groups(String... columns) {
    return table.splitOn(columns).asTableList().stream().map(Observations::new).toList();
  }

  /**
   * Moves a factor into the methods' names, as in {@code auto, halved capacity}, so that a chart
   * has a series for each level.
   */
  public Observations seriesBy(String factor, String suffix) {
    StringColumn names =
        text(METHOD).concatenate(", ").concatenate(text(factor)).concatenate(suffix);
    return with(names.setName(METHOD)).with(StringColumn.create(factor, size()));
  }

  /** Keeps, of each set of replicates, the one with the largest value. */
  public Observations largest() {

    Table largest = table.emptyCopy();
    for (Table replicates : measured().splitOnFactorsAnd(METHOD, MEASURE).asTableList()) {
      DoubleColumn values = replicates.doubleColumn(VALUE);
      largest.append(replicates.where(values.isEqualTo(values.max())).first(1));
    }
    return new Observations(largest);
  }

  /** Returns the factors that apply to any row, in order of appearance. */
  public List<String> factors() {
    return factorColumns()
        .filter(factor -> !text(factor).isNotMissing().isEmpty())
        .sorted(Comparator.comparingInt(factor -> text(factor).isNotMissing().get(0)))
        .toList();
  }

  /** Returns the different entries of a column, in order of appearance. */
  public List<String> levels(String column) {
    return text(column).removeMissing().asList().stream().distinct().toList();
  }

  /** Returns the first row's entry in a column, which is empty if there are no rows. */
  public String first(String column) {
    return size() == 0 ? "" : text(column).get(0);
  }

  /** Returns the first row's value, or NaN. */
  public double firstValue() {
    return size() == 0 ? Double.NaN : values().getDouble(0);
  }

  /** Returns the half-width of the first row's own interval, or NaN. */
  public double firstHalfWidth() {
    return size() == 0 ? Double.NaN : table.doubleColumn(HALF_WIDTH).getDouble(0);
  }

  /** Returns each row's levels of the factors that apply to it, in order of a numeric factor. */
  public List<Map<String, String>> levelsByRow(String order) {
    DoubleColumn numbers = numbers(order);
    List<StringColumn> factors = factorColumns().map(this::text).toList();
    return IntStream.range(0, size())
        .boxed()
        .sorted(Comparator.comparingDouble(numbers::getDouble))
        .map(
            row -> {
              Map<String, String> levels = new LinkedHashMap<>();
              factors.forEach(factor -> levels.put(factor.name(), factor.get(row)));
              levels.values().removeIf(String::isEmpty);
              return levels;
            })
        .toList();
  }

  /** Returns whether every level of a factor is a number. */
  public boolean isNumeric(String factor) {
    return levels(factor).stream().allMatch(level -> Double.isFinite(number(level)));
  }

  /**
   * Splits the rows by every factor but {@code axis}, so that no average mixes two conditions. Rows
   * to which a factor does not apply, such as a baseline's, go with each of its levels.
   */
  public Map<Map<String, String>, Observations> conditions(String axis) {
    Map<Map<String, String>, Observations> parts = Map.of(Map.of(), this);
    for (String factor : factors()) {
      if (!factor.equals(axis)) {
        Map<Map<String, String>, Observations> finer = new LinkedHashMap<>();
        parts.forEach((condition, part) -> finer.putAll(part.split(condition, factor)));
        parts = finer;
      }
    }
    return parts;
  }

  private Map<Map<String, String>, Observations> split(
      Map<String, String> condition, String factor) {
    Map<Map<String, String>, Observations> parts = new LinkedHashMap<>();
    for (String level : levels(factor)) {
      Map<String, String> narrower = new LinkedHashMap<>(condition);
      narrower.put(factor, level);
      parts.put(narrower, where(text(factor).isIn(level, "")));
    }
    return parts.isEmpty() ? Map.of(condition, this) : parts;
  }

  /** Averages the rows, which should be replicates. */
  public Estimate estimate() {
    return Estimate.of(table.where(hasValue()), size());
  }

  /** Averages each seed's rows first, since runs that share a seed are not independent. */
  public Estimate estimateBySeed() {
    DoubleColumn means =
        DoubleColumn.create(
            VALUE, measured().groups(SEED).stream().mapToDouble(seed -> seed.values().mean()));
    return Estimate.student(means, 0, means.size());
  }

  /** Averages the rows at each level of a numeric factor that has a value. */
  public NavigableMap<Double, Estimate> curve(String axis) {
    return curve(axis, Observations::number);
  }

  /** Averages the rows at each level of a column, which {@code position} places along the axis. */
  public NavigableMap<Double, Estimate> curve(String axis, ToDoubleFunction<String> position) {
    // Tablesaw cannot group by doubles, nor by text with very many levels, so group by the bits.
    LongColumn bits =
        LongColumn.create(
            axis,
            text(axis).asList().stream().mapToDouble(position).mapToLong(Double::doubleToLongBits));
    NavigableMap<Double, Estimate> curve = new TreeMap<>();
    for (TableSlice level : with(bits).table.splitOn(axis)) {
      double x = Double.longBitsToDouble(bits.getLong(level.mappedRowNumber(0)));
      Estimate estimate = new Observations(level.asTable()).estimate();
      if (Double.isFinite(x) && estimate.count() > 0) {
        curve.put(x, estimate);
      }
    }
    return curve;
  }

  /**
   * Returns how far each other method's value lies above the baseline's for the same factors and
   * seed, in percent. Pairing by seed removes the luck that both shared.
   */
  public Observations excessOver(String baseline) {
    DoubleColumn excess = DoubleColumn.create(VALUE, size());
    Selection paired = Selection.with();
    for (TableSlice pair : splitOnFactorsAnd(SEED, MEASURE)) {
      int base = pair.stringColumn(METHOD).asList().lastIndexOf(baseline);
      DoubleColumn values = pair.doubleColumn(VALUE);
      for (int i = 0; base >= 0 && i < values.size(); i++) {
        paired.add(pair.mappedRowNumber(i));
        excess.set(
            pair.mappedRowNumber(i), 100 * (values.getDouble(i) / values.getDouble(base) - 1));
      }
    }
    return with(excess)
        .with(DoubleColumn.create(HALF_WIDTH, size()))
        .with(text(MEASURE).format("excess-%s").setName(MEASURE))
        .with(StringColumn.create(UNIT, Collections.nCopies(size(), "%")))
        .where(paired)
        .otherThan(List.of(baseline));
  }

  private TableSliceGroup splitOnFactorsAnd(String... columns) {
    return table.splitOn(Stream.concat(factorColumns(), Stream.of(columns)).toArray(String[]::new));
  }

  /** Adds a column, in place of any of the same name. */
  private Observations with(Column<?> column) {
    Table changed = Table.create(table.columns());
    return new Observations(
        changed.containsColumn(column.name())
            ? changed.replaceColumn(column.name(), column)
            : changed.addColumns(column));
  }

  private Stream<String> factorColumns() {
    return table.columnNames().stream().filter(column -> !ResultFormat.STANDARD.contains(column));
  }

  private DoubleColumn values() {
    return table.doubleColumn(VALUE);
  }

  private Selection hasValue() {
    return values().eval(Double::isFinite);
  }

  /** Returns a column of text, which is empty throughout if the table lacks it. */
  private StringColumn text(String column) {
    return table.columnNames().contains(column)
        ? table.stringColumn(column)
        : StringColumn.create(column, size());
  }

  private DoubleColumn numbers(String column) {
    return DoubleColumn.create(
        column, text(column).asList().stream().mapToDouble(Observations::number));
  }

  private static double number(String text) {
    try {
      return new BigDecimal(text).doubleValue();
    } catch (NumberFormatException notANumber) {
      return Double.NaN;
    }
  }
}
