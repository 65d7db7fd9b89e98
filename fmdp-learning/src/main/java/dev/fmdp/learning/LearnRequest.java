package dev.fmdp.learning;

import dev.fmdp.learning.fit.LogFit;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Workers;

/** A system to learn, and how. Immutable: each {@code with} method returns a changed copy. */
public final class LearnRequest {
  private final Blueprint blueprint;
  private final History history;
  private final Settings settings;
  private final long seed;
  private final Workers workers;
  private final Monitor monitor;

  private LearnRequest(
      Blueprint blueprint,
      History history,
      Settings settings,
      long seed,
      Workers workers,
      Monitor monitor) {
    this.blueprint = blueprint;
    this.history = history;
    this.settings = settings;
    this.seed = seed;
    this.workers = workers;
    this.monitor = monitor;
  }

  /** Returns a request with no history, with default settings and seed, on all cores. */
  public static LearnRequest of(Blueprint blueprint) {
    return new LearnRequest(
        blueprint,
        History.none(),
        Settings.defaults(),
        SolveRequest.DEFAULT_SEED,
        Workers.allCores(),
        Monitor.none());
  }

  /**
   * Returns a request that starts from a log's usable transitions, believing the outcomes in its
   * template. The fitted tables and radii are not passed on.
   */
  public static LearnRequest of(LogFit fit) {
    return of(Blueprint.of(fit.model()).believing(fit.log().template())).withHistory(fit::replay);
  }

  /** Sets what the system did before. */
  public LearnRequest withHistory(History history) {
    return new LearnRequest(blueprint, history, settings, seed, workers, monitor);
  }

  /** Replaces the settings. */
  public LearnRequest withSettings(Settings settings) {
    return new LearnRequest(blueprint, history, settings, seed, workers, monitor);
  }

  /** Gives one setting. */
  public LearnRequest with(String key, Object value) {
    return withSettings(settings.with(key, value));
  }

  /** Sets the seed. */
  public LearnRequest withSeed(long seed) {
    return new LearnRequest(blueprint, history, settings, seed, workers, monitor);
  }

  /** Sets the threads to use. */
  public LearnRequest withWorkers(Workers workers) {
    return new LearnRequest(blueprint, history, settings, seed, workers, monitor);
  }

  /** Sets what receives the progress of planning, and may cancel it. */
  public LearnRequest withMonitor(Monitor monitor) {
    return new LearnRequest(blueprint, history, settings, seed, workers, monitor);
  }

  /** Returns what is known of the system. */
  public Blueprint blueprint() {
    return blueprint;
  }

  /** Returns what the system did before. */
  public History history() {
    return history;
  }

  /** Returns the settings given. */
  public Settings settings() {
    return settings;
  }

  /** Returns the seed of every random choice. */
  public long seed() {
    return seed;
  }

  /** Returns the threads to use. */
  public Workers workers() {
    return workers;
  }

  /** Returns what receives the progress of planning, and may cancel it. */
  public Monitor monitor() {
    return monitor;
  }
}
