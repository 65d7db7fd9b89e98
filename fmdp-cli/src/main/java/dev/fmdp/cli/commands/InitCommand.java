package dev.fmdp.cli.commands;

import dev.fmdp.cli.options.LogOptions;
import dev.fmdp.cli.output.Json;
import dev.fmdp.cli.output.Text;
import dev.fmdp.internal.files.AtomicFiles;
import dev.fmdp.learning.log.StartingTemplate;
import dev.fmdp.model.InvalidInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code fmdp init}. */
@Command(
    name = "init",
    header = "Draft a template for an inspection log.",
    description =
        "The draft says how the log is read, with the evidence for each choice and the"
            + " alternatives. What is in doubt is marked CHECK, and the costs are placeholders.",
    footer = {"%nExample:", "  fmdp init inspections.xlsx --out template.yaml"})
public final class InitCommand extends Subcommand {
  @Parameters(paramLabel = "LOG", arity = "1..*", description = "The log. Several files make one.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "TEMPLATE",
      description = "Write the draft to this new YAML file, in place of printing it.")
  @Nullable Path out;

  @Mixin LogOptions log = new LogOptions();

  @Override
  void run() {
    if (out != null && Files.exists(out)) {
      throw new InvalidInputException(
          "--out " + out + ": exists, and may hold your costs; delete it, or name another file");
    }
    List<String> checks = new ArrayList<>();
    String draft = StartingTemplate.commented(files, log.format(), checks::add);
    Json fields = new Json().put("template", draft).put("checks", checks);
    if (out == null) {
      terminal().print(json ? fields.indented() : draft);
      return;
    }
    AtomicFiles.writeString(out, draft);
    checks.forEach(terminal()::warn);
    print(
        fields,
        new Text()
            .line("Wrote " + out + ". Settle each line marked CHECK, and put in your costs. Then:")
            .line(
                "fmdp plan "
                    + out
                    + " --log "
                    + files.stream().map(Path::toString).collect(Collectors.joining(" "))));
  }
}
