package dev.fmdp.internal.text;

import dev.fmdp.model.InvalidInputException;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Messages for a name that is not among the known ones. */
public final class Names {
  // These keep a message to a line or two.
  private static final int MOST_LISTED = 20;
  private static final int LONGEST_QUOTE = 60;

  // A slip may change half a name's letters, within these limits. Two swapped letters are two
  // edits.
  private static final int FEWEST_EDITS = 2;
  private static final int MOST_EDITS = 4;

  private Names() {}

  /**
   * Returns an error that quotes the unknown name, suggests the nearest name and lists the others.
   */
  public static InvalidInputException unknown(String kind, String name, Collection<String> known) {
    String listed = known.stream().limit(MOST_LISTED).collect(Collectors.joining(", "));
    return new InvalidInputException(
        "unknown "
            + kind
            + " "
            + quote(name)
            + nearest(name, known).map(near -> "; did you mean " + quote(near) + "?").orElse(".")
            + (known.isEmpty()
                ? " There are none."
                : " Known: " + listed + (known.size() > MOST_LISTED ? ", ..." : "")));
  }

  /** Returns the known name that {@code name} is most likely a slip for. */
  public static Optional<String> nearest(String name, Collection<String> known) {
    String typed = name.toLowerCase(Locale.ROOT);
    LevenshteinDistance distance =
        new LevenshteinDistance(Math.min(MOST_EDITS, Math.max(FEWEST_EDITS, typed.length() / 2)));
    Function<String, Integer> edits =
        other -> distance.apply(typed, other.toLowerCase(Locale.ROOT));
    return known.stream()
        .filter(
            other ->
                edits.apply(other) >= 0
                    && edits.apply(other) < Math.max(typed.length(), other.length()))
        .min(Comparator.comparing(edits));
  }

  /** Quotes users' text, cut short where it is long. */
  public static String quote(String text) {
    return "'"
        + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE - 3) + "..." : text)
        + "'";
  }
}
