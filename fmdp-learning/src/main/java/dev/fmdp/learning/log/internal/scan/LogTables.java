package dev.fmdp.learning.log.internal.scan;

import dev.fmdp.learning.log.internal.ReadOptions;
import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.columns.Header;
import dev.fmdp.learning.log.internal.columns.TableSample;
import dev.fmdp.learning.log.internal.files.LogFiles;
import dev.fmdp.learning.log.internal.tables.Row;
import dev.fmdp.learning.log.internal.tables.Table;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Template;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Visits a log's tables with their headers, having first sampled them to compare their columns. */
final class LogTables {
  /** A few tables show which columns persist, and more would only fill the memory. */
  private static final int MOST_SAMPLED = 4;

  private LogTables() {}

  static void forEach(
      List<Path> paths,
      @Nullable Template template,
      ReadOptions options,
      Remarks remarks,
      Runnable whenOpened,
      BiConsumer<Table, Header> visitor) {
    try (LogFiles files = new LogFiles(paths, options)) {
      List<TableSample> samples = new ArrayList<>();
      files.forEachTable(
          new Remarks(),
          table -> {
            if (samples.size() < MOST_SAMPLED && !table.sample.isEmpty()) {
              samples.add(new TableSample(table, options));
            }
          });
      if (!samples.isEmpty()) {
        whenOpened.run();
      }
      files.forEachTable(
          remarks,
          table -> {
            Header header = header(table, samples, template, options, remarks);
            remarks.noteColumns("the log is " + header.describe());
            visitor.accept(table, header);
          });
    }
  }

  private static Header header(
      Table table,
      List<TableSample> samples,
      @Nullable Template template,
      ReadOptions options,
      Remarks remarks) {
    try {
      return new Header(table, samples, template, options, remarks);
    } catch (InvalidInputException e) {
      // A column of formulas with no values looks empty, which may be the real cause.
      for (Row row : table.sample) {
        if (!row.uncalculated().isEmpty()) {
          throw new InvalidInputException(
              table.uncalculated(row, row.uncalculated().get(0)) + "\n" + e.getMessage(), e);
        }
      }
      throw e;
    }
  }
}
