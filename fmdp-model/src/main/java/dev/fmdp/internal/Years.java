package dev.fmdp.internal;

import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Says "year" for "epoch" in text for people, where an epoch is a year. */
public final class Years {
  private static final Pattern EPOCH =
      Pattern.compile("(?<![-\\w/])(?:([Aa])n )?([Ee])poch(s?)(?![-\\w/]|\\.\\w)");

  private Years() {}

  /** Returns whether rewording would leave a user's own names alone. */
  public static boolean spares(Stream<String> names) {
    return names.noneMatch(name -> EPOCH.matcher(name).find());
  }

  /** Returns the text in years. Flags, keys and file names stay as they are. */
  public static String reword(String text) {
    return EPOCH
        .matcher(text)
        .replaceAll(
            found ->
                (found.group(1) == null ? "" : found.group(1) + " ")
                    + (found.group(2).equals("E") ? "Year" : "year")
                    + found.group(3));
  }
}
