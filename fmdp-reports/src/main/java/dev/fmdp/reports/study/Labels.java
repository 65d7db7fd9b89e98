package dev.fmdp.reports.study;

import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** The names of factors and measures as people read them. */
public final class Labels {
  public static final String COMPONENTS = "components";
  public static final String SETUP_COST = "setupCost";

  private static final Map<String, String> KNOWN =
      Map.of(
          COMPONENTS, "components, K", SETUP_COST, "set-up cost", "epoch", "epoch (inspections)");

  /** Leaves room for a folder within the 260 characters that Windows allows a path. */
  private static final int LONGEST_SLUG = 100;

  private Labels() {}

  /** Turns {@code policy-loss} or {@code policyLoss} into {@code Policy loss}. */
  static String heading(String name) {
    String words = plain(name);
    return words.isEmpty()
        ? words
        : words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
  }

  /** Describes levels, as in {@code wide-ring, set-up cost 3}. */
  public static String condition(Map<String, String> levels) {
    return levels.entrySet().stream()
        .map(
            level ->
                switch (level.getKey()) {
                  case "scenario" -> level.getValue();
                  case COMPONENTS -> "K = " + level.getValue();
                  default -> plain(level.getKey()) + " " + level.getValue();
                })
        .collect(Collectors.joining(", "));
  }

  /** Returns text that is safe in a file's name on any system. */
  static String slug(String text) {
    String slug = text.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
    return slug.substring(0, Math.min(LONGEST_SLUG, slug.length())).replaceAll("^-|-$", "");
  }

  /** Ends text with a full stop, and starts it with a capital. */
  static String sentence(String text) {
    return text.isEmpty()
        ? text
        : text.substring(0, 1).toUpperCase(Locale.ROOT)
            + text.substring(1)
            + (text.endsWith(".") ? "" : ".");
  }

  private static String plain(String name) {
    return KNOWN.getOrDefault(
        name, name.replaceAll("(?<=[a-z])(?=[A-Z])|[-_]", " ").toLowerCase(Locale.ROOT));
  }
}
