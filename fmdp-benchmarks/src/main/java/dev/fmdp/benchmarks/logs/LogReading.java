package dev.fmdp.benchmarks.logs;

import dev.fmdp.benchmarks.Experiment;
import dev.fmdp.benchmarks.Measurement;
import dev.fmdp.benchmarks.Run;
import dev.fmdp.benchmarks.RunContext;
import dev.fmdp.learning.fit.LogFit;
import dev.fmdp.model.Model;
import dev.fmdp.model.Scenario;
import dev.fmdp.solvers.Settings;
import java.util.List;
import java.util.stream.Stream;

/** Times the reading and fitting of simulated long logs of growing size. */
public final class LogReading implements Experiment {
  private static final int VISITS = 20;
  private static final String OWN_DATES = "fit-own-dates";

  /** Enough rows for the JIT to compile the reader before it is timed. */
  private static final int WARM_UP_ROWS = 100_000;

  /** Creates the experiment, as {@link java.util.ServiceLoader} does. */
  public LogReading() {}

  @Override
  public String id() {
    return "log-reading";
  }

  @Override
  public String description() {
    return "Time to read and fit a simulated long log of "
        + VISITS
        + " visits to each component, with dates, positions and actions, after a warm-up. The"
        + " visits are in yearly surveys, or on each component's own dates, up to three years"
        + " apart.";
  }

  @Override
  public boolean timed() {
    return true;
  }

  @Override
  public boolean runsByDefault() {
    return false;
  }

  @Override
  public List<Run> runs(Settings settings, boolean quick) {
    return (quick ? Stream.of(20_000, 2_000) : Stream.of(5_000_000, 500_000))
        .flatMap(
            rows -> Stream.of("fit", OWN_DATES).map(method -> Run.of(method).with("rows", rows)))
        .toList();
  }

  @Override
  public List<Measurement> measure(Run run, RunContext context) {
    int rows = run.integer("rows");
    time(run, Math.min(rows, WARM_UP_ROWS));
    return List.of(Measurement.of("time", time(run, rows), "s"));
  }

  /** A yearly survey takes a month, and a tenth of the visits are followed by work. */
  private static double time(Run run, int rows) {
    Model model = Scenario.byId("lingering-ring").model(rows / VISITS);
    SimulatedLogs logs =
        run.method().equals(OWN_DATES)
            ? new SimulatedLogs(model, VISITS, 3, 365, 0.1)
            : new SimulatedLogs(model, VISITS, 1, 30, 0.1);
    return logs.withFile(
        run.seed(),
        file -> {
          long start = System.nanoTime();
          LogFit.of(logs.read(file));
          return (System.nanoTime() - start) / 1e9;
        });
  }
}
