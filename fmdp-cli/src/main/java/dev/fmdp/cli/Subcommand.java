package dev.fmdp.cli;

import dev.fmdp.model.InvalidInputException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * What every command shares. A command throws {@link InvalidInputException} for bad input and never
 * touches {@code System.out}; {@link OutputGuard} checks its files before it runs.
 */
abstract class Subcommand {
  private @Nullable Terminal terminal;

  @Option(names = "--json", order = 999, description = "Print the result as JSON.")
  boolean json;

  /** Does the command's work. */
  abstract void run();

  final void runAt(Terminal terminal) {
    this.terminal = terminal;
    run();
  }

  final Terminal terminal() {
    return Objects.requireNonNull(terminal);
  }

  /** Prints the result in the form that the user asked for. */
  final void print(Json fields, Text text) {
    terminal().print(json ? fields.indented() : text.toString());
  }
}
