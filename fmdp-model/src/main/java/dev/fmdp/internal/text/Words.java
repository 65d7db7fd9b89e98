package dev.fmdp.internal.text;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Compares words and numbers as people mean them, whatever a spreadsheet did to their spelling. */
public final class Words {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?\\d{1,3})?");
  private static final Pattern SPACES = Pattern.compile("[\\s\\h]+");
  private static final Set<String> MISSING =
      Set.of(
          "", "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "null", "\\n", "?", "-", "--", ".",
          "\u2013", "\u2014");

  /** Between these, an amount is short enough to read without an exponent. */
  private static final double LEAST_PLAIN = 1e-12;

  private static final double MOST_PLAIN = 1e21;

  private Words() {}

  /** Removes spaces of every kind, the invisible ones too, from both ends. */
  public static String strip(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isSpace(text.charAt(from))) {
      from++;
    }
    while (to > from && isSpace(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  private static boolean isSpace(char c) {
    return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B'));
  }

  /** Returns a form that ignores letter case, spacing and how accents are encoded. */
  public static String fold(String text) {
    String word = strip(text);
    if (!isPlainAscii(word)) {
      word = SPACES.matcher(Normalizer.normalize(word, Normalizer.Form.NFKC)).replaceAll(" ");
    }
    return word.toLowerCase(Locale.ROOT);
  }

  private static boolean isPlainAscii(String word) {
    for (int i = 0; i < word.length(); i++) {
      if (word.charAt(i) <= ' ' || word.charAt(i) > '~') {
        return false;
      }
    }
    return true;
  }

  /** Like {@link #fold}, and the same for every spelling of a number: 3, 3.0 and 03. */
  public static String key(String text) {
    double number = number(text);
    return Double.isNaN(number) ? fold(text) : plain(number);
  }

  /** Returns the value of a number with a decimal point, or NaN for any other text. */
  public static double number(String text) {
    String word = strip(text).replace('\u2212', '-');
    double value = NUMBER.matcher(word).matches() ? Double.parseDouble(word) : Double.NaN;
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** Writes a number with no exponent and no needless zeros. */
  public static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }

  /**
   * Writes an amount of money for a message or a file, with every digit that it has. Only one that
   * is too large or too small to be money gets an exponent.
   */
  public static String amount(double number) {
    return isPlain(number) ? plain(number) : Double.toString(number);
  }

  /**
   * Writes an amount as {@link #amount} does, with commas between its thousands, for a sentence.
   */
  public static String grouped(double number) {
    String[] parts = amount(number).split("(?=\\.)", 2);
    return parts[0].replaceAll("(?<=\\d)(?=(\\d{3})+$)", ",") + (parts.length > 1 ? parts[1] : "");
  }

  /** Returns whether a number is of a size to be written with no exponent. */
  public static boolean isPlain(double number) {
    double size = Math.abs(number);
    return size == 0 || (size >= LEAST_PLAIN && size < MOST_PLAIN);
  }

  /** Returns whether a cell is blank, or one of the usual marks for "no value". */
  public static boolean isMissing(String text) {
    return MISSING.contains(fold(text));
  }
}
