package dev.fmdp.cli.commands;

import dev.fmdp.benchmarks.Shard;
import dev.fmdp.benchmarks.SweepResult;
import dev.fmdp.benchmarks.plans.internal.WholePlans;
import dev.fmdp.cli.options.SweepOptions;
import dev.fmdp.cli.output.Json;
import dev.fmdp.cli.output.Text;
import dev.fmdp.cli.summaries.WholePlansSummary;
import dev.fmdp.reports.results.ResultFiles;
import dev.fmdp.reports.results.Results;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code fmdp bench}. */
@Command(
    name = "bench",
    header = "Run benchmarks and experiments into result tables.",
    description =
        "Writes a CSV table per experiment. Each run is saved as it finishes, so the same command"
            + " resumes a sweep that was killed. A setting goes to every chosen experiment that has"
            + " it.",
    footer = {
      "%nExamples:",
      "  fmdp bench accuracy --quick --out results",
      "  fmdp bench plans --set scenario=panel --out results",
      "  fmdp bench --shard 3/16 --out results"
    })
public final class BenchCommand extends Subcommand {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      order = 1,
      description = "The folder for the tables and the saved runs.")
  Path out = Path.of("");

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      order = 2,
      description = "Do only part I of N, from 1; 'fmdp report --results' merges the parts.")
  String shard = "1/1";

  @Mixin SweepOptions sweeps = new SweepOptions();

  @Override
  void run() {
    Map<String, SweepResult> results = sweeps.run(Shard.parse(shard), out, terminal());
    List<Json> tables = new ArrayList<>();
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Experiment", "Runs", "Measured", "Resumed", "Failed", "Table"));
    results.forEach(
        (id, result) -> {
          tables.add(
              new Json()
                  .put("id", id)
                  .put("table", result.table().toString())
                  .put("runs", result.runs())
                  .put("measured", result.measured())
                  .put("resumed", result.resumed())
                  .put("failures", result.failures()));
          rows.add(
              List.of(
                  id,
                  Text.count(result.runs()),
                  Text.count(result.measured()),
                  Text.count(result.resumed()),
                  Text.count(result.failures().size()),
                  result.table().toString()));
        });
    Text text = new Text();
    SweepResult plans = results.get(WholePlans.ID);
    if (plans != null && plans.measured() + plans.resumed() > 0) {
      Results table = ResultFiles.read(List.of(plans.table()), terminal()::warn).get(0);
      new WholePlansSummary(table.observations()).addTo(text);
    }
    print(new Json().put("experiments", tables), text.table(rows));
    SweepOptions.requireComplete(results);
  }
}
