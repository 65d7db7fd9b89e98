package dev.fmdp.learning.log.internal;

import dev.fmdp.internal.text.Names;
import dev.fmdp.internal.text.Words;
import dev.fmdp.model.InvalidInputException;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The time between inspections, as the user gave it; {@code unitDays} is 0 for a plain number. */
public record Interval(double amount, double unitDays) {
  public static final double YEAR = 365.25;
  public static final double MONTH = YEAR / 12;

  private static final Pattern FORM =
      Pattern.compile("([\\d.]+) ?(y(?:ears?)?|m(?:onths?)?|w(?:eeks?)?|d(?:ays?)?|)");
  private static final Map<Character, Double> UNITS =
      Map.of('y', YEAR, 'm', MONTH, 'w', 7.0, 'd', 1.0);

  public static Interval parse(String text) {
    Matcher form = FORM.matcher(Words.fold(text));
    if (!form.matches() || !(Words.number(form.group(1)) > 0)) {
      throw new InvalidInputException(
          "the interval " + Names.quote(text) + " is not like 1y, 6m, 2w, 30d or a number above 0");
    }
    return new Interval(
        Words.number(form.group(1)), UNITS.getOrDefault((form.group(2) + " ").charAt(0), 0.0));
  }

  public double inDays() {
    return amount * (unitDays == 0 ? YEAR : unitDays);
  }

  public double inYears() {
    return inDays() / YEAR;
  }
}
