package dev.fmdp.cli.options;

import dev.fmdp.internal.text.Names;
import dev.fmdp.internal.text.Words;
import dev.fmdp.model.Budget;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.Template;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --budget}. */
public final class BudgetOption {
  @Option(
      names = "--budget",
      paramLabel = "B",
      description =
          "The most that each epoch may spend, in place of the file's budget: one figure, such as"
              + " 250000; one for each epoch with colons between, of which the last repeats, such"
              + " as 400:400:250; or 'none'.")
  @Nullable String text;

  /** Returns the model with the budget given, if any. */
  public Model applyTo(Model model) {
    return text == null
        ? model
        : model.toBuilder().terms(model.terms().withBudget(parse(text))).build();
  }

  /** Returns the template with the budget given, if any. */
  public Template applyTo(Template template) {
    return text == null ? template : template.withBudget(parse(text));
  }

  private static Budget parse(String text) {
    try {
      return Words.fold(text).equals("none")
          ? Budget.unlimited()
          : Budget.of(
              Arrays.stream(text.split(":", -1)).mapToDouble(BudgetOption::amount).toArray());
    } catch (InvalidInputException e) {
      throw new InvalidInputException("--budget: " + e.getMessage(), e);
    }
  }

  private static double amount(String word) {
    if (word.contains(",")) {
      throw new InvalidInputException(
          "the comma in "
              + Names.quote(word)
              + " could mean several things; write 1500 for 1,500, 2.5 for 2,5, and 400:250 for"
              + " one figure and then another");
    }
    double amount = Words.number(word);
    if (Double.isNaN(amount)) {
      throw new InvalidInputException(
          "expected a number such as 250000, found " + Names.quote(word));
    }
    return amount;
  }
}
