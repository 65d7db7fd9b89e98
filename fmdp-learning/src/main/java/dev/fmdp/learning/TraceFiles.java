package dev.fmdp.learning;

import dev.fmdp.internal.files.AtomicFiles;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;

/** Writes the trace of an {@link OnlineRun} as a CSV table. */
public final class TraceFiles {
  private static final int FORMAT = 1;
  private static final String HEADER =
      "format,epoch,cumulativeCost,meanCost,meanGroups,minRadius,meanRadius,maxRadius,wearError,outcomeError";

  private TraceFiles() {}

  /** Writes a row for each point, whole or not at all. */
  public static void write(List<TracePoint> trace, Path file) {
    AtomicFiles.writeString(
        file,
        trace.stream().map(TraceFiles::row).collect(Collectors.joining("\n", HEADER + "\n", "\n")));
  }

  private static String row(TracePoint point) {
    return CSVFormat.DEFAULT.format(
        FORMAT,
        point.epoch(),
        point.cumulativeCost(),
        point.meanCost(),
        point.meanGroups(),
        Collections.min(point.radii()),
        point.meanRadius(),
        Collections.max(point.radii()),
        point.wearError(),
        point.outcomeError());
  }
}
