package dev.fmdp.reports.output;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * A table whose columns know their kind, so that each file format keeps text as text and numbers as
 * numbers.
 */
public record Sheet<R>(String name, List<Column<R>> columns, List<R> rows) {
  /** How a spreadsheet should hold and show a column. */
  public enum Kind {
    TEXT,
    NUMBER,
    MONEY,
    CHANCE
  }

  /** A heading, and each row's cell as {@link Csv} writes it: blank if there is nothing to say. */
  public record Column<R>(String name, Kind kind, Function<R, String> cell) {
    public static <R> Column<R> text(String name, Function<R, String> text) {
      return new Column<>(name, Kind.TEXT, text);
    }

    /** Returns a column of numbers, blank where one is not finite. */
    public static <R> Column<R> of(String name, Kind kind, ToDoubleFunction<R> number) {
      return new Column<>(name, kind, row -> Csv.number(number.applyAsDouble(row)));
    }
  }

  public List<String> header() {
    return columns.stream().map(Column::name).toList();
  }

  public List<String> cells(R row) {
    return columns.stream().map(column -> column.cell().apply(row)).toList();
  }
}
