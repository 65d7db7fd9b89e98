package dev.fmdp.cli.options;

import dev.fmdp.cli.output.Text;
import dev.fmdp.cli.summaries.PlanSummary;
import dev.fmdp.learning.log.InspectionLog;
import dev.fmdp.reports.PlanReport;
import dev.fmdp.reports.output.SheetFormat;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The files that {@code plan} can write. */
public final class PlanOutputs {
  /** The epochs that a file forecasts if the user does not say. */
  public static final int USUAL_EPOCHS = 10;

  @Option(
      names = "--csv",
      paramLabel = "FILE",
      description = "Write the work list for the crew: CSV, or .xlsx or .geojson by the ending.")
  @Nullable Path csv;

  @Option(
      names = "--programme",
      paramLabel = "FILE",
      description = "Write each component's work now and its forecast work, in those formats.")
  @Nullable Path programme;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Write a page with the decision, the forecast, a map and the work.")
  @Nullable Path html;

  @Option(
      names = "--out",
      paramLabel = "POLICY",
      description = "Save the policy, for 'recommend' and 'evaluate'.")
  @Nullable Path policy;

  /** Returns whether a file that was asked for shows a forecast. */
  public boolean needForecast() {
    return html != null || programme != null;
  }

  /** Refuses a file that this log, or the lack of one, cannot fill. Call it before the work. */
  public void check(Optional<InspectionLog> log) {
    boolean placed =
        log.filter(
                all -> IntStream.range(0, all.size()).anyMatch(k -> all.coordinates(k).isPresent()))
            .isPresent();
    Stream.of(csv, programme)
        .filter(Objects::nonNull)
        .forEach(file -> SheetFormat.check(file, placed));
  }

  /** Writes the files that were asked for, and says so in {@code text}. */
  public void write(PlanSummary plan, Supplier<PlanReport> report, Text text) {
    if (csv != null || needForecast()) {
      writeReport(report.get(), text.heading("Files"));
    } else if (policy != null) {
      text.heading("Files");
    }
    if (policy != null) {
      plan.savePolicy(policy);
      text.line("Policy: " + policy);
    }
  }

  private void writeReport(PlanReport report, Text text) {
    if (csv != null) {
      report.writeWorkList(csv);
      text.line("Work list: " + csv);
    }
    if (programme != null) {
      report.writeProgramme(programme);
      text.line("Programme: " + programme);
    }
    if (html != null) {
      report.writeHtml(html);
      text.line("Page: " + html);
    }
  }
}
