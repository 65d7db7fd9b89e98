package dev.fmdp.solvers;

import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A model to solve, and how. Immutable: each {@code with} method returns a changed copy. */
public final class SolveRequest {
  /** The seed that holds when none is given. */
  public static final long DEFAULT_SEED = 1;

  private final Model model;
  private final State start;
  private final Settings settings;
  private final long seed;
  private final Workers workers;
  private final Monitor monitor;
  private final @Nullable Policy warmStart;

  private SolveRequest(
      Model model,
      State start,
      Settings settings,
      long seed,
      Workers workers,
      Monitor monitor,
      @Nullable Policy warmStart) {
    this.model = model;
    this.start = start;
    this.settings = settings;
    this.seed = seed;
    this.workers = workers;
    this.monitor = monitor;
    this.warmStart = warmStart;
  }

  /** Returns a request from the best state, with default settings and seed, on all cores. */
  public static SolveRequest of(Model model) {
    if (model.hasHiddenStates()) {
      throw UnsupportedModelException.ofHiddenStates("this job");
    }
    return new SolveRequest(
        model,
        model.bestState(),
        Settings.defaults(),
        DEFAULT_SEED,
        Workers.allCores(),
        Monitor.none(),
        null);
  }

  /** Sets the state that the system is in: bounds hold for it, and fits favour what follows it. */
  public SolveRequest withStart(State start) {
    model.check(start);
    return new SolveRequest(model, start, settings, seed, workers, monitor, warmStart);
  }

  /** Replaces the settings. */
  public SolveRequest withSettings(Settings settings) {
    return new SolveRequest(model, start, settings, seed, workers, monitor, warmStart);
  }

  /** Gives one setting. */
  public SolveRequest with(String key, Object value) {
    return withSettings(settings.with(key, value));
  }

  /** Sets the seed. */
  public SolveRequest withSeed(long seed) {
    return new SolveRequest(model, start, settings, seed, workers, monitor, warmStart);
  }

  /** Sets the threads to use. */
  public SolveRequest withWorkers(Workers workers) {
    return new SolveRequest(model, start, settings, seed, workers, monitor, warmStart);
  }

  /** Sets what receives progress and may cancel. */
  public SolveRequest withMonitor(Monitor monitor) {
    return new SolveRequest(model, start, settings, seed, workers, monitor, warmStart);
  }

  /** Offers a policy for a similar model to start from. A solver may ignore it. */
  public SolveRequest withWarmStart(Policy warmStart) {
    return new SolveRequest(model, start, settings, seed, workers, monitor, warmStart);
  }

  /** Returns the model. */
  public Model model() {
    return model;
  }

  /** Returns the state that the system is in. */
  public State start() {
    return start;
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

  /** Returns what receives progress and may cancel. */
  public Monitor monitor() {
    return monitor;
  }

  /** Returns the policy to start from, if one was offered. */
  public Optional<Policy> warmStart() {
    return Optional.ofNullable(warmStart);
  }
}
