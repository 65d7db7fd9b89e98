package dev.fmdp.benchmarks.jmh;

import dev.fmdp.benchmarks.Measurement;
import dev.fmdp.benchmarks.Run;
import dev.fmdp.benchmarks.RunContext;
import dev.fmdp.benchmarks.internal.AnySolver;
import dev.fmdp.benchmarks.internal.Scenarios;
import dev.fmdp.benchmarks.jmh.TimingGrid.Series;
import dev.fmdp.internal.results.ResultFormat;
import dev.fmdp.model.Scenario;
import dev.fmdp.solvers.Guarantee;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.problems.Problems;
import java.util.List;
import java.util.Optional;

/** Run time against size for every registered solver: the paper's Figure 1b, and on to 1,000. */
@SuppressWarnings("deprecation") // The benchmark is deprecated only for callers outside fmdp.
public final class SolveTime extends JmhExperiment {
  private static final Setting<String> SOLVER_SETTINGS =
      Setting.ofText(
          "solverSettings", "", "settings for each solver timed, as key=value;key=value");

  /**
   * A solve slower than this many seconds is timed once in each JVM: repeats would cost more than
   * they tell.
   */
  private static final double REPEATED_UP_TO = 0.8;

  private static final double QUICK_REPEATED_UP_TO = 0.25;

  /** The usual seconds after which a solve is too slow. */
  private static final double LIMIT = 30;

  private static final double QUICK_LIMIT = 2;

  private final Timeouts timeouts = new Timeouts();

  /** Creates the experiment. */
  public SolveTime() {
    super(
        "solve-time",
        "Time of a whole solve on all cores, from JMH; a slow solve is timed once in each JVM, with"
            + " no warm-up",
        TimingGrid.SOLVERS,
        Scenarios.SETTING,
        TimingGrid.COMPONENTS,
        TimingGrid.SOLVE_LIMIT,
        SOLVER_SETTINGS);
  }

  @Override
  public List<Run> runs(Settings settings, boolean quick) {
    return TimingGrid.grid(
        settings,
        TimingGrid.chosen(
            "solver",
            settings.get(TimingGrid.SOLVERS),
            AnySolver.all(
                Scenarios.chosen(settings)
                    .filter(name -> Problems.instance(name).model().hasHiddenStates())
                    .isPresent())),
        List.of(
            new Series(
                Scenario.SMALL_RING.id(), quick ? List.of(4, 7) : List.of(4, 5, 6, 7, 8, 9, 10)),
            new Series(
                Scenario.VARIED_RING.id(), quick ? List.of(30, 60) : List.of(30, 100, 1000))));
  }

  @Override
  public List<Measurement> measure(Run run, RunContext context) {
    TimedSolve trial =
        new TimedSolve(
            run.method(),
            run.text("scenario"),
            run.integer("components"),
            context.workers().threads(),
            context.settings().get(SOLVER_SETTINGS));
    Optional<Guarantee> guarantee = trial.guarantee();
    // A solver that proves a bound is the default on large systems, so even a quick run waits.
    boolean patient = !context.quick() || guarantee.equals(Optional.of(Guarantee.BOUNDED));
    double limit = TimingGrid.solveLimit(context.settings(), patient ? LIMIT : QUICK_LIMIT);
    double repeatable = context.quick() ? QUICK_REPEATED_UP_TO : REPEATED_UP_TO;
    boolean fast = finishesIn(repeatable, trial, context);
    Measurement time =
        timeouts.unlessSmallerTimedOut(
            run,
            context,
            () -> {
              if (!fast) {
                Measurement slow =
                    time(run, context, IterationSchedule.ofSlowCalls(context.quick()), limit);
                // The trial may have been slow only because it was this JVM's first.
                if (Double.isNaN(slow.value()) || slow.value() > repeatable) {
                  return slow;
                }
              }
              return time(run, context, IterationSchedule.of(context.quick()), limit);
            });
    return List.of(
        time.note().isEmpty() && guarantee.isPresent()
            ? time.withNote(ResultFormat.guaranteeNote(guarantee.get().name()))
            : time);
  }

  /**
   * Tries the solve in this JVM, to learn whether it is fast enough to repeat. A solver that
   * refuses the size throws here, which saves starting a JVM.
   */
  private static boolean finishesIn(double seconds, TimedSolve trial, RunContext context) {
    try {
      trial.solve(seconds, context.monitor());
      return true;
    } catch (TimedSolve.TooSlowException e) {
      return false;
    }
  }

  private static Measurement time(
      Run run, RunContext context, IterationSchedule schedule, double limit) {
    return new JmhRun(SolveBenchmark.class, "solve", schedule)
        .with("solver", run.method())
        .with("scenario", run.text("scenario"))
        .with("components", run.integer("components"))
        .with("threads", context.workers().threads())
        .with("settings", context.settings().get(SOLVER_SETTINGS))
        .with("timeLimit", limit)
        .time(context.monitor());
  }
}
