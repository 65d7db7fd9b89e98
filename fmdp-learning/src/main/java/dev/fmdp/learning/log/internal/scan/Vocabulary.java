package dev.fmdp.learning.log.internal.scan;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.log.internal.ReadOptions;
import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.Role;
import dev.fmdp.learning.log.internal.columns.DataRows;
import dev.fmdp.learning.log.internal.columns.Header;
import dev.fmdp.learning.log.internal.grades.Actions;
import dev.fmdp.learning.log.internal.parsing.Numerals;
import dev.fmdp.learning.log.internal.tables.Row;
import dev.fmdp.learning.log.internal.tables.Table;
import dev.fmdp.model.InvalidInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** The different grades, actions and types in a log, gathered without a template. */
public final class Vocabulary {
  /** Bounds the memory used, as measurements may all differ. */
  private static final int MOST_WORDS = 100_000;

  /** From each word's {@link Words#key} to its first spelling, with "Good" before "GOOD". */
  public final Map<String, String> grades = new LinkedHashMap<>();

  public final Map<String, String> actions = new LinkedHashMap<>();
  public final Map<String, String> types = new LinkedHashMap<>();

  public final GradeChanges changes;

  /** The columns chosen in each table. */
  public final List<Map<Role, Header.Choice>> choices = new ArrayList<>();

  /** The components, by route and id. Only their number is needed. */
  private final Set<String> components = new HashSet<>();

  /** Whether any table could be opened. */
  public boolean opened;

  private final ReadOptions options;

  public Vocabulary(ReadOptions options) {
    this.options = options;
    changes = new GradeChanges(options.dateOrder());
  }

  public Vocabulary read(List<Path> files, Remarks remarks) {
    LogTables.forEach(files, null, options, remarks, () -> opened = true, this::read);
    return this;
  }

  public int components() {
    return components.size();
  }

  private void read(Table table, Header header) {
    Numerals numerals = new Numerals(table.separator, options, header.sampleOfGrades());
    UnaryOperator<String> spelling = header.timeSpelling();
    choices.add(header.choices());
    Map<String, String> gradesSeen = new HashMap<>();
    Map<String, Boolean> actionsSeen = new HashMap<>();
    new DataRows(table, header, grade -> !Words.isMissing(grade), new Remarks())
        .forEach(
            row -> {
              String component = component(header, row);
              if (components.size() < Limits.COMPONENTS) {
                components.add(component);
              }
              add(types, row.cell(header.index(Role.TYPE)));
              for (Header.Inspection inspection : header.inspections()) {
                String grade;
                try {
                  grade =
                      cached(
                          gradesSeen,
                          row.cell(inspection.state()),
                          text -> readGrade(text, numerals));
                } catch (InvalidInputException e) {
                  throw table.error(row, String.valueOf(e.getMessage()));
                }
                boolean worked =
                    cached(actionsSeen, row.cell(inspection.action()), this::readAction);
                String time =
                    inspection.time().isEmpty()
                        ? spelling.apply(row.cell(header.index(Role.TIME)))
                        : inspection.time();
                if (worked || !grade.isEmpty()) {
                  changes.add(component, time, grade, worked);
                }
              }
            });
  }

  private static String component(Header header, Row row) {
    if (!header.has(Role.ID) && header.has(Role.FROM_NODE)) {
      return row.cell(header.index(Role.FROM_NODE)) + "/" + row.cell(header.index(Role.TO_NODE));
    }
    return header.has(Role.ID)
        ? Words.fold(
            row.cell(header.index(Role.ROUTE))
                + "/"
                + row.cell(header.index(Role.DIRECTION))
                + "/"
                + row.cell(header.index(Role.ID)))
        : Integer.toString(row.number() - header.row.number());
  }

  /** Adds a grade and returns its key, or a blank if it is missing. */
  private String readGrade(String text, Numerals numerals) {
    double number = numerals.value(text);
    String grade = Double.isNaN(number) ? text : Words.plain(number);
    add(grades, grade);
    return Words.isMissing(grade) ? "" : Words.key(grade);
  }

  /** Adds an action and returns whether it is work. */
  private boolean readAction(String text) {
    boolean work = !Actions.meansNone(text);
    if (work) {
      add(actions, text);
    }
    return work;
  }

  private static <T> T cached(Map<String, T> seen, String text, Function<String, T> read) {
    T known = seen.get(text);
    if (known != null) {
      return known;
    }
    return seen.size() < MOST_WORDS ? seen.computeIfAbsent(text, read) : read.apply(text);
  }

  private static void add(Map<String, String> words, String text) {
    if (words.size() < MOST_WORDS && !Words.isMissing(text)) {
      words.merge(
          Words.key(text),
          text,
          (kept, next) -> isMixedCase(next) && !isMixedCase(kept) ? next : kept);
    }
  }

  private static boolean isMixedCase(String text) {
    return text.chars().anyMatch(Character::isUpperCase)
        && text.chars().anyMatch(Character::isLowerCase);
  }
}
