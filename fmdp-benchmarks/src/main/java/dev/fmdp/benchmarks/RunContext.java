package dev.fmdp.benchmarks;

import dev.fmdp.model.Model;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Workers;
import dev.fmdp.solvers.problems.Instance;

/**
 * What a run may use beside its own factors.
 *
 * @param settings a value for each of the experiment's settings
 * @param quick whether the sweep is a quick one
 * @param workers the run's threads: one, or all of them if the experiment is timed
 * @param monitor says when to give up; the result of a cancelled run is thrown away
 */
public record RunContext(Settings settings, boolean quick, Workers workers, Monitor monitor) {
  /** Returns a request to solve {@code model} with the run's seed, threads and monitor. */
  public SolveRequest request(Model model, Run run) {
    return SolveRequest.of(model).withSeed(run.seed()).withWorkers(workers).withMonitor(monitor);
  }

  /** Returns the same for a problem's instance, from its start. */
  public SolveRequest requestFrom(Instance instance, Run run) {
    return request(instance.model(), run).withStart(instance.start());
  }
}
