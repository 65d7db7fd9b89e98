package dev.fmdp.internal.text;

import java.util.regex.Pattern;

/** Keeps a spreadsheet from running the text of a CSV cell as a formula. */
public final class Formulas {
  /** Text that already has apostrophes before a formula gets one more, so that it reads back. */
  private static final Pattern FORMULA = Pattern.compile("(?s)'*+([\\t\\r]|\\s*[=+\\-@]).*");

  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?(E-?\\d+)?");

  private Formulas() {}

  /** Returns the cell to write for some text: with an apostrophe in front, if it needs one. */
  public static String guard(String text) {
    return needsGuard(text) ? "'" + text : text;
  }

  /** Returns the text that {@link #guard} made a cell from. */
  public static String unguard(String cell) {
    return cell.startsWith("'") && needsGuard(cell.substring(1)) ? cell.substring(1) : cell;
  }

  private static boolean needsGuard(String text) {
    return FORMULA.matcher(text).matches() && !NUMBER.matcher(text).matches();
  }
}
