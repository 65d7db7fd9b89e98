package dev.fmdp.learning.log.internal.grades;

import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.parsing.Numerals;
import dev.fmdp.learning.log.internal.tables.Row;
import dev.fmdp.learning.log.internal.tables.Table;
import dev.fmdp.model.GradeScale;
import dev.fmdp.model.InvalidInputException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Turns the text of grade cells into states, and keeps account of those it cannot. */
public final class Grades {
  /** The code of a cell that is empty, or holds a mark such as NA. */
  public static final byte BLANK = -1;

  /** The code of a grade that the template lists as unknown, or does not know. */
  public static final byte UNKNOWN = -2;

  /** The code of an inspection with two grades that mean different states. */
  public static final byte CONFLICT = -3;

  /** The likely cause where no column holds grades. */
  public static final String EVENTS =
      "If each row is a break or a work order, the file lists events and has no grades: wear is"
          + " fitted to inspections, which also record the components that are sound";

  /** Bounds the cache, as measurements may all differ. */
  private static final int MOST_CACHED = 50_000;

  /**
   * A cell's meaning.
   *
   * @param code a state, or a negative code
   * @param fingerprint the same for every spelling of a grade, to tell two grades of one state. Its
   *     bits are those of a float: the number, or a NaN for a word
   */
  public record Grade(int code, int fingerprint, boolean recognised) {}

  /** What a record of work alone has. */
  public static final Grade NO_GRADE = new Grade(BLANK, 0, true);

  private final GradeScale scale;
  private final Map<String, Grade> cache = new HashMap<>();
  private final UnknownWords unknownWords = new UnknownWords();
  private long understood;
  private boolean numbersSeen;

  public Grades(GradeScale scale) {
    this.scale = scale;
  }

  /** Forgets the spellings seen, as the next table may have another decimal mark. */
  public void startTable() {
    cache.clear();
  }

  public Grade read(String text, Numerals numerals, Table table, Row row) {
    Grade grade = cache.get(text);
    if (grade == null) {
      grade = interpret(text, numerals);
      if (cache.size() < MOST_CACHED) {
        cache.put(text, grade);
      }
    }
    if (!grade.recognised()) {
      unknownWords.add(text, table, row);
    }
    understood += grade.code() >= 0 ? 1 : 0;
    return grade;
  }

  /** Returns whether a cell holds no grade at all. */
  public boolean isBlank(String text) {
    Grade known = cache.get(text);
    return known == null ? Words.isMissing(text) && scale.stateOf(text) < 0 : known.code() == BLANK;
  }

  public boolean isState(String text) {
    return scale.stateOf(text.replace(',', '.')) >= 0 || scale.stateOf(text) >= 0;
  }

  private Grade interpret(String text, Numerals numerals) {
    double number = numerals.value(Words.fold(text));
    int state = Double.isNaN(number) ? GradeScale.UNRECOGNISED : scale.stateOf(number);
    numbersSeen |= state >= 0;
    if (state == GradeScale.UNRECOGNISED
        && (Double.isNaN(number) || Double.isNaN(Words.number(text)))) {
      state = scale.stateOf(text);
    }
    int fingerprint =
        Double.isNaN(number)
            ? Words.fold(text).hashCode() | Float.floatToIntBits(Float.NaN)
            : Float.floatToIntBits((float) number);
    int noState = Words.isMissing(text) ? BLANK : UNKNOWN;
    return new Grade(state >= 0 ? state : noState, fingerprint, state != GradeScale.UNRECOGNISED);
  }

  /** Returns whether numbers were taken for states only because the template has no labels. */
  public boolean usedDefaultNumbers() {
    return numbersSeen && scale.isNumberedByDefault();
  }

  /** Reports the unknown grades, and refuses a log that has more of them than of known ones. */
  public void report(String source, Remarks remarks) {
    List<String> unknown = unknownWords.describe("grade");
    String advice = "add it to the template's labels, ranges or unknown";
    if (unknownWords.total() > understood) {
      throw new InvalidInputException(
          String.join("\n", unknown.subList(0, Math.min(3, unknown.size())))
              + "\nThe template does not know most of the log's grades. For each, "
              + advice
              + "; or name another column with --state-column"
              + (understood == 0 ? ". " + EVENTS : ""));
    }
    if (understood == 0) {
      throw new InvalidInputException(source + ": has no grades below its header");
    }
    unknown.forEach(
        text -> remarks.warn("unknown grades", () -> text + "; it was not used: " + advice));
  }
}
