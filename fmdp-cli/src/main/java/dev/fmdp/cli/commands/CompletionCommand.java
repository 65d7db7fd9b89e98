package dev.fmdp.cli.commands;

import dev.fmdp.cli.output.Json;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code fmdp completion}. */
@Command(
    name = CompletionCommand.NAME,
    header = "Print a completion script for bash or zsh.",
    footer = {"%nExample:", "  source <(fmdp completion)"})
public final class CompletionCommand extends Subcommand {
  public static final String NAME = "completion";

  @Spec @Nullable CommandSpec spec;

  @Override
  void run() {
    String script = AutoComplete.bash("fmdp", Objects.requireNonNull(spec).root().commandLine());
    terminal().print(json ? new Json().put("script", script).indented() : script);
  }
}
