package dev.fmdp.learning.log;

import dev.fmdp.model.InvalidInputException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;

/**
 * A text file or a worksheet, read once, row by row. Its first rows can be looked at in advance.
 */
final class Table {
  /** Stands for the separator of a worksheet. */
  static final char NO_SEPARATOR = 0;

  private static final int SAMPLE_ROWS = 1000;
  private static final int SAMPLE_CELLS = 200_000;

  final String source;
  final char separator;

  /** The first rows that are not empty. */
  final List<Row> sample = new ArrayList<>();

  /** The sheet's and the file's names, which may tell the year. */
  final List<String> titles;

  private final Iterator<Row> rest;

  Table(String source, List<String> titles, char separator, Iterator<Row> rows) {
    this.source = source;
    this.titles = titles;
    this.separator = separator;
    rest = rows;
    int cells = 0;
    while (sample.size() < SAMPLE_ROWS
        && (cells < SAMPLE_CELLS || sample.size() < 10)
        && rows.hasNext()) {
      Row row = rows.next();
      if (!row.first().isEmpty()) {
        sample.add(row);
        cells += row.cells().size();
      }
    }
  }

  List<Row> sampleBelow(Row header) {
    return sample.stream().filter(row -> row.number() > header.number()).toList();
  }

  void forEachRowBelow(Row header, Consumer<Row> visitor) {
    sampleBelow(header).forEach(visitor);
    while (rest.hasNext()) {
      Row row = rest.next();
      if (!row.first().isEmpty()) {
        visitor.accept(row);
      }
    }
  }

  String place(int row) {
    return source + ", row " + row;
  }

  InvalidInputException error(Row row, String cause) {
    return new InvalidInputException(place(row.number()) + ": " + cause);
  }
}
