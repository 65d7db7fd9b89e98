package dev.fmdp.cli.options;

import dev.fmdp.internal.text.Names;
import dev.fmdp.internal.text.Words;
import dev.fmdp.model.InvalidInputException;
import java.util.Arrays;
import java.util.List;

/** The value of {@code --budgets}. */
public final class BudgetList {
  private BudgetList() {}

  /** Reads amounts with commas between; {@code none} is no limit, and is read as infinity. */
  public static List<Double> parse(String text) {
    return Arrays.stream(text.split(",", -1)).map(BudgetList::amount).toList();
  }

  private static double amount(String word) {
    if (Words.fold(word).equals("none")) {
      return Double.POSITIVE_INFINITY;
    }
    double amount = Words.number(word);
    if (!(amount >= 0 && Double.isFinite(amount)) || word.strip().matches("0\\d+")) {
      throw new InvalidInputException(
          "--budgets: expected numbers of 0 or more with no separator for thousands, such as"
              + " 1000,2500, or none for no limit; found "
              + Names.quote(word));
    }
    return amount;
  }
}
