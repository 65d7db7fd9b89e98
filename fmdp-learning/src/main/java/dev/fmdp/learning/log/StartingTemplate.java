package dev.fmdp.learning.log;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.log.internal.ReadOptions;
import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.parsing.NaturalOrder;
import dev.fmdp.learning.log.internal.scan.Vocabulary;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Template;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
        new StartingTemplate(new Vocabulary(options).read(files, remarks), options.hasNodes());
    remarks.notes().forEach(notes);
    String source = Remarks.some(files.stream().map(Path::toString).toList());
    draft.chooseStates(source);
    draft.orderByWear();
    String json = DraftText.json(options.hasNodes() ? 2 : 1, draft.keys());
    // A log's words may make a template that is not valid, such as two states of one name.
    Template.parse(json, source + ": its starting template");
    return json;
  }

  /**
   * Returns the draft as YAML with comments, and with a {@code log} block that gives the evidence
   * for each column. Only a file that cannot be opened is refused. Any other doubt is settled by
   * the likeliest choice, marked CHECK in the draft, and given to {@code checks}.
   */
  public static String commented(List<Path> files, LogFormat format, Consumer<String> checks) {
    ReadOptions options = format.options(true, false);
    Remarks remarks = new Remarks();
    Vocabulary words = new Vocabulary(options);
    StartingTemplate draft = new StartingTemplate(words, options.hasNodes());
    try {
      words.read(files, remarks);
      draft.chooseStates(Remarks.few(files.stream().map(Path::toString).toList()));
      draft.orderByWear();
      Template.parse(DraftText.json(2, draft.keys()), "the log's own words");
    } catch (InvalidInputException e) {
      if (!words.opened) {
        throw e;
      }
      remarks.ask(e.getMessage() + "\nSo the states below are placeholders too");
      draft = new StartingTemplate(new Vocabulary(options), options.hasNodes());
      draft.grades.addAll(BANDS);
    }
    DraftText text = new DraftText(format.values(), words.choices, draft.hasTypes(), draft.keys());
    Set<String> doubts = new LinkedHashSet<>(remarks.questions());
    doubts.addAll(remarks.warnings());
    List<String> notes = remarks.notes();
    try {
      // What a first fit would say belongs in the draft.
      if (files.stream().allMatch(Files::isRegularFile)) {
        InspectionLog log =
            LogReader.of(Template.parse(text.yaml(List.of(), List.of()), "the draft")).read(files);
        doubts.addAll(log.warnings());
        notes = log.notes();
      }
    } catch (InvalidInputException e) {
      doubts.add(String.valueOf(e.getMessage()));
    }
    doubts.forEach(checks);
    return text.yaml(List.copyOf(doubts), notes);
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

  /** Returns the keys of the template, but for its format and its log block. */
  private Map<String, Object> keys() {
    List<String> states = states();
    Map<String, Object> meanings = new LinkedHashMap<>();
    for (int i = 0; i < states.size(); i++) {
      Map<String, Object> range = new LinkedHashMap<>();
      int band = highIsBad ? states.size() - 1 - i : i;
      if (!cuts.isEmpty() && band > 0) {
        range.put("from", cuts.get(band - 1));
      }
      if (band < cuts.size()) {
        range.put("below", cuts.get(band));
      }
      meanings.put(states.get(i), grades.isEmpty() ? range : List.of(grades.get(i)));
    }
    Map<String, Object> types = new LinkedHashMap<>();
    (hasTypes() ? words.types.values() : List.of("component"))
        .forEach(type -> types.put(type, Map.of("options", options())));
    return DraftText.map(
        "states",
        states,
        grades.isEmpty() ? "ranges" : "labels",
        meanings,
        "unknown",
        unknown,
        "layout",
        network ? "network" : "line",
        "discount",
        0.9,
        "capacity",
        Math.max(1, words.components() / 10),
        "setupCost",
        5,
        "types",
        types);
  }

  private boolean hasTypes() {
    return !words.types.isEmpty() && words.types.size() <= MOST_GRADES;
  }

  private List<Object> options() {
    List<String> states = states();
    List<String> actions =
        words.actions.isEmpty()
            ? List.of("replace")
            : words.actions.values().stream().limit(MOST_GRADES).toList();
    List<Object> options =
        new ArrayList<>(List.of(DraftText.map("state", states.get(0), "cost", 5)));
    for (String state : states.subList(0, states.size() - 1)) {
      for (String action : actions) {
        options.add(
            DraftText.map(
                "state",
                state,
                "action",
                action,
                "cost",
                10,
                "to",
                Map.of(states.get(states.size() - 1), 1)));
      }
    }
    return options;
  }
}
