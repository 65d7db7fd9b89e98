package dev.fmdp.benchmarks;

import dev.fmdp.benchmarks.internal.Scenarios;
import dev.fmdp.internal.files.TextFiles;
import dev.fmdp.internal.results.ResultFormat;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.TooLargeException;
import dev.fmdp.model.Version;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.UnsupportedModelException;
import dev.fmdp.solvers.Workers;
import dev.fmdp.solvers.problems.internal.StateFiles;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An experiment's runs under given settings, and the table rows that they make. */
final class Grid {
  private final Experiment experiment;
  private final Settings settings;
  private final boolean quick;
  private final List<Run> runs;
  private final Map<String, String> fileDigests = new HashMap<>();
  private final String fingerprint;
  private final String description;

  Grid(Experiment experiment, Settings settings, boolean quick) {
    this.experiment = experiment;
    this.settings = settings.resolve(experiment);
    this.quick = quick;
    this.runs = List.copyOf(experiment.runs(this.settings, quick));
    Set<Run> seen = new HashSet<>();
    for (Run run : runs) {
      if (!seen.add(run)) {
        throw new InvalidInputException(
            "the experiment '" + experiment.id() + "' lists the run " + run + " twice");
      }
    }
    runs.stream()
        .map(Grid::scenario)
        .distinct()
        .forEach(scenario -> fileDigests.put(scenario, fileDigest(scenario)));
    this.description = Scenarios.credited(experiment, this.settings);
    this.fingerprint = digest(runs.stream().map(this::withInputs).toList());
  }

  int size() {
    return runs.size();
  }

  Run run(int position) {
    return runs.get(position);
  }

  /** Names a run by all that its result depends on, so it is found again if the grid grows. */
  String key(int position) {
    return digest(withInputs(run(position)));
  }

  private String withInputs(Run run) {
    return run + fileDigests.getOrDefault(scenario(run), "");
  }

  private static String scenario(Run run) {
    return run.factors().getOrDefault("scenario", "");
  }

  /** A model file and its start state may be edited between sweeps, and old runs are then void. */
  private static String fileDigest(String scenario) {
    if (!new File(scenario).isFile()) {
      return "";
    }
    Path model = Path.of(scenario);
    return Stream.of(model, StateFiles.beside(model))
        .filter(Files::isRegularFile)
        .map(file -> hash(TextFiles.read(file)))
        .collect(Collectors.joining());
  }

  /** Does a run, and returns its rows: at least one. */
  List<Map<String, String>> measure(int position, Workers workers, Monitor monitor) {
    Run run = run(position);
    List<Measurement> measurements;
    try {
      measurements = experiment.measure(run, new RunContext(settings, quick, workers, monitor));
    } catch (TooLargeException | UnsupportedModelException e) {
      return List.of(row(run, nothing(String.valueOf(e.getMessage())), ResultFormat.REFUSED));
    }
    return (measurements.isEmpty() ? List.of(nothing("")) : measurements)
        .stream()
            .map(each -> row(run, each, Double.isFinite(each.value()) ? "ok" : "missing"))
            .toList();
  }

  /** Adds a row's place in this grid, by which a report joins shards and notices missing runs. */
  Map<String, String> placed(Map<String, String> row, int position) {
    Map<String, String> placed = new LinkedHashMap<>(row);
    placed.put(ResultFormat.RUN, Integer.toString(position + 1));
    placed.put(ResultFormat.RUNS, Integer.toString(size()));
    placed.put(ResultFormat.SWEEP, fingerprint);
    return placed;
  }

  private static Measurement nothing(String why) {
    return Measurement.of("", Double.NaN, "").withNote(why);
  }

  private Map<String, String> row(Run run, Measurement measurement, String status) {
    Map<String, String> row = new LinkedHashMap<>(run.factors());
    row.putAll(measurement.factors());
    row.put(ResultFormat.FORMAT, ResultFormat.CURRENT);
    row.put(ResultFormat.EXPERIMENT, experiment.id());
    row.put(ResultFormat.METHOD, run.method());
    row.put(ResultFormat.SEED, Long.toString(run.seed()));
    row.put(ResultFormat.MEASURE, measurement.measure());
    row.put(ResultFormat.VALUE, ResultTable.text(measurement.value()));
    row.put(ResultFormat.HALF_WIDTH, ResultTable.text(measurement.halfWidth().orElse(Double.NaN)));
    row.put(ResultFormat.UNIT, measurement.unit());
    row.put(ResultFormat.STATUS, status);
    row.put(ResultFormat.NOTE, measurement.note());
    row.put(ResultFormat.QUICK, Boolean.toString(quick));
    row.put(
        ResultFormat.SETTINGS,
        settings.asMap().entrySet().stream()
            .map(entry -> entry.getKey() + "=" + entry.getValue())
            .collect(Collectors.joining("; ")));
    row.put(ResultFormat.VERSION, Version.current());
    row.put(ResultFormat.MACHINE, Machine.DESCRIPTION);
    row.put(ResultFormat.DESCRIPTION, description);
    return row;
  }

  private String digest(Object subject) {
    return hash(
        List.of(ResultFormat.CURRENT, Version.current(), experiment.id(), settings, quick, subject)
            .toString());
  }

  private static String hash(String text) {
    try {
      byte[] hash =
          MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
      return HexFormat.of().formatHex(hash, 0, 8);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }
}
