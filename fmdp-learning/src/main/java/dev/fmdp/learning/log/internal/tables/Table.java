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

  /** The sample is enough to judge columns by. Very wide tables stop at the limit on cells. */
  private static final int SAMPLE_ROWS = 1000;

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
      if (!row.first().isEmpty()) {
        sample.add(row);
        cells += row.cells().size();
      }
    }
  }

  public List<Row> sampleBelow(Row header) {
    return sample.stream().filter(row -> row.number() > header.number()).toList();
  }

  public void forEachRowBelow(Row header, Consumer<Row> visitor) {
    sampleBelow(header).forEach(visitor);
    while (rest.hasNext()) {
      Row row = rest.next();
      if (!row.first().isEmpty()) {
        visitor.accept(row);
      }
    }
  }

  public String place(int row) {
    return source + ", row " + row;
  }

  public InvalidInputException error(Row row, String cause) {
    return new InvalidInputException(place(row.number()) + ": " + cause);
  }
}
