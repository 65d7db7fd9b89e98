package dev.fmdp.reports.output;

import dev.fmdp.internal.text.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;

/** Numbers for people to read, the same in every locale. */
public final class Numbers {
  private Numbers() {}

  /** Returns three significant digits, or every whole digit up to a thousand million. */
  public static String brief(double value) {
    double size = Math.abs(value);
    if (!Double.isFinite(value)) {
      return "–";
    }
    if (size >= 1e9 || (size < 1e-4 && size > 0)) {
      return String.format(Locale.ROOT, "%.1e", value).replaceAll("e\\+?(-?)0?", "e$1");
    }
    if (size >= 100) {
      return String.format(Locale.ROOT, "%,.0f", value);
    }
    return threeDigits(value);
  }

  private static String threeDigits(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }

  /** Returns a value with its half-width, to the decimals that the half-width justifies. */
  public static String interval(double value, double halfWidth) {
    // A half-width this small is rounding error.
    if (!(halfWidth > 1e-9 * Math.abs(value))) {
      return amount(value);
    }
    int decimals = decimalsFor(halfWidth);
    return !Words.isPlain(halfWidth)
        ? brief(value) + " ± " + brief(halfWidth)
        : fixed(value, decimals) + " ± " + fixed(halfWidth, decimals);
  }

  /** Returns a cost to two decimals, or more where it is small, with no exponent. */
  public static String amount(double value) {
    if (!Words.isPlain(value)) {
      return brief(value);
    }
    return Math.abs(value) < 1 ? threeDigits(value) : fixed(value, 2).replaceAll("\\.00$", "");
  }

  /** Returns a lower bound as an amount, rounded down so that it stays true. */
  public static String lowerBound(double value) {
    BigDecimal exact = BigDecimal.valueOf(value);
    return amount(
        (value >= 1
                ? exact.setScale(2, RoundingMode.FLOOR)
                : exact.round(new MathContext(2, RoundingMode.FLOOR)))
            .doubleValue());
  }

  /** Returns a share of one as a percentage. */
  public static String percent(double share) {
    return brief(100 * share) + "%";
  }

  /** Returns a share of one as a percentage, no finer than a forecast can be trusted. */
  public static String share(double share) {
    return fixed(100 * share, share > 0 && share < 0.0995 ? 1 : 0) + "%";
  }

  /** Returns three digits with k, m or bn for thousands, millions or billions: 2.5m. */
  public static String compact(double value) {
    double size = Math.abs(value);
    if (size >= 1e9) {
      return brief(value / 1e9) + "bn";
    }
    if (size >= 1e6) {
      return brief(value / 1e6) + "m";
    }
    return size >= 1e4 ? brief(value / 1e3) + "k" : rounded(value);
  }

  /** Returns an estimated amount: three significant digits or every whole one, with no exponent. */
  public static String rounded(double value) {
    if (!Double.isFinite(value) || !Words.isPlain(value)) {
      return brief(value);
    }
    return Math.abs(value) < 100 ? threeDigits(value) : fixed(value, 0);
  }

  /** Returns a count with its noun, such as {@code 2 runs}. */
  public static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  /** Returns a number with this many decimals. */
  public static String fixed(double value, int decimals) {
    return String.format(Locale.ROOT, "%,." + decimals + "f", value);
  }

  /** Returns a position for SVG. */
  public static String coordinate(double value) {
    return BigDecimal.valueOf(Math.round(value * 100), 2).stripTrailingZeros().toPlainString();
  }

  /**
   * Returns a format for a column: four digits of its largest figure, and no decimals if all are
   * whole.
   */
  public static DoubleFunction<String> column(DoubleStream figures) {
    double[] all = figures.filter(Double::isFinite).toArray();
    double largest = Arrays.stream(all).map(Math::abs).max().orElse(0);
    if (!Words.isPlain(largest)) {
      return Numbers::brief;
    }
    int decimals =
        Arrays.stream(all).allMatch(figure -> figure == Math.rint(figure))
            ? 0
            : Math.max(
                0,
                Math.min(
                    largest < 1 ? Integer.MAX_VALUE : 2,
                    3 - (int) Math.floor(Math.log10(largest))));
    return figure ->
        Double.isFinite(figure)
            ? fixed(figure, decimals).replaceFirst("^-(?=[0.]+$)", "")
            : brief(figure);
  }

  /**
   * Returns a format for a column of estimates, with the decimals that its widest interval earns.
   */
  public static BiFunction<Double, Double, String> intervals(
      DoubleStream means, DoubleStream halfWidths) {
    double[] all = means.toArray();
    double widest = halfWidths.max().orElse(0);
    boolean exact = !(widest > 1e-9 * Arrays.stream(all).max().orElse(0)) || !Words.isPlain(widest);
    DoubleFunction<String> format =
        exact ? column(Arrays.stream(all)) : figure -> fixed(figure, decimalsFor(widest));
    return (mean, halfWidth) ->
        format.apply(mean)
            + (halfWidth > 1e-9 * Math.abs(mean)
                ? " ± "
                    + (format.apply(halfWidth).matches("[0.]+")
                        ? brief(halfWidth)
                        : format.apply(halfWidth))
                : "");
  }

  /** Formats a lower bound, rounded down, with the decimals of another figure in its column. */
  public static String lowerBound(double value, String beside) {
    if (!beside.matches("[\\d,.]+")) {
      return lowerBound(value);
    }
    int decimals = beside.contains(".") ? beside.length() - beside.indexOf('.') - 1 : 0;
    return fixed(
        BigDecimal.valueOf(value).setScale(decimals, RoundingMode.FLOOR).doubleValue(), decimals);
  }

  /** Formats a share for a column, always to a tenth of a percent. */
  public static String tenths(double share) {
    return fixed(100 * share, 1) + "%";
  }

  /** A half-width is shown to two significant digits. */
  private static int decimalsFor(double halfWidth) {
    return Math.max(0, 1 - (int) Math.floor(Math.log10(halfWidth)));
  }
}
