package dev.fmdp.cli;

import dev.fmdp.cli.commands.BenchCommand;
import dev.fmdp.cli.commands.BudgetsCommand;
import dev.fmdp.cli.commands.CompareCommand;
import dev.fmdp.cli.commands.CompletionCommand;
import dev.fmdp.cli.commands.EvaluateCommand;
import dev.fmdp.cli.commands.ExampleCommand;
import dev.fmdp.cli.commands.FitCommand;
import dev.fmdp.cli.commands.InitCommand;
import dev.fmdp.cli.commands.LearnCommand;
import dev.fmdp.cli.commands.ListCommand;
import dev.fmdp.cli.commands.PlanCommand;
import dev.fmdp.cli.commands.RecommendCommand;
import dev.fmdp.cli.commands.ReportCommand;
import dev.fmdp.cli.commands.SolveCommand;
import dev.fmdp.cli.commands.Subcommand;
import dev.fmdp.cli.options.OutputGuard;
import dev.fmdp.cli.options.PluginPath;
import dev.fmdp.cli.output.Failures;
import dev.fmdp.cli.output.Terminal;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Version;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** The {@code fmdp} command. */
@Command(
    name = "fmdp",
    description =
        "Plans maintenance for components that stand alone, in lines or in a network, where crews"
            + " and money are limited.",
    versionProvider = Main.Release.class,
    synopsisSubcommandLabel = "COMMAND",
    footer = {
      "%nStart with:",
      "  fmdp plan examples/road-template.yaml --log examples/road-simulated.csv",
      "%n'fmdp COMMAND --help' explains a command. Exit codes: 0 done, 2 bad input or",
      "usage, 130 stopped by Ctrl-C, 1 anything else."
    })
public final class Main {
  static final List<Class<? extends Subcommand>> COMMANDS =
      List.of(
          PlanCommand.class,
          BudgetsCommand.class,
          InitCommand.class,
          FitCommand.class,
          SolveCommand.class,
          RecommendCommand.class,
          EvaluateCommand.class,
          ExampleCommand.class,
          LearnCommand.class,
          CompareCommand.class,
          BenchCommand.class,
          ReportCommand.class,
          ListCommand.class,
          CompletionCommand.class);

  private final Terminal terminal;
  private final Set<Path> plugins = new LinkedHashSet<>();

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      order = 1001,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      order = 1002,
      description = "Show the version.")
  boolean version;

  private Main(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Runs one command and exits with its code. */
  public static void main(String[] args) {
    // Libraries format with the defaults, and output must be the same on every machine.
    Locale.setDefault(Locale.ROOT);
    System.setProperty("java.awt.headless", "true");
    // Spares the parser from loading types that no option has.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    // The launcher says whether standard error is a terminal, which Java cannot tell.
    Terminal terminal =
        new Terminal(
            System.in,
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err),
            Boolean.getBoolean("fmdp.terminal"));
    // What a library or a plugin prints must not spoil the results.
    System.setOut(System.err);
    System.exit(run(terminal, args));
  }

  static int run(Terminal terminal, String... args) {
    try (terminal) {
      new Main(terminal).execute(args);
      return terminal.isStopping() ? Terminal.INTERRUPTED : 0;
    } catch (IOException | RuntimeException | Error failure) {
      return Failures.report(failure, terminal);
    }
  }

  @Option(
      names = "--plugins",
      paramLabel = "JAR_OR_DIR",
      scope = ScopeType.INHERIT,
      order = 1000,
      description =
          "Add the solvers, learners, problems and experiments in a jar or a folder. Repeatable.")
  void addPlugins(List<Path> more) {
    plugins.addAll(more);
  }

  private void execute(String... args) throws IOException {
    CommandLine parser = parser(List.of(args));
    ParseResult parsed = parser.parseArgs(args);
    ParseResult chosen = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
    if (parsed.isVersionHelpRequested()) {
      terminal.print(parser.getCommandSpec().version()[0] + "\n");
    } else if (parsed.isUsageHelpRequested() || chosen.isUsageHelpRequested()) {
      terminal.print(usage(chosen));
    } else if (chosen.commandSpec().userObject() instanceof Subcommand command) {
      OutputGuard.check(chosen);
      PluginPath.runWith(plugins, () -> command.runAt(terminal));
    } else {
      throw new InvalidInputException("name a command\n\n" + usage(parsed).stripTrailing());
    }
  }

  /**
   * Reading every command's options would be most of the time that it takes to start. So a command
   * that the arguments do not name gets only its line in the help, unless all are to be completed.
   */
  private CommandLine parser(List<String> args) {
    CommandLine parser = new CommandLine(this);
    for (Class<? extends Subcommand> type : COMMANDS) {
      Command command = type.getAnnotation(Command.class);
      if (args.contains(command.name()) || args.contains(CompletionCommand.NAME)) {
        parser.addSubcommand(type);
      } else {
        CommandSpec outline = CommandSpec.create();
        outline.usageMessage().header(command.header());
        parser.addSubcommand(command.name(), outline);
      }
    }
    return parser.setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
  }

  private static String usage(ParseResult command) {
    command.commandSpec().usageMessage().sortOptions(false).abbreviateSynopsis(true);
    return command.commandSpec().commandLine().getUsageMessage(CommandLine.Help.Ansi.OFF);
  }

  static final class Release implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"fmdp " + Version.current()};
    }
  }
}
