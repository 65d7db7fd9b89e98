package dev.fmdp.cli.output;

import dev.fmdp.internal.Years;
import dev.fmdp.internal.text.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Text for people: headings, wrapped paragraphs and aligned tables. */
public final class Text {
  static final int WIDTH = 100;
  private static final String CUT = " ...";
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\n\\t]]");
  private static final Pattern NUMERIC = Pattern.compile("|[-+]?[\\d.,]+(e[-+]\\d+)?%?|-");

  private final StringBuilder text = new StringBuilder();
  private String indent = "";
  private boolean yearly;

  /** Starts a text that says "year" for "epoch", or not. */
  public static Text inYears(boolean yearly) {
    Text text = new Text();
    text.yearly = yearly;
    return text;
  }

  /** Formats a count, as in 2,803. */
  public static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** Formats a count with a noun whose plural adds an s, as in "1 run" and "3 runs". */
  public static String count(long count, String noun) {
    return count(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** Formats a cost or another measure to four or more significant digits. */
  public static String number(double value) {
    return number(value, value);
  }

  /** Formats a figure that a user gave, such as a budget, with no needless zeros. */
  public static String amount(double value) {
    String number = number(value);
    return number.matches("[\\d,]+\\.\\d+") ? number.replaceAll("\\.?0+$", "") : number;
  }

  /** Formats a number with the decimals that suit {@code scale}, so that a column lines up. */
  public static String number(double value, double scale) {
    double size = Math.abs(scale);
    if (!Words.isPlain(size)) {
      return String.format(Locale.ROOT, "%.3e", value);
    }
    return String.format(Locale.ROOT, "%,." + decimals(size) + "f", value);
  }

  /** Formats a half-width as {@link #number(double, double)} does, but never shows it as 0. */
  public static String halfWidth(double halfWidth, double scale) {
    String number = number(halfWidth, scale);
    return halfWidth > 0 && number.matches("[0.]+")
        ? amount(new BigDecimal(halfWidth).round(new MathContext(1)).doubleValue())
        : number;
  }

  /**
   * Formats a lower bound as {@link #number(double)} does, but rounded down so that it stays true.
   */
  public static String lowerBound(double value) {
    return lowerBound(value, value);
  }

  /** Formats a lower bound with the decimals that suit {@code scale}. */
  public static String lowerBound(double value, double scale) {
    BigDecimal exact = BigDecimal.valueOf(value);
    return number(
        (Words.isPlain(scale)
                ? exact.setScale(decimals(Math.abs(scale)), RoundingMode.FLOOR)
                : exact.round(new MathContext(4, RoundingMode.FLOOR)))
            .doubleValue(),
        scale);
  }

  private static int decimals(double size) {
    return size == 0 ? 0 : Math.max(0, 3 - (int) Math.floor(Math.log10(size)));
  }

  /** Formats a share, such as 0.123, as 12.3%. */
  public static String percent(double share) {
    return String.format(Locale.ROOT, Math.abs(share) < 0.01 ? "%.2f%%" : "%,.1f%%", 100 * share);
  }

  /** Formats the range of some numbers as "2" or "0 to 2". */
  public static String range(List<Integer> numbers) {
    int least = Collections.min(numbers);
    int most = Collections.max(numbers);
    return least == most ? Integer.toString(least) : least + " to " + most;
  }

  /** Replaces the control characters in users' text, which a terminal would obey. */
  static String printable(String text) {
    return CONTROL.matcher(text).replaceAll("?");
  }

  /** Starts a section; what follows is indented. */
  public Text heading(String title) {
    indent = "";
    if (!text.isEmpty()) {
      blank();
    }
    line(title);
    indent = "  ";
    return this;
  }

  public Text blank() {
    text.append('\n');
    return this;
  }

  /** Adds a line, wrapped at spaces where it is long. */
  public Text line(String line) {
    return wrapped(indent, line);
  }

  /** Adds a line that starts with {@code lead}, and whose continuations line up after it. */
  public Text item(String lead, String line) {
    return wrapped(indent + lead, line);
  }

  private Text wrapped(String lead, String line) {
    int room = Math.max(WIDTH / 3, WIDTH - lead.length());
    String rest = yearly ? Years.reword(line) : line;
    String start = lead;
    while (rest.length() > room && rest.lastIndexOf(' ', room) > 0) {
      int cut = rest.lastIndexOf(' ', room);
      append(start + rest.substring(0, cut));
      rest = rest.substring(cut + 1);
      start = " ".repeat(lead.length());
    }
    append(start + rest);
    return this;
  }

  /**
   * Adds a table whose first row is its header. Columns of numbers are set to the right, and a long
   * cell in the last column wraps.
   */
  public Text table(List<List<String>> rows) {
    return table(rows, false);
  }

  /** Adds a table with one line for each row: a long cell in the last column is cut short. */
  public Text narrowTable(List<List<String>> rows) {
    return table(rows, true);
  }

  private Text table(List<List<String>> rows, boolean cut) {
    int last = rows.get(0).size() - 1;
    List<List<String>> columns =
        IntStream.rangeClosed(0, last).mapToObj(at -> column(rows, at)).toList();
    for (int row = 0; row < rows.size(); row++) {
      StringBuilder lead = new StringBuilder();
      for (List<String> column : columns.subList(0, last)) {
        lead.append(column.get(row)).append("  ");
      }
      item(
          lead.toString(), columns.get(last).get(row).stripTrailing(), cut ? 1 : Integer.MAX_VALUE);
    }
    return this;
  }

  /** Adds an item of at most so many lines, cut short if need be. */
  public Text item(String lead, String line, int mostLines) {
    List<String> lines = inYears(yearly).wrapped(indent + lead, line).toString().lines().toList();
    lines.stream().limit(mostLines - 1L).forEach(this::append);
    if (lines.size() >= mostLines) {
      String end = lines.get(mostLines - 1);
      int space =
          end.length() + CUT.length() > WIDTH
              ? end.lastIndexOf(' ', WIDTH - CUT.length())
              : end.length();
      append(
          lines.size() == mostLines
              ? end
              : end.substring(0, Math.max(space, indent.length() + lead.length())) + CUT);
    }
    return this;
  }

  /** Adds another text as its own sections. */
  public Text add(Text other) {
    if (!text.isEmpty() && !other.text.isEmpty()) {
      blank();
    }
    text.append(other.text);
    return this;
  }

  public boolean isInYears() {
    return yearly;
  }

  /** Returns the number of lines. */
  public int lines() {
    return (int) text.chars().filter(c -> c == '\n').count();
  }

  private List<String> column(List<List<String>> rows, int at) {
    List<String> cells =
        rows.stream()
            .map(row -> row.get(at).replaceAll("\\s", " "))
            .map(cell -> yearly ? Years.reword(cell) : cell)
            .toList();
    int width = cells.stream().mapToInt(String::length).max().orElseThrow();
    boolean numeric = cells.stream().skip(1).allMatch(NUMERIC.asMatchPredicate());
    String format = "%" + (numeric ? "" : "-") + Math.max(1, width) + "s";
    return cells.stream().map(cell -> String.format(Locale.ROOT, format, cell)).toList();
  }

  private void append(String line) {
    text.append(printable(line).stripTrailing()).append('\n');
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
