package dev.fmdp.model;

import dev.fmdp.model.internal.Names;
import java.util.List;
import java.util.stream.IntStream;

/** Reads a state as people type it. */
final class StateText {
  private StateText() {}

  static State parse(Model model, String text) {
    List<String> names = model.states();
    String line = text.replace("\uFEFF", "").strip().replaceAll("^\\[|]$|[,;]$", "").strip();
    String[] words =
        line.split(
            line.contains(",") || names.contains(line)
                ? ","
                : line.contains(";") ? ";" : line.contains("\t") ? "\t" : " +",
            -1);
    // Where a state is named by a number, reading another number as a position would be a guess.
    boolean numbered =
        names.stream().noneMatch(name -> name.matches("\\d+"))
            || IntStream.range(0, names.size())
                .allMatch(
                    i ->
                        !names.get(i).matches("\\d+")
                            || names.get(i).equals(Integer.toString(i + 1)));
    int[] levels = new int[words.length];
    for (int k = 0; k < words.length; k++) {
      String word = words[k].strip();
      levels[k] = names.contains(word) ? names.indexOf(word) : loosely(names, word, numbered);
      if (levels[k] < 0) {
        throw new InvalidInputException(
            "entry "
                + (k + 1)
                + " of the state: "
                + Names.unknown("state", word, names).getMessage()
                + (numbered ? ", or 1 (worst) to " + names.size() : ""));
      }
    }
    State state = State.of(levels);
    model.check(state);
    return state;
  }

  private static int loosely(List<String> names, String typed, boolean numbered) {
    String word = typed.replaceAll("^[\"'](.*)[\"']$", "$1").replaceAll("^(\\d+)\\.0+$", "$1");
    List<String> alike = names.stream().filter(word::equalsIgnoreCase).toList();
    if (alike.size() == 1) {
      return names.indexOf(alike.get(0));
    }
    return numbered && word.matches("\\d{1,4}") && Integer.parseInt(word) <= names.size()
        ? Integer.parseInt(word) - 1
        : -1;
  }
}
