package dev.fmdp.cli.options;

import dev.fmdp.benchmarks.Experiment;
import dev.fmdp.benchmarks.Experiments;
import dev.fmdp.benchmarks.Shard;
import dev.fmdp.benchmarks.Sweep;
import dev.fmdp.benchmarks.SweepResult;
import dev.fmdp.cli.output.Terminal;
import dev.fmdp.cli.output.Text;
import dev.fmdp.cli.output.UnfinishedException;
import dev.fmdp.internal.text.Names;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Which experiments {@code bench} and {@code report} run, and how. */
public final class SweepOptions {
  private static final int FAILURES_SHOWN = 5;

  @Parameters(
      paramLabel = "NAME",
      description =
          "The experiments to run (default: those of the report). 'fmdp list' shows them.")
  List<String> names = new ArrayList<>();

  @Option(names = "--quick", order = 10, description = "Use fewer sizes, seeds and epochs.")
  boolean quick;

  @Option(
      names = "--fresh",
      order = 11,
      description = "Measure again the runs that are already saved.")
  boolean fresh;

  @Mixin SettingsOption settings = new SettingsOption();
  @Mixin ThreadsOption threads = new ThreadsOption();

  /** Returns whether any option was given that matters only when experiments run. */
  public boolean asksForRuns() {
    return !names.isEmpty() || fresh || !settings.get().asMap().isEmpty();
  }

  /** Runs each experiment in turn, after checking all their settings; returns results by id. */
  public Map<String, SweepResult> run(Shard shard, Path folder, Terminal terminal) {
    List<Experiment> experiments =
        names.isEmpty()
            ? Experiments.all().stream().filter(Experiment::runsByDefault).toList()
            : names.stream().distinct().map(Experiments::byId).toList();
    requireKnownSettings(experiments);
    experiments.forEach(experiment -> experiment.runs(settingsOf(experiment), quick));

    Map<String, SweepResult> results = new LinkedHashMap<>();
    for (Experiment experiment : experiments) {
      long start = System.nanoTime();
      SweepResult result =
          Sweep.of(experiment)
              .withSettings(settingsOf(experiment))
              .withQuick(quick)
              .withResume(!fresh)
              .withShard(shard)
              .withWorkers(threads.get())
              .withMonitor(terminal.monitor())
              .run(folder);
      terminal.note(
          String.format(
              Locale.ROOT,
              "%s: %s measured in %.1f s%s",
              experiment.id(),
              Text.count(result.measured(), "run"),
              (System.nanoTime() - start) / 1e9,
              result.resumed() == 0 ? "" : ", and " + result.resumed() + " already saved"));
      result.failures().stream()
          .limit(FAILURES_SHOWN)
          .forEach(failure -> terminal.warn(experiment.id() + ": " + failure));
      results.put(experiment.id(), result);
    }
    return results;
  }

  /** Fails the command if any run failed. Call it once the other results are written. */
  public static void requireComplete(Map<String, SweepResult> results) {
    int failed = results.values().stream().mapToInt(result -> result.failures().size()).sum();
    if (failed > 0) {
      throw new UnfinishedException(
          Text.count(failed, "run")
              + " failed; the others are saved, and the same command tries only these again");
    }
  }

  private void requireKnownSettings(List<Experiment> experiments) {
    List<String> known = experiments.stream().flatMap(SweepOptions::keys).distinct().toList();
    for (String key : settings.get().asMap().keySet()) {
      if (!known.contains(key)) {
        throw Names.unknown("experiment setting", key, known);
      }
    }
  }

  private Settings settingsOf(Experiment experiment) {
    Map<String, String> own = new LinkedHashMap<>(settings.get().asMap());
    own.keySet().retainAll(keys(experiment).toList());
    return Settings.of(own).resolve(experiment);
  }

  private static Stream<String> keys(Experiment experiment) {
    return experiment.settings().stream().map(Setting::key);
  }
}
