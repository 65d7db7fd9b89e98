package dev.fmdp.learning.log;

import dev.fmdp.internal.text.Words;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The different grades, actions and types in a log, gathered without a template. */
final class Vocabulary {
  private static final int MOST_WORDS = 100_000;

  /** Each by its spelling-free key, with the spelling first seen. */
  final Map<String, String> grades = new LinkedHashMap<>();

  final Map<String, String> actions = new LinkedHashMap<>();
  final Map<String, String> types = new LinkedHashMap<>();

  Vocabulary(List<Path> files, LogFormat format) {
    Remarks unheard = new Remarks();
    LogFiles.forEachTable(
        files, format, unheard, table -> read(table, new Header(table, format, unheard), format));
  }

  private void read(Table table, Header header, LogFormat format) {
    Numerals numerals = new Numerals(table.separator, format, header.sampleOfGrades());
    Set<String> gradesSeen = new HashSet<>();
    Set<String> actionsSeen = new HashSet<>();
    new DataRows(table, header, grade -> !Words.isMissing(grade), new Remarks())
        .forEach(
            row -> {
              add(types, row.cell(header.index(Column.TYPE)));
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
