package dev.fmdp.benchmarks;

import dev.fmdp.model.InvalidInputException;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.Workers;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Runs an experiment's grid into a result table. Each run is saved as it finishes, so a sweep that
 * is killed and started again does only the rest. Immutable: each {@code with} method returns a
 * changed copy.
 */
public final class Sweep {
  private final Experiment experiment;
  private final Settings settings;
  private final boolean quick;
  private final boolean resume;
  private final Shard shard;
  private final Workers workers;
  private final Monitor monitor;

  private Sweep(
      Experiment experiment,
      Settings settings,
      boolean quick,
      boolean resume,
      Shard shard,
      Workers workers,
      Monitor monitor) {
    this.experiment = experiment;
    this.settings = settings;
    this.quick = quick;
    this.resume = resume;
    this.shard = shard;
    this.workers = workers;
    this.monitor = monitor;
  }

  /** Returns the whole, full-sized sweep with default settings, on all cores. */
  public static Sweep of(Experiment experiment) {
    return new Sweep(
        experiment,
        Settings.defaults(),
        false,
        true,
        Shard.WHOLE,
        Workers.allCores(),
        Monitor.none());
  }

  /** Sets the experiment's settings; refuses an unknown key or a bad value. */
  public Sweep withSettings(Settings settings) {
    return new Sweep(
        experiment, settings.resolve(experiment), quick, resume, shard, workers, monitor);
  }

  /** Chooses the small grid or the full one. */
  public Sweep withQuick(boolean quick) {
    return new Sweep(experiment, settings, quick, resume, shard, workers, monitor);
  }

  /** Chooses whether saved runs are used, as by default, or measured again. */
  public Sweep withResume(boolean resume) {
    return new Sweep(experiment, settings, quick, resume, shard, workers, monitor);
  }

  /** Keeps to one part of the grid. Shards may share a folder, even at the same time. */
  public Sweep withShard(Shard shard) {
    return new Sweep(experiment, settings, quick, resume, shard, workers, monitor);
  }

  /** Sets the threads to use. */
  public Sweep withWorkers(Workers workers) {
    return new Sweep(experiment, settings, quick, resume, shard, workers, monitor);
  }

  /** Sets what receives progress and may cancel. */
  public Sweep withMonitor(Monitor monitor) {
    return new Sweep(experiment, settings, quick, resume, shard, workers, monitor);
  }

  /**
   * Does the runs not yet saved under {@code folder}, and writes the table there. A run that fails
   * does not stop the others.
   */
  public SweepResult run(Path folder) {
    Grid grid = new Grid(experiment, settings, quick);
    SavedRuns saved = new SavedRuns(folder.resolve("runs").resolve(experiment.id()), grid);
    List<Integer> positions = IntStream.range(0, grid.size()).filter(shard::holds).boxed().toList();
    if (!resume) {
      positions.forEach(saved::forget);
    }
    List<Integer> pending =
        positions.stream().filter(position -> saved.rows(position).isEmpty()).toList();
    int resumed = positions.size() - pending.size();

    Map<Integer, String> failures = Collections.synchronizedMap(new TreeMap<>());
    AtomicInteger measured = new AtomicInteger();
    Workers acrossRuns = experiment.timed() ? Workers.of(1) : workers;
    acrossRuns.forEach(
        pending.size(),
        next -> {
          int position = pending.get(next);
          monitor.progress(experiment.id(), (resumed + measured.get()) / (double) positions.size());
          attempt(grid, position, failure -> failures.put(position, failure))
              .ifPresent(
                  rows -> {
                    saved.save(position, rows);
                    measured.incrementAndGet();
                  });
        });
    monitor.progress(experiment.id(), 1);

    Path table = folder.resolve(shard.tableName(experiment.id()));
    ResultTable.write(
        table, positions.stream().flatMap(position -> saved.rows(position).stream()).toList());
    return new SweepResult(
        table, positions.size(), measured.get(), resumed, List.copyOf(failures.values()));
  }

  /** Returns a run's rows, unless it failed or may have been cut short. */
  private Optional<List<Map<String, String>>> attempt(
      Grid grid, int position, Consumer<String> onFailure) {
    if (monitor.cancelled()) {
      return Optional.empty();
    }
    Monitor cancelOnly =
        new Monitor() {
          @Override
          public boolean cancelled() {
            return monitor.cancelled();
          }
        };
    try {
      List<Map<String, String>> rows =
          grid.measure(position, experiment.timed() ? workers : Workers.of(1), cancelOnly);
      return monitor.cancelled() ? Optional.empty() : Optional.of(rows);
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      if (!monitor.cancelled()) {
        onFailure.accept(
            grid.run(position) + ": " + (e instanceof InvalidInputException ? e.getMessage() : e));
      }
      return Optional.empty();
    }
  }
}
