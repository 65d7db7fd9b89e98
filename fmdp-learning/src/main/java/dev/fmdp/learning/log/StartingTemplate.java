package dev.fmdp.learning.log;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.fmdp.internal.documents.JsonText;
import dev.fmdp.internal.limits.Limits;
import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.log.internal.ReadOptions;
import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.parsing.NaturalOrder;
import dev.fmdp.learning.log.internal.scan.Vocabulary;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Template;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Drafts a template for a log that has none. The grades, actions and types are the log's, and the
 * states are ordered so that components mostly get worse. The costs are placeholders.
 */
public final class StartingTemplate {
  /** More different numbers than this are a measurement, which is cut into ranges. */
  private static final int MOST_GRADES = 12;

  private static final Pattern NOT_A_GRADE =
      Pattern.compile("(?i)not .*|no (data|access)|un(known|rated|graded)|missing|#.*!");
  private static final List<String> BANDS = List.of("poor", "fair", "good");
  private static final List<String> USUAL_WORDS =
      List.of(
          "failed",
          "critical",
          "very poor",
          "bad",
          "poor",
          "worn",
          "fair",
          "ok",
          "good",
          "very good",
          "excellent",
          "new");

  private final Vocabulary words;
  private final List<Double> cuts = new ArrayList<>();
  private final List<String> grades = new ArrayList<>();
  private final List<String> unknown = new ArrayList<>();
  private final boolean network;
  private boolean highIsBad;

  private StartingTemplate(Vocabulary words, boolean network) {
    this.network = network;
    this.words = words;
  }

  /** Returns the draft as JSON, which {@link Template#parse} accepts. */
  public static String draft(List<Path> files, LogFormat format) {
    return draft(files, format, note -> {});
  }

  /** Returns the draft, and gives {@code notes} sentences on which columns were read. */
  public static String draft(List<Path> files, LogFormat format, Consumer<String> notes) {
    Remarks remarks = new Remarks();
    ReadOptions options = format.options();
    StartingTemplate draft =
        new StartingTemplate(new Vocabulary(files, options, remarks), options.hasNodes());
    remarks.notes().forEach(notes);
    String source = Remarks.some(files.stream().map(Path::toString).toList());
    draft.chooseStates(source);
    draft.orderByWear();
    String json = draft.json();
    // A log's words may make a template that is not valid, such as two states of one name.
    Template.parse(json, source + ": its starting template");
    return json;
  }

  private void chooseStates(String source) {
    words.grades.values().stream().filter(NOT_A_GRADE.asMatchPredicate()).forEach(unknown::add);
    List<String> all =
        words.grades.values().stream().filter(NOT_A_GRADE.asMatchPredicate().negate()).toList();
    double[] numbers =
        all.stream()
            .mapToDouble(Words::number)
            .filter(number -> !Double.isNaN(number))
            .sorted()
            .toArray();
    if (2 * numbers.length > all.size()) {
      all.stream().filter(grade -> Double.isNaN(Words.number(grade))).forEach(unknown::add);
      if (numbers.length > MOST_GRADES) {
        cuts.addAll(List.of(numbers[numbers.length / 3], numbers[2 * numbers.length / 3]));
        return;
      }
      Arrays.stream(numbers).mapToObj(Words::plain).forEach(grades::add);
    } else {
      all.stream().sorted(NaturalOrder::compare).forEach(grades::add);
    }
    if (grades.size() < 2 || grades.size() > Limits.STATES) {
      throw new InvalidInputException(
          source
              + ": has "
              + Remarks.count(grades.size(), "different grade")
              + ", and a template needs 2 to "
              + Limits.STATES
              + "; if the wrong column was read, see --state-column");
    }
  }

  /** Counts the changes from each grade to each other, with no action between. */
  private long[][] moves() {
    List<String> keys = grades.stream().map(Words::key).toList();
    long[][] moves = new long[keys.size()][keys.size()];
    words.changes.forEach(
        (from, to) -> {
          if (keys.contains(from) && keys.contains(to)) {
            moves[keys.indexOf(from)][keys.indexOf(to)]++;
          }
        });
    return moves;
  }

  /** Counts the changes of the numbers themselves, as few of them may cross from range to range. */
  private boolean mostlyRises() {
    long[] lead = {0};
    words.changes.forEach(
        (from, to) -> lead[0] += (long) Math.signum(Words.number(to) - Words.number(from)));
    return lead[0] > 0;
  }

  private void orderByWear() {
    if (grades.stream().noneMatch(grade -> Double.isNaN(Words.number(grade)))) {
      highIsBad = mostlyRises();
      if (highIsBad) {
        Collections.reverse(grades);
      }
    } else if (grades.stream().map(Words::fold).allMatch(USUAL_WORDS::contains)) {
      grades.sort(Comparator.comparingInt(grade -> USUAL_WORDS.indexOf(Words.fold(grade))));
    } else {
      long[][] moves = moves();
      List<String> asRead = List.copyOf(grades);
      grades.sort(Comparator.comparingDouble(grade -> outflow(moves, asRead.indexOf(grade))));
      // A grade that never changes, nor is changed to, cannot be placed.
      List<String> still =
          grades.stream()
              .filter(grade -> Double.isNaN(outflow(moves, asRead.indexOf(grade))))
              .toList();
      if (grades.size() - still.size() >= 2) {
        grades.removeAll(still);
        unknown.addAll(still);
      }
    }
  }

  /** Returns the share of a state's changes that leave it: 1 for the best, NaN if it has none. */
  private static double outflow(long[][] moves, int state) {
    double leaving = (double) Arrays.stream(moves[state]).sum();
    return leaving / (leaving + (double) Arrays.stream(moves).mapToLong(row -> row[state]).sum());
  }

  private List<String> states() {
    return grades.isEmpty()
        ? BANDS
        : grades.stream()
            .map(
                grade ->
                    Double.isNaN(Words.number(grade)) && !grade.equals("*")
                        ? grade.replace(',', ';')
                        : "grade-" + grade)
            .toList();
  }

  private String json() {
    return JsonText.of(
        json -> {
          json.writeStartObject();
          json.writeNumberField("format", network ? 2 : 1);
          list(json, "states", states());
          if (grades.isEmpty()) {
            ranges(json);
          } else {
            json.writeObjectFieldStart("labels");
            for (int state = 0; state < grades.size(); state++) {
              list(json, states().get(state), List.of(grades.get(state)));
            }
            json.writeEndObject();
          }
          list(json, "unknown", unknown);
          json.writeStringField("layout", network ? "network" : "line");
          json.writeNumberField("discount", 0.9);
          json.writeNumberField("capacity", Math.max(1, words.components() / 10));
          json.writeNumberField("setupCost", 5);
          json.writeObjectFieldStart("types");
          for (String type :
              words.types.isEmpty() || words.types.size() > MOST_GRADES
                  ? List.of("component")
                  : words.types.values()) {
            options(json, type);
          }
          json.writeEndObject();
          json.writeEndObject();
        });
  }

  private void ranges(JsonGenerator json) throws IOException {
    json.writeObjectFieldStart("ranges");
    for (int band = 0; band < BANDS.size(); band++) {
      json.writeObjectFieldStart(BANDS.get(highIsBad ? BANDS.size() - 1 - band : band));
      if (band > 0) {
        json.writeNumberField("from", cuts.get(band - 1));
      }
      if (band < cuts.size()) {
        json.writeNumberField("below", cuts.get(band));
      }
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  private void options(JsonGenerator json, String type) throws IOException {
    List<String> states = states();
    List<String> actions =
        words.actions.isEmpty()
            ? List.of("replace")
            : words.actions.values().stream().limit(MOST_GRADES).toList();
    json.writeObjectFieldStart(type);
    json.writeArrayFieldStart("options");
    json.writeStartObject();
    json.writeStringField("state", states.get(0));
    json.writeNumberField("cost", 5);
    json.writeEndObject();
    for (String state : states.subList(0, states.size() - 1)) {
      for (String action : actions) {
        json.writeStartObject();
        json.writeStringField("state", state);
        json.writeStringField("action", action);
        json.writeNumberField("cost", 10);
        json.writeObjectFieldStart("to");
        json.writeNumberField(states.get(states.size() - 1), 1);
        json.writeEndObject();
        json.writeEndObject();
      }
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private static void list(JsonGenerator json, String key, List<String> items) throws IOException {
    json.writeFieldName(key);
    json.writeArray(items.toArray(String[]::new), 0, items.size());
  }
}
