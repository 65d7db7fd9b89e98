package dev.fmdp.learning.log.internal.columns;

import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.log.internal.ReadOptions;
import dev.fmdp.learning.log.internal.parsing.TimeText;
import dev.fmdp.learning.log.internal.tables.Row;
import dev.fmdp.learning.log.internal.tables.Table;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A table's header and first rows, kept so that the tables of one log can be compared. */
public final class TableSample {
  /** A year in a heading, with any letters that follow it, as in Br_2030Aug_Town. */
  private static final Pattern YEAR_WORD = Pattern.compile("(?<!\\d)(19|20)\\d\\d(?!\\d)\\p{L}*");

  final String source;
  final Row header;

  /** The rows below the header, with no repeats and no lone remarks. */
  final List<Row> rows;

  /** The time in the table's name, or else in its first dated heading, or else a blank. */
  final String time;

  /** The table must have a row. */
  public TableSample(Table table, ReadOptions options) {
    source = table.source;
    header =
        table.hasGeometry() ? table.sample.get(0) : new HeaderSearch(table.sample, options).row();
    Set<List<String>> seen = new HashSet<>(Set.of(header.cells()));
    rows =
        table.sampleBelow(header).stream()
            .filter(row -> row.filled() > 1 && seen.add(row.cells()))
            .toList();
    time =
        Stream.concat(
                table.titles.stream().flatMap(title -> TimeText.within(title).stream()),
                DatedHeading.in(header).stream().map(DatedHeading::time))
            .findFirst()
            .orElse("");
  }

  /** Returns a heading with a * in place of its year, which is then the same in every year. */
  static String inAnyYear(String heading) {
    return YEAR_WORD.matcher(heading).replaceAll("*");
  }

  /** Returns, for each column of another table, the like column of this one, or -1. */
  int[] columnsLike(TableSample other) {
    List<String> exact = header.cells().stream().map(Words::fold).toList();
    List<String> loose = exact.stream().map(TableSample::inAnyYear).toList();
    return other.header.cells().stream()
        .map(Words::fold)
        .mapToInt(
            name -> exact.contains(name) ? exact.indexOf(name) : loose.indexOf(inAnyYear(name)))
        .toArray();
  }
}
