package dev.fmdp.benchmarks.jmh;

import dev.fmdp.benchmarks.Measurement;
import dev.fmdp.benchmarks.Run;
import dev.fmdp.benchmarks.RunContext;
import dev.fmdp.benchmarks.jmh.TimingGrid.Series;
import dev.fmdp.model.Scenario;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.Solvers;
import java.util.List;

/** Run time against size for every registered solver: the paper's Figure 1b, and on to 1,000. */
public final class SolveTime extends JmhExperiment {
  private static final Setting<String> SOLVER_SETTINGS =
      Setting.ofText(
          "solverSettings", "", "settings for each solver timed, as key=value;key=value");

  /**
   * A solve slower than this many seconds is timed once: repeats would cost more than they tell.
   */
  private static final double REPEATED_UP_TO = 0.8;

  private static final double QUICK_REPEATED_UP_TO = 0.25;

  private final Timeouts timeouts = new Timeouts();

  /** Creates the experiment. */
  public SolveTime() {
    super(
        "solve-time",
        "Time of a whole solve on all cores, from JMH; a slow solve is timed once, with no"
            + " interval",
        TimingGrid.SOLVERS,
        TimingGrid.SCENARIO,
        TimingGrid.COMPONENTS,
        TimingGrid.SOLVE_LIMIT,
        SOLVER_SETTINGS);
  }

  @Override
  public List<Run> runs(Settings settings, boolean quick) {
    return TimingGrid.grid(
        settings,
        TimingGrid.chosen("solver", settings.get(TimingGrid.SOLVERS), Solvers.all()),
        List.of(
            new Series(Scenario.SMALL_RING, quick ? List.of(4, 7) : List.of(4, 5, 6, 7, 8, 9, 10)),
            new Series(Scenario.VARIED_RING, quick ? List.of(30, 60) : List.of(30, 100, 1000))));
  }

  @Override
  public List<Measurement> measure(Run run, RunContext context) {
    double repeatable = context.quick() ? QUICK_REPEATED_UP_TO : REPEATED_UP_TO;
    boolean fast = finishesIn(repeatable, run, context);
    return List.of(
        timeouts.unlessSmallerTimedOut(
            run,
            context,
            () -> {
              if (!fast) {
                Measurement once = time(run, context, IterationSchedule.ONCE);
                // The trial may have been slow only because it was this JVM's first.
                if (Double.isNaN(once.value()) || once.value() > repeatable) {
                  return once;
                }
              }
              return time(run, context, IterationSchedule.of(context.quick()));
            }));
  }

  /**
   * Tries the solve in this JVM, to learn whether it is fast enough to repeat. A solver that
   * refuses the size throws here, which saves starting a JVM.
   */
  private static boolean finishesIn(double seconds, Run run, RunContext context) {
    try {
      new TimedSolve(
              run.method(),
              run.text("scenario"),
              run.integer("components"),
              context.workers().threads(),
              context.settings().get(SOLVER_SETTINGS))
          .solve(seconds, context.monitor());
      return true;
    } catch (TimedSolve.TooSlowException e) {
      return false;
    }
  }

  private static Measurement time(Run run, RunContext context, IterationSchedule schedule) {
    return new JmhRun(SolveBenchmark.class, "solve", schedule)
        .with("solver", run.method())
        .with("scenario", run.text("scenario"))
        .with("components", run.integer("components"))
        .with("threads", context.workers().threads())
        .with("settings", context.settings().get(SOLVER_SETTINGS))
        .with("timeLimit", TimingGrid.solveLimit(context.settings(), context.quick() ? 2 : 30))
        .time(context.monitor());
  }
}
