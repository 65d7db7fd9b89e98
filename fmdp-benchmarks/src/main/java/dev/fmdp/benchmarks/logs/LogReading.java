package dev.fmdp.benchmarks.logs;

import dev.fmdp.benchmarks.Experiment;
import dev.fmdp.benchmarks.Measurement;
import dev.fmdp.benchmarks.Run;
import dev.fmdp.benchmarks.RunContext;
import dev.fmdp.learning.fit.LogFit;
import dev.fmdp.learning.log.LogReader;
import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import dev.fmdp.model.Scenario;
import dev.fmdp.model.Simulator;
import dev.fmdp.model.State;
import dev.fmdp.model.Template;
import dev.fmdp.solvers.Settings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Times the reading and fitting of simulated long logs of growing size. */
public final class LogReading implements Experiment {
  private static final int YEARS = 20;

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
        + YEARS
        + " yearly inspections, with dates, positions and actions, after a warm-up.";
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
        .map(rows -> Run.of("fit").with("rows", rows))
        .toList();
  }

  @Override
  public List<Measurement> measure(Run run, RunContext context) {
    int rows = run.integer("rows");
    try {
      Path file = Files.createTempFile("fmdp-simulated", ".csv");
      try {
        time(file, Math.min(rows, WARM_UP_ROWS), run.seed());
        return List.of(Measurement.of("time", time(file, rows, run.seed()), "s"));
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static double time(Path file, int rows, long seed) throws IOException {
    Model model = Scenario.byId("lingering-ring").model(rows / YEARS);
    write(file, model, seed);
    long start = System.nanoTime();
    LogFit.of(LogReader.of(Template.of(model)).read(file));
    return (System.nanoTime() - start) / 1e9;
  }

  /**
   * Simulates a log. Each survey takes a month, and each component takes its last option, the
   * heaviest work, with chance 1/10.
   */
  private static void write(Path file, Model model, long seed) throws IOException {
    Model unlimited = model.toBuilder().capacity(model.size()).build();
    Simulator simulator = Simulator.of(unlimited, model.bestState(), seed);
    SplittableRandom random = new SplittableRandom(seed).split();
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("component,position,date,state,action\n");
      for (int year = 0; year < YEARS; year++) {
        State state = simulator.state();
        int[] options = new int[model.size()];
        for (int k = 0; k < options.length; k++) {
          List<Option> allowed = model.options(k, state.get(k));
          options[k] = random.nextInt(10) == 0 ? allowed.size() - 1 : 0;
          LocalDate day = LocalDate.of(2001 + year, 5, 1 + 30 * k / options.length);
          out.write(
              "S"
                  + k
                  + ","
                  + 4.5 * k
                  + ","
                  + day
                  + ","
                  + model.states().get(state.get(k))
                  + ","
                  + allowed.get(options[k]).action()
                  + "\n");
        }
        simulator.step(Action.of(options));
      }
    }
  }
}
