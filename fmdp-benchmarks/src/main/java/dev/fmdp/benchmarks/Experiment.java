package dev.fmdp.benchmarks;

import dev.fmdp.model.TooLargeException;
import dev.fmdp.solvers.Plugin;
import dev.fmdp.solvers.Settings;
import java.util.List;

/**
 * A plugin that measures something over a grid of seeded, independent runs. {@link Sweep} runs the
 * grid and writes a table, which the report charts: each measure against the last numeric factor,
 * with a line per method and an interval over seeds.
 */
public interface Experiment extends Plugin {
  /**
   * Lists the runs, all different, and in the same order on every machine. They start in this
   * order, so a sweep ends soonest when the slowest come first.
   *
   * @param settings a value for each of {@link #settings()}
   * @param quick whether to list a small grid that takes seconds
   */
  List<Run> runs(Settings settings, boolean quick);

  /**
   * Does one run. Unless the experiment is {@link #timed()}, the result must depend on nothing but
   * the run and the context's settings and quickness.
   *
   * @throws TooLargeException if the method refuses the run's size, which the table then records,
   *     as it does an {@link dev.fmdp.solvers.UnsupportedModelException}
   */
  List<Measurement> measure(Run run, RunContext context);

  /** Returns whether it measures time, so that each run must have the machine to itself. */
  default boolean timed() {
    return false;
  }

  /** Returns whether it runs when no experiment is named. */
  default boolean runsByDefault() {
    return true;
  }
}
