package dev.fmdp.cli.commands;

import dev.fmdp.benchmarks.Shard;
import dev.fmdp.benchmarks.SweepResult;
import dev.fmdp.cli.options.SweepOptions;
import dev.fmdp.cli.output.Json;
import dev.fmdp.cli.output.Text;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.reports.Claim;
import dev.fmdp.reports.Finding;
import dev.fmdp.reports.StudyReport;
import dev.fmdp.reports.chart.ChartFont;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code fmdp report}. */
@Command(
    name = "report",
    header = "Chart result tables, and test the paper's claims on them.",
    description =
        "Writes a self-contained index.html, and each chart as SVG, PNG and CSV. With no --results"
            + " it first runs the experiments into the folder 'results' inside --out, which is slow"
            + " without --quick.",
    footer = {
      "%nExamples:",
      "  fmdp report --quick --out report",
      "  fmdp report --results results --out report"
    })
public final class ReportCommand extends Subcommand {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      order = 1,
      description = "The folder for the page and its charts.")
  Path out = Path.of("");

  @Option(
      names = "--results",
      paramLabel = "DIR",
      order = 2,
      description = "Chart these saved tables or shards, and run nothing. Repeatable.")
  List<Path> results = new ArrayList<>();

  @Mixin SweepOptions sweeps = new SweepOptions();

  @Override
  void run() {
    if (!results.isEmpty() && sweeps.asksForRuns()) {
      throw new InvalidInputException(
          "--results charts saved tables and runs nothing, so it takes no experiment name, --set or"
              + " --fresh");
    }
    ChartFont.ignoreSystemFonts();
    Map<String, SweepResult> swept =
        results.isEmpty() ? sweeps.run(Shard.WHOLE, out.resolve("results"), terminal()) : Map.of();
    StudyReport report =
        StudyReport.read(
            results.isEmpty() ? swept.values().stream().map(SweepResult::table).toList() : results);
    report.warnings().forEach(terminal()::warn);
    Path page = report.write(out);
    print(
        new Json()
            .put("page", page.toString())
            .put("experiments", report.experiments())
            .put("claims", report.claims().stream().map(ReportCommand::json).toList())
            .put("warnings", report.warnings()),
        text(report.claims(), page));
    SweepOptions.requireComplete(swept);
  }

  private static Json json(Claim claim) {
    return new Json()
        .put("source", claim.source())
        .put("statement", claim.statement())
        .put("test", claim.test())
        .put("printed", json(claim.printed()))
        .put("ours", json(claim.ours()));
  }

  private static Json json(Finding finding) {
    return new Json()
        .put("method", finding.method())
        .put("verdict", finding.verdict().words())
        .put("evidence", finding.evidence());
  }

  private static Text text(List<Claim> claims, Path page) {
    Text text = new Text();
    for (Claim claim : claims) {
      List<Finding> measured =
          Stream.of(claim.printed(), claim.ours())
              .filter(finding -> !finding.evidence().isEmpty())
              .toList();
      if (!measured.isEmpty()) {
        text.heading(claim.source() + ": " + claim.statement());
        measured.forEach(
            finding ->
                text.item(
                    finding.method() + ": ",
                    finding.verdict().words() + "; " + finding.evidence()));
      }
    }
    return text.heading("Wrote " + page);
  }
}
