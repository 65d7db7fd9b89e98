package dev.fmdp.learning.log.internal.parsing;

import dev.fmdp.internal.text.Names;
import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.log.internal.ReadOptions;
import dev.fmdp.model.InvalidInputException;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the numbers of one column, with a decimal point or a decimal comma. A number such as 1,234
 * is read as the column's other numbers show it must be, and refused where they do not.
 */
public final class Numerals {
  private static final Pattern SHAPE =
      Pattern.compile("[-+\u2212]?[.,]?\\d[\\d.,'\u2019\\h]*+([eE][-+]?\\d{1,3})?");
  private static final Pattern GROUPING = Pattern.compile("['\u2019\\h](?=\\d{3}(?!\\d))");
  private static final Pattern EITHER_WAY = Pattern.compile("[-+\u2212]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern GROUPED =
      Pattern.compile("[-+\u2212]?[1-9]\\d{0,2}([.,])\\d{3}(\\1\\d{3}){0,5}((?!\\1)[.,]\\d*)?");
  private static final Pattern CHAINAGE = Pattern.compile("(\\d+)\\+(\\d{2,3}([.,]\\d+)?)");
  private static final Pattern UNIT = Pattern.compile("^(km|mp) ?| ?(km|m|mi|ft)$");

  /** Longer text is no number, and is kept from the patterns. */
  private static final int LONGEST = 40;

  private final char separator;
  private final @Nullable Character declared;
  private final Set<Character> marksSeen = new HashSet<>();
  private boolean hundredsSeen;
  private @Nullable String guessedText;
  private char guessedMark;
  private @Nullable String unit;

  public Numerals(char separator, ReadOptions options, Stream<String> sample) {
    this.separator = separator;
    declared = options.decimalMark();
    sample.filter(Numerals::looksNumeric).forEach(text -> observe(tidy(text)));
  }

  /** Returns a number, or NaN, taking any comma for a decimal mark. */
  public static double roughly(String text) {
    return Words.number(text.replace(',', '.'));
  }

  public static boolean looksLikePosition(String text) {
    return looksNumeric(UNIT.matcher(Words.fold(text)).replaceFirst(""));
  }

  private static boolean looksNumeric(String text) {
    return text.length() <= LONGEST
        && (isBare(text) || SHAPE.matcher(text).matches() || CHAINAGE.matcher(text).matches());
  }

  /** Most numbers are only digits and marks, and need none of the slower patterns. */
  private static boolean isBare(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ((c < '0' || c > '9') && (i == 0 || (c != '.' && c != ','))) {
        return false;
      }
    }
    return !text.isEmpty();
  }

  private static boolean readsEitherWay(String digits) {
    return digits.length() > 4
        && digits.charAt(digits.length() - 4) < '0'
        && EITHER_WAY.matcher(digits).matches();
  }

  /** Returns a position, which may also be a chainage such as 12+300; NaN if it is not a number. */
  public double position(String cell) {
    if (isBare(cell)) {
      return value(cell);
    }
    String text = withoutUnit(Words.fold(cell));
    Matcher chainage = CHAINAGE.matcher(text);
    return chainage.matches()
        ? Words.number(chainage.group(1) + chainage.group(2).replace(',', '.'))
        : value(text);
  }

  /** Returns a length, which may have a unit; NaN if it is not a number. */
  public double length(String cell) {
    return value(isBare(cell) ? cell : withoutUnit(Words.fold(cell)));
  }

  private String withoutUnit(String text) {
    Matcher found = UNIT.matcher(text);
    if (!found.find()) {
      return text;
    }
    String name = found.group().strip();
    if (unit != null && !unit.equals(name)) {
      throw new InvalidInputException(
          "one column has both " + unit + " and " + name + "; use one unit");
    }
    unit = name;
    return found.replaceFirst("");
  }

  /** Returns the value, or NaN if the text is not a number. */
  public double value(String text) {
    if (!looksNumeric(text)) {
      return Double.NaN;
    }
    String digits = tidy(text);
    char mark = observe(digits);
    if (mark == 0 && readsEitherWay(digits)) {
      mark = declared != null ? declared : guess(digits);
    }
    if (guessedText != null && marksSeen.contains(other(guessedMark))) {
      throw ambiguous(guessedText);
    }
    boolean grouped = mark != 0 && digits.indexOf(other(mark)) >= 0;
    if (grouped && !GROUPED.matcher(digits).matches()) {
      return Double.NaN;
    }
    return Words.number(
        (grouped ? digits.replace(String.valueOf(other(mark)), "") : digits).replace(',', '.'));
  }

  private static String tidy(String text) {
    return isBare(text) ? text : GROUPING.matcher(text).replaceAll("");
  }

  /** Returns the decimal mark that a number shows beyond doubt, or 0, and remembers it. */
  private char observe(String digits) {
    int last = Math.max(digits.lastIndexOf('.'), digits.lastIndexOf(','));
    hundredsSeen |= last < 0 && digits.length() == 3;
    if (last < 0 || readsEitherWay(digits)) {
      return 0;
    }
    char mark = digits.charAt(last);
    char decimal = digits.indexOf(mark) < last ? other(mark) : mark;
    marksSeen.add(decimal);
    return decimal;
  }

  /**
   * Chooses the decimal mark of a number such as 1,234: the one that the column has shown, or else
   * the one usual with the separator. Semicolons go with decimal commas, so there 1.234 beside 950
   * may be thousands.
   */
  private char guess(String digits) {
    if (marksSeen.size() == 1) {
      guessedMark = marksSeen.iterator().next();
    } else if (digits.contains(".") && (!hundredsSeen || separator != ';')) {
      guessedMark = '.';
    } else if (digits.contains(",") && separator == ';') {
      guessedMark = ',';
    } else {
      throw ambiguous(digits);
    }
    guessedText = digits;
    return guessedMark;
  }

  private static char other(char mark) {
    return mark == '.' ? ',' : '.';
  }

  private static InvalidInputException ambiguous(String text) {
    return new InvalidInputException(
        "the number "
            + Names.quote(text)
            + " may have decimals or thousands; give --decimal-mark . or --decimal-mark ,");
  }
}
