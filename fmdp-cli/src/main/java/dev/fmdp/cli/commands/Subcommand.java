package dev.fmdp.cli.commands;

import dev.fmdp.cli.options.OutputGuard;
import dev.fmdp.cli.output.Json;
import dev.fmdp.cli.output.Terminal;
import dev.fmdp.cli.output.Text;
import dev.fmdp.model.InvalidInputException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * What every command shares. A command throws {@link InvalidInputException} for bad input and never
 * touches {@code System.out}; {@link OutputGuard} checks its files before it runs.
 */
public abstract class Subcommand {
  private @Nullable Terminal terminal;

  @Option(names = "--json", order = 999, description = "Print the result as JSON.")
  boolean json;

  /** Does the command's work. */
  abstract void run();

  public final void runAt(Terminal terminal) {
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
