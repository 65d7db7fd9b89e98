package dev.fmdp.model;

import dev.fmdp.internal.text.Names;
import dev.fmdp.internal.text.Words;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads a state as people type it, or as a spreadsheet saves a row. */
final class StateText {
  private static final Pattern WRAPPING = Pattern.compile("^[\\[(]|[])]$");
  private static final Pattern QUOTED = Pattern.compile("^[\"'](.*)[\"']$");

  private StateText() {}

  static State parse(Model model, String text) {
    List<String> names = model.states();
    String[] words = split(Words.strip(text), names);
    boolean numbered = isNumbered(names);
    int[] levels = new int[words.length];
    for (int k = 0; k < words.length; k++) {
      String word = Words.strip(words[k]);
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

  /** Splits at the first kind of separator present. Separators at the end are dropped. */
  private static String[] split(String text, List<String> names) {
    boolean bracketsInNames = names.stream().anyMatch(name -> WRAPPING.matcher(name).find());
    String line = bracketsInNames ? text : WRAPPING.matcher(text).replaceAll("").strip();
    for (String separator : List.of(",", ";", "\t", " ")) {
      if (line.contains(separator) && !names.contains(line)) {
        return line.split(separator.equals(" ") ? " +" : separator);
      }
    }
    return new String[] {line};
  }

  /** Where a state is named by a number, reading another number as a position would be a guess. */
  private static boolean isNumbered(List<String> names) {
    return IntStream.range(0, names.size())
        .allMatch(
            i -> Double.isNaN(Words.number(names.get(i))) || Words.number(names.get(i)) == i + 1);
  }

  private static int loosely(List<String> names, String typed, boolean numbered) {
    String word = QUOTED.matcher(typed).replaceAll("$1");
    double number = Words.number(word);
    if (numbered && number == Math.rint(number)) {
      return number >= 1 && number <= names.size() ? (int) number - 1 : -1;
    }
    List<String> alike =
        names.stream().filter(name -> Words.key(name).equals(Words.key(word))).toList();
    return alike.size() == 1 ? names.indexOf(alike.get(0)) : names.indexOf(word);
  }
}
