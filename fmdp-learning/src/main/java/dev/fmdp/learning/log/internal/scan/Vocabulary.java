package dev.fmdp.learning.log.internal.scan;

import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.log.internal.ReadOptions;
import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.Role;
import dev.fmdp.learning.log.internal.columns.DataRows;
import dev.fmdp.learning.log.internal.columns.Header;
import dev.fmdp.learning.log.internal.files.LogFiles;
import dev.fmdp.learning.log.internal.grades.Actions;
import dev.fmdp.learning.log.internal.parsing.Numerals;
import dev.fmdp.learning.log.internal.tables.Table;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The different grades, actions and types in a log, gathered without a template. */
public final class Vocabulary {
  /** Bounds the memory used, as measurements may all differ. */
  private static final int MOST_WORDS = 100_000;

  /** From each word's {@link Words#key} to the spelling first seen. */
  public final Map<String, String> grades = new LinkedHashMap<>();

  public final Map<String, String> actions = new LinkedHashMap<>();
  public final Map<String, String> types = new LinkedHashMap<>();

  public Vocabulary(List<Path> files, ReadOptions options) {
    Remarks discarded = new Remarks();
    LogFiles.forEachTable(
        files,
        options,
        discarded,
        table -> read(table, new Header(table, options, discarded), options));
  }

  private void read(Table table, Header header, ReadOptions options) {
    Numerals numerals = new Numerals(table.separator, options, header.sampleOfGrades());
    Set<String> gradesSeen = new HashSet<>();
    Set<String> actionsSeen = new HashSet<>();
    new DataRows(table, header, grade -> !Words.isMissing(grade), new Remarks())
        .forEach(
            row -> {
              add(types, row.cell(header.index(Role.TYPE)));
              for (Header.Inspection inspection : header.inspections()) {
                String grade = row.cell(inspection.state());
                if (isNew(gradesSeen, grade)) {
                  double number = numerals.value(grade);
                  add(grades, Double.isNaN(number) ? grade : Words.plain(number));
                }
                String action = row.cell(inspection.action());
                if (isNew(actionsSeen, action) && !Actions.meansNone(action)) {
                  add(actions, action);
                }
              }
            });
  }

  private static boolean isNew(Set<String> seen, String text) {
    return seen.size() < MOST_WORDS && seen.add(text);
  }

  private static void add(Map<String, String> words, String text) {
    if (words.size() < MOST_WORDS && !Words.isMissing(text)) {
      words.putIfAbsent(Words.key(text), text);
    }
  }
}
