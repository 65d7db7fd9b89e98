package dev.fmdp.solvers.forecast;

import dev.fmdp.internal.text.Names;
import dev.fmdp.internal.text.Words;
import dev.fmdp.model.Action;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import dev.fmdp.model.State;
import dev.fmdp.solvers.internal.policy.ActionValues;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Work that is committed or forbidden now. See {@code Plan.withFixed}. Immutable. */
public final class FixedWork {
  private record Entry(String component, String action, String place) {}

  private final List<Entry> entries;

  private FixedWork(List<Entry> entries) {
    this.entries = List.copyOf(entries);
  }

  /** Starts an empty list. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Returns each component's fixed option, or -1 where it is free.
   *
   * @throws InvalidInputException naming the entry that has an unknown id or action, contradicts
   *     another, or takes the work over the capacity or the first epoch's budget
   */
  public int[] options(Model model, State state) {
    model.check(state);
    Map<String, Integer> ids = new LinkedHashMap<>();
    model.components().forEach(one -> ids.put(one.id(), ids.size()));
    int[] options = new int[model.size()];
    Arrays.fill(options, ActionValues.FREE);
    Map<Integer, Entry> listed = new LinkedHashMap<>();
    for (Entry entry : entries) {
      int k = find(entry, ids);
      int option = option(entry, model, k, state.get(k));
      Entry earlier = listed.putIfAbsent(k, entry);
      if (earlier != null && options[k] != option) {
        throw error(
            entry,
            Names.quote(entry.component)
                + " is given "
                + Names.quote(entry.action)
                + " here, but "
                + Names.quote(earlier.action)
                + " at "
                + earlier.place
                + "; keep one");
      }
      options[k] = option;
    }
    requireRoom(model, state, options, listed);
    return options;
  }

  /**
   * An id is matched as written, or else where only one differs from it in case or leading zeros.
   */
  private static int find(Entry entry, Map<String, Integer> ids) {
    Integer exact = ids.get(entry.component);
    if (exact != null) {
      return exact;
    }
    String wanted = loosely(entry.component);
    List<Integer> alike =
        ids.entrySet().stream()
            .filter(id -> loosely(id.getKey()).equals(wanted))
            .map(Map.Entry::getValue)
            .toList();
    if (alike.size() == 1) {
      return alike.get(0);
    }
    throw error(
        entry,
        "no component has the id "
            + Names.quote(entry.component)
            + Names.nearest(entry.component, ids.keySet())
                .map(id -> "; did you mean " + Names.quote(id) + "?")
                .orElse(""));
  }

  /** A work list puts an apostrophe before text that a spreadsheet would run as a formula. */
  private static String loosely(String text) {
    String folded = Words.fold(text);
    int start = folded.startsWith("'") ? 1 : 0;
    while (start < folded.length() - 1 && folded.charAt(start) == '0') {
      start++;
    }
    return folded.substring(start);
  }

  private static int option(Entry entry, Model model, int component, int state) {
    List<String> names = model.options(component, state).stream().map(Option::action).toList();
    int option =
        names.contains(entry.action)
            ? names.indexOf(entry.action)
            : names.stream().map(FixedWork::loosely).toList().indexOf(loosely(entry.action));
    if (option < 0) {
      throw error(
          entry,
          Names.quote(entry.component)
              + " is in the state "
              + Names.quote(model.states().get(state))
              + ", which does not allow "
              + Names.quote(entry.action)
              + "; it allows "
              + String.join(", ", names));
    }
    return option;
  }

  private static void requireRoom(
      Model model, State state, int[] options, Map<Integer, Entry> listed) {
    Action all = ActionValues.committed(options);
    if (model.allows(state, all, 0)) {
      return;
    }
    int[] soFar = new int[options.length];
    for (Map.Entry<Integer, Entry> row : listed.entrySet()) {
      soFar[row.getKey()] = options[row.getKey()];
      if (!model.allows(state, Action.of(soFar), 0)) {
        try {
          model.check(state, all, 0);
        } catch (InvalidInputException e) {
          throw error(
              row.getValue(),
              "the fixed work stops fitting here; with all of it, " + e.getMessage());
        }
      }
    }
  }

  private static InvalidInputException error(Entry entry, String cause) {
    return new InvalidInputException(entry.place + ": " + cause);
  }

  /** Builds a {@link FixedWork}. */
  public static final class Builder {
    private final List<Entry> entries = new ArrayList<>();

    private Builder() {}

    /** Commits a component, by its id, to an action; {@code none} forbids work on it. */
    public Builder add(String component, String action) {
      return add(component, action, "fixed work, entry " + (entries.size() + 1));
    }

    /** Does the same, with the place that an error should name, such as a file and row. */
    public Builder add(String component, String action, String place) {
      entries.add(new Entry(component, action, place));
      return this;
    }

    /** Returns the list. */
    public FixedWork build() {
      return new FixedWork(entries);
    }
  }
}
