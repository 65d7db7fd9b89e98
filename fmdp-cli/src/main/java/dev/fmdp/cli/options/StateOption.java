package dev.fmdp.cli.options;

import dev.fmdp.hidden.Beliefs;
import dev.fmdp.hidden.HiddenModel;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.problems.internal.StateFiles;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --state}. */
public final class StateOption {
  @Option(
      names = "--state",
      paramLabel = "S",
      description =
          "The condition of each component, as state names or numbers (1 is the worst) with commas"
              + " between; @FILE reads them from a file.")
  public @Nullable String text;

  /** Returns the file that an argument of the form {@code @FILE} names. */
  static Optional<Path> fileNamedBy(String argument) {
    return argument.startsWith("@")
        ? Optional.of(Path.of(argument.substring(1)))
        : Optional.empty();
  }

  /** Returns the state given, if any. */
  public Optional<State> in(Model model) {
    if (text == null) {
      return Optional.empty();
    }
    Optional<Path> file = fileNamedBy(text);
    return Optional.of(
        file.isPresent() ? StateFiles.read(file.get(), model) : parse(model, text, "--state"));
  }

  /** Returns a hidden model from its own beliefs, or from certainty of the state given. */
  public HiddenModel hidden(Model model) {
    HiddenModel hidden = HiddenModel.of(model);
    return in(model).map(state -> hidden.withStart(Beliefs.certain(model, state))).orElse(hidden);
  }

  /** Reads a state, and names {@code place} if it is wrong. */
  public static State parse(Model model, String entries, String place) {
    try {
      return model.parseState(entries);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(place + ": " + e.getMessage(), e);
    }
  }
}
