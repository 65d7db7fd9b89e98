package dev.fmdp.learning.log.internal.tables;

import dev.fmdp.model.InvalidInputException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;

/**
 * A text file or a worksheet, read once, row by row. Its first rows can be looked at in advance.
 */
public final class Table {
  /** Stands for the separator of a worksheet. */
  public static final char NO_SEPARATOR = 0;

  /** Stands for that of GeoJSON, whose last columns are each line's two ends, and the geometry. */
  public static final char FEATURES = 1;

  /** The sample is enough to judge columns by. Very wide tables stop at the limit on cells. */
  private static final int SAMPLE_ROWS = 10_000;

  private static final int SAMPLE_CELLS = 200_000;
  private static final int FEWEST_SAMPLE_ROWS = 10;

  public final String source;
  public final char separator;

  /** The first rows that are not empty. */
  public final List<Row> sample = new ArrayList<>();

  /** The sheet's and the file's names, which may tell the year. */
  public final List<String> titles;

  private final Iterator<Row> rest;

  public Table(String source, List<String> titles, char separator, Iterator<Row> rows) {
    this.source = source;
    this.titles = titles;
    this.separator = separator;
    rest = rows;
    int cells = 0;
    while (sample.size() < SAMPLE_ROWS
        && (cells < SAMPLE_CELLS || sample.size() < FEWEST_SAMPLE_ROWS)
        && rows.hasNext()) {
      Row row = rows.next();
      if (!row.isEmpty()) {
        sample.add(row);
        cells += row.cells().size();
      }
    }
  }

  /** Returns whether the sample has every row. Ask before reading the rest. */
  public boolean isSampledWhole() {
    return !rest.hasNext();
  }

  public List<Row> sampleBelow(Row header) {
    return sample.stream().filter(row -> row.number() > header.number()).toList();
  }

  public void forEachRowBelow(Row header, Consumer<Row> visitor) {
    sampleBelow(header).forEach(visitor);
    while (rest.hasNext()) {
      Row row = rest.next();
      if (!row.isEmpty()) {
        visitor.accept(row);
      }
    }
  }

  public String place(int row) {
    return source + (!hasGeometry() ? ", row " + row : row == 0 ? "" : ", feature " + row);
  }

  public boolean hasGeometry() {
    return separator == FEATURES;
  }

  /** Refuses a cell that holds a formula with no stored value. */
  public void requireValue(Row row, int column) {
    if (row.uncalculated().contains(column)) {
      throw new InvalidInputException(uncalculated(row, column));
    }
  }

  public String uncalculated(Row row, int column) {
    return source
        + ", cell "
        + letters(column)
        + row.number()
        + ": holds a formula with no stored value; open the workbook in a spreadsheet program and"
        + " save it, which calculates the values";
  }

  private static String letters(int column) {
    return (column < 26 ? "" : letters(column / 26 - 1)) + (char) ('A' + column % 26);
  }

  public InvalidInputException error(Row row, String cause) {
    return new InvalidInputException(place(row.number()) + ": " + cause);
  }
}
