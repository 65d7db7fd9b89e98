package dev.fmdp.cli.commands;

import dev.fmdp.benchmarks.Shard;
import dev.fmdp.benchmarks.Sweep;
import dev.fmdp.benchmarks.SweepResult;
import dev.fmdp.benchmarks.race.internal.Race;
import dev.fmdp.cli.options.SeedOption;
import dev.fmdp.cli.options.SettingsOption;
import dev.fmdp.cli.options.SweepOptions;
import dev.fmdp.cli.options.ThreadsOption;
import dev.fmdp.cli.output.Json;
import dev.fmdp.cli.output.Text;
import dev.fmdp.cli.summaries.RaceSummary;
import dev.fmdp.internal.files.TemporaryFolder;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.reports.StudyReport;
import dev.fmdp.reports.chart.ChartFont;
import dev.fmdp.reports.league.internal.League;
import dev.fmdp.reports.results.ResultFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code fmdp compare}. */
@Command(
    name = "compare",
    header = "Race solvers on models, scenarios or suites.",
    description =
        "Gives each solver the same time, 30 s unless --set timeLimit=SECONDS says otherwise, and"
            + " then finds its policy's true cost. Any other --set goes to every solver that has"
            + " it. A solver that refuses, overruns or throws gets a row that says so.%n",
    footer = {
      "%nExamples:",
      "  fmdp compare lingering-ring:8 my-model.json --set timeLimit=5",
      "  fmdp compare realistic --solvers auto,fvi,fvi:width=1 --out race"
    })
public final class CompareCommand extends Subcommand {
  @Parameters(
      paramLabel = "MODEL",
      arity = "1..*",
      description = "A model file, a scenario such as road:200, or a suite; see 'fmdp list'.")
  List<String> models = new ArrayList<>();

  @Option(
      names = "--solvers",
      paramLabel = "ID",
      split = ",",
      order = 1,
      description = "The solvers, each as ID or ID:KEY=VALUE (default: all, plugins too).")
  List<String> solvers = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      order = 2,
      description = "A folder for the table and the page. The same command resumes from it.")
  @Nullable Path out;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      order = 3,
      description = "Do only part I of N, from 1; 'fmdp report --results' merges the parts.")
  String shard = "1/1";

  @Option(names = "--fresh", order = 4, description = "Race again the runs that are already saved.")
  boolean fresh;

  @Option(
      names = "--runs",
      paramLabel = "N",
      order = 5,
      description = "Simulate each policy this often (default: by the model's size, or exact).")
  int runs;

  @Mixin SettingsOption settings = new SettingsOption();
  @Mixin SeedOption seed = new SeedOption();
  @Mixin ThreadsOption threads = new ThreadsOption();

  @Override
  void run() {
    Shard part = Shard.parse(shard);
    if (part.count() > 1 && out == null) {
      throw new InvalidInputException("--shard needs --out, a folder to keep its part in");
    }
    Race race = new Race(models, solvers, settings.get(), seed.get(), runs);
    if (out != null) {
      run(race, part, out);
    } else {
      try (TemporaryFolder folder = new TemporaryFolder()) {
        run(race, part, folder.path());
      }
    }
  }

  private void run(Race race, Shard part, Path folder) {
    SweepResult result =
        Sweep.of(race)
            .withResume(!fresh)
            .withShard(part)
            .withWorkers(threads.get())
            .withMonitor(terminal().monitor())
            .run(folder);
    result.failures().forEach(terminal()::warn);
    if (result.resumed() > 0) {
      terminal().note(Text.count(result.resumed(), "run") + " already saved; --fresh races again");
    }
    List<Path> table = List.of(result.table());
    boolean empty = result.measured() + result.resumed() == 0;
    RaceSummary summary =
        new RaceSummary(
            empty
                ? List.of()
                : League.of(ResultFiles.read(table, terminal()::warn).get(0).observations()));
    Json fields =
        summary.json().put("measured", result.measured()).put("resumed", result.resumed());
    Text text = summary.text();
    Path page = null;
    if (part.count() > 1) {
      text.heading("Wrote " + result.table())
          .line(
              "This is one shard. 'fmdp report --results "
                  + out
                  + " --out "
                  + out
                  + "' ranks them all.");
    } else if (out != null && !empty) {
      ChartFont.ignoreSystemFonts();
      page = StudyReport.read(table).write(folder);
      text.heading("Wrote " + page);
    }
    print(fields.put("table", out == null ? null : result.table()).put("page", page), text);
    SweepOptions.requireComplete(Map.of(race.id(), result));
  }
}
