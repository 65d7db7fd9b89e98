package dev.fmdp.cli;

import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.model.internal.TextFiles;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --state}. */
final class StateOption {
  @Option(
      names = "--state",
      paramLabel = "S",
      description =
          "The condition of each component, as state names or numbers (1 is the worst) with commas"
              + " between; @FILE reads them from a file.")
  @Nullable String text;

  /** Returns the file that an argument of the form {@code @FILE} names. */
  static Optional<Path> fileNamedBy(String argument) {
    return argument.startsWith("@")
        ? Optional.of(Path.of(argument.substring(1)))
        : Optional.empty();
  }

  /** Returns the state given, if any. */
  Optional<State> in(Model model) {
    return Optional.ofNullable(text).map(given -> parse(model, given));
  }

  private static State parse(Model model, String given) {
    Optional<Path> file = fileNamedBy(given);
    String entries =
        file.map(path -> TextFiles.read(path).strip().replaceAll(",? *\\R", ",")).orElse(given);
    try {
      return model.parseState(entries);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          file.map(Path::toString).orElse("--state") + ": " + e.getMessage(), e);
    }
  }
}
