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
  /** About a screenful; the rest are only counted. */
  private static final int MOST_OF_A_KIND = 20;

  private final Set<String> notes = new LinkedHashSet<>();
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

  /** Records something that may need mending. Only the first few of a kind are spelt out. */
  public void warn(String kind, Supplier<String> text) {
    Kind found = warnings.computeIfAbsent(kind, key -> new Kind());
    if (found.count++ < MOST_OF_A_KIND) {
      found.shown.add(text.get());
    }
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  public List<String> warnings() {
    List<String> all = new ArrayList<>();
    warnings.forEach(
        (name, kind) -> {
          all.addAll(kind.shown);
          if (kind.count > MOST_OF_A_KIND) {
            all.add("and " + (kind.count - MOST_OF_A_KIND) + " more " + name);
          }
        });
    return List.copyOf(all);
  }

  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** Lists the first few items. */
  public static String some(Collection<String> items) {
    return items.stream().limit(MOST_OF_A_KIND).collect(Collectors.joining(", "))
        + (items.size() > MOST_OF_A_KIND
            ? " and " + (items.size() - MOST_OF_A_KIND) + " more"
            : "");
  }
}
