package dev.fmdp.reports;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Writes result tables of made-up numbers. */
final class Tables {
  private final String experiment;
  private final String factors;
  private final List<String> rows = new ArrayList<>();

  Tables(String experiment, String factors) {
    this.experiment = experiment;
    this.factors = factors;
  }

  /** Adds a run of one row; a value of NaN is a missing one. */
  Tables add(String method, Object levels, int seed, String measure, double value) {
    return add(method, levels, seed, measure, value, "");
  }

  /** Adds one with a half-width. */
  Tables add(
      String method, Object levels, int seed, String measure, double value, Object halfWidth) {
    rows.add(
        "1,"
            + experiment
            + ","
            + method
            + ","
            + levels
            + ","
            + seed
            + ","
            + measure
            + (Double.isNaN(value) ? ",,,,missing," : "," + value + "," + halfWidth + ",,ok,"));
    return this;
  }

  /** Gives the last row a note. */
  Tables note(String note) {
    rows.set(rows.size() - 1, rows.get(rows.size() - 1) + note);
    return this;
  }

  Path write(Path folder) throws IOException {
    return writeShard(folder, 0, 1);
  }

  Path writeShard(Path folder, int index, int count) throws IOException {
    List<String> lines = new ArrayList<>();
    lines.add(
        "format,experiment,method,"
            + factors
            + ",seed,measure,value,halfWidth,unit,status,note,run,runs,sweep,quick,settings,version,machine,description");
    for (int run = index; run < rows.size(); run += count) {
      lines.add(
          rows.get(run)
              + ","
              + (run + 1)
              + ","
              + rows.size()
              + ",s"
              + rows.size()
              + ",false,,1.0.0,test,made up");
    }
    return Files.write(
        Files.createDirectories(folder).resolve(experiment + "." + index + ".csv"), lines);
  }
}
