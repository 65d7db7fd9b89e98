package dev.fmdp.benchmarks.jmh;

import dev.fmdp.benchmarks.Measurement;
import dev.fmdp.benchmarks.Run;
import dev.fmdp.benchmarks.RunContext;
import dev.fmdp.benchmarks.internal.Scenarios;
import dev.fmdp.benchmarks.jmh.TimingGrid.Series;
import dev.fmdp.model.Scenario;
import dev.fmdp.solvers.Settings;
import java.util.List;

/**
 * How far the exact solver reaches in 4 GiB, and what it gains on {@code flat} and from threads.
 */
@SuppressWarnings("deprecation") // The benchmark is deprecated only for callers outside fmdp.
public final class ExactTime extends JmhExperiment {
  /** The factor that says what to compare with: another solver's id, one thread, or nothing. */
  private static final String AGAINST = "against";

  private static final String ONE_THREAD = "one-thread";

  /** The largest size whose solves are short enough to repeat. */
  private static final int REPEATED_UP_TO = 13;

  /** Creates the experiment. */
  public ExactTime() {
    super(
        "exact-time",
        "Time of exact on two threads in a 4 GiB heap, and its speed-up over flat or over one"
            + " thread, from JMH",
        Scenarios.SETTING,
        TimingGrid.COMPONENTS);
  }

  @Override
  public boolean runsByDefault() {
    return false;
  }

  @Override
  public List<Run> runs(Settings settings, boolean quick) {
    if (Scenarios.chosen(settings).isPresent() || !settings.get(TimingGrid.COMPONENTS).isBlank()) {
      Series usual = new Series(Scenario.SMALL_RING.id(), quick ? List.of(4, 6) : List.of(4, 6, 8));
      return TimingGrid.grid(settings, List.of("exact"), List.of(usual)).stream()
          .map(run -> run.with(AGAINST, ONE_THREAD))
          .toList();
    }
    return List.of(
        run(Scenario.SMALL_RING, quick ? 6 : 8, "flat"),
        run(Scenario.SMALL_RING, 10, ""),
        run(Scenario.SMALL_RING, quick ? 14 : 20, ""),
        run(Scenario.LINGERING_RING, quick ? 10 : 13, ONE_THREAD),
        run(Scenario.LINGERING_RING, quick ? 11 : 14, ""));
  }

  private static Run run(Scenario scenario, int components, String against) {
    return Run.of("exact")
        .with("scenario", scenario.id())
        .with(AGAINST, against)
        .with("components", components);
  }

  @Override
  public List<Measurement> measure(Run run, RunContext context) {
    Measurement own = time(run.method(), 2, run, context);
    if (run.text(AGAINST).isEmpty()) {
      return List.of(own);
    }
    Measurement other =
        run.text(AGAINST).equals(ONE_THREAD)
            ? time(run.method(), 1, run, context)
            : time(run.text(AGAINST), 2, run, context);
    return List.of(
        own,
        Measurement.of("other-time", other.value(), "s")
            .withHalfWidth(other.halfWidth().orElse(Double.NaN)),
        Ratios.of("speed-up", other, own, 1, "times"));
  }

  private static Measurement time(String solver, int threads, Run run, RunContext context) {
    int size = run.integer("components");
    IterationSchedule schedule =
        context.quick()
            ? IterationSchedule.QUICK
            : size > REPEATED_UP_TO ? IterationSchedule.SLOW : IterationSchedule.CAREFUL;
    return new JmhRun(SolveBenchmark.class, "solve", schedule)
        .withHeap("4g")
        .with("solver", solver)
        .with("scenario", run.text("scenario"))
        .with("components", size)
        .with("threads", threads)
        .time(context.monitor());
  }
}
