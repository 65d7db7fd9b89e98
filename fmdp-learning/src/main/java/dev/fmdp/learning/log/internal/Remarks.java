package dev.fmdp.learning.log.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Collects what the user should be told about the reading of a log. */
public final class Remarks {
  private static final int MOST_EXAMPLES = 3;

  /** An example is cut to about three lines, and an item of a list to a few words. */
  private static final int LONGEST_EXAMPLE = 300;

  private static final int LONGEST_ITEM = 40;

  /** Enough for the headings of most tables. */
  private static final int MOST_LISTED = 20;

  private final Set<String> notes = new LinkedHashSet<>();
  private final Map<String, String> questions = new LinkedHashMap<>();
  private final Map<String, Kind> warnings = new LinkedHashMap<>();
  private String columns = "";

  private static final class Kind {
    final List<String> shown = new ArrayList<>();
    long count;
  }

  /** Records how something was read. */
  public void note(String text) {
    notes.add(text);
  }

  /** Records which columns were read, which an error repeats. */
  public void noteColumns(String text) {
    note(text);
    columns = text;
  }

  /** Returns an error's message with a line on the columns last read, as they may be its cause. */
  public String withColumns(String message) {
    return columns.isEmpty() ? message : message + "\nAs read, " + columns;
  }

  /**
   * Records one case of a kind of fault, whose name is a plural. The text gives the case, and then
   * after a semicolon any advice, which a warning of several cases gives once.
   */
  public void warn(String kind, Supplier<String> text) {
    Kind found = warnings.computeIfAbsent(kind, key -> new Kind());
    if (found.count++ < MOST_EXAMPLES) {
      found.shown.add(text.get());
    }
  }

  /** Records a doubt about the whole log. */
  public void doubt(String text) {
    doubt(text, text);
  }

  /** Records a doubt, unless another table has raised the same one. */
  public void doubt(String same, String text) {
    if (!warnings.containsKey(same)) {
      warn(same, () -> text);
    }
  }

  /** Records a choice that was guessed for a draft, once for all tables. */
  public void ask(String question) {
    questions.putIfAbsent(question.lines().findFirst().orElse(""), question);
  }

  public List<String> questions() {
    return List.copyOf(questions.values());
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** Returns one warning for each kind. */
  public List<String> warnings() {
    return warnings.entrySet().stream().map(one -> warning(one.getKey(), one.getValue())).toList();
  }

  private static String warning(String name, Kind kind) {
    String[] first = kind.shown.get(0).split("; ", 2);
    return kind.count == 1
        ? kind.shown.get(0)
        : kind.shown.stream()
            .map(text -> "\n  " + cut(text.split("; ", 2)[0], LONGEST_EXAMPLE))
            .collect(
                Collectors.joining(
                    "",
                    kind.count + " " + name + (kind.count > MOST_EXAMPLES ? ", such as:" : ":"),
                    first.length == 1
                        ? ""
                        : "\n  For the first: " + cut(first[1], LONGEST_EXAMPLE)));
  }

  public static String cut(String text, int longest) {
    String line = text.replaceAll("\\R", " ");
    return line.length() > longest ? line.substring(0, longest - 3) + "..." : line;
  }

  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** Lists the first items, such as headings or files. */
  public static String some(Collection<String> items) {
    return first(items, MOST_LISTED);
  }

  /** Lists a few short examples, such as ids. */
  public static String few(Collection<String> items) {
    return first(items.stream().map(item -> cut(item, LONGEST_ITEM)).toList(), MOST_EXAMPLES);
  }

  private static String first(Collection<String> items, int most) {
    return items.stream().limit(most).collect(Collectors.joining(", "))
        + (items.size() > most ? " and " + (items.size() - most) + " more" : "");
  }
}
