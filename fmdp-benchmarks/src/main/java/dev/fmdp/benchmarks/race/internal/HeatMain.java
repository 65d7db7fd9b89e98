package dev.fmdp.benchmarks.race.internal;

import static dev.fmdp.internal.results.RaceFormat.FAILED;
import static dev.fmdp.internal.results.RaceFormat.OK;
import static dev.fmdp.internal.results.RaceFormat.OVERRAN;
import static dev.fmdp.internal.results.RaceFormat.REFUSED;
import static dev.fmdp.internal.results.RaceFormat.STOPPED;

import dev.fmdp.benchmarks.internal.AnySolver;
import dev.fmdp.internal.text.Words;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.TooLargeException;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.UnsupportedModelException;
import dev.fmdp.solvers.Workers;
import dev.fmdp.solvers.internal.work.Monitors;
import dev.fmdp.solvers.problems.Instance;
import dev.fmdp.solvers.problems.Problems;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.CancellationException;

/** The JVM of one heat: it solves, costs the policy, and says before each step how long to wait. */
public final class HeatMain {
  /** A solver is in time within this share of the limit and these seconds, as checks are spaced. */
  private static final double LATE_SHARE = 0.1;

  private static final double LATE_SECONDS = 1;

  private final HeatFolder folder;
  private final Heat heat;

  private HeatMain(HeatFolder folder) {
    this.folder = folder;
    this.heat = folder.heat();
  }

  /** Runs the heat in the folder that is named. */
  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    endWithParent();
    HeatFolder folder = new HeatFolder(Path.of(args[0]));
    folder.report(new HeatFolder.Step(new HeatMain(folder).run(), 0));
    // A solver may have left threads running.
    Runtime.getRuntime().halt(0);
  }

  /** The parent holds standard input open for as long as it lives, however it is killed. */
  private static void endWithParent() {
    Thread watcher =
        new Thread(
            () -> {
              try {
                System.in.transferTo(OutputStream.nullOutputStream());
              } catch (IOException closed) {
                // That too means that the parent is gone.
              }
              Runtime.getRuntime().halt(1);
            });
    watcher.setDaemon(true);
    watcher.start();
  }

  private Standing run() {
    Instance instance = Problems.instance(heat.scenario());
    Entrant entrant = Entrant.parse(heat.entrant(), instance.model().hasHiddenStates());
    SolveRequest request =
        AnySolver.request(instance).withSeed(heat.seed()).withWorkers(Workers.of(heat.threads()));
    double limit = heat.solvingSeconds();
    SolveRequest solving = request.withSettings(entrant.settings(Settings.of(heat.shared())));

    allow(
        limit,
        Standing.unsolved(
            OVERRAN,
            "it had no policy by the limit of " + Words.plain(limit) + " s, and was killed"));
    long started = System.nanoTime();
    AnySolver.Solved solution;
    Standing solved;
    try {
      solution =
          new AnySolver(entrant.solver())
              .solve(
                  instance.model(),
                  solving.withMonitor(Monitors.withCutOff(Monitor.none(), limit)));
      solved = standing(entrant, solution, (System.nanoTime() - started) / 1e9);
    } catch (TooLargeException | UnsupportedModelException e) {
      return Standing.unsolved(REFUSED, describe(e));
    } catch (CancellationException e) {
      return Standing.unsolved(OVERRAN, "it had no policy when it was stopped at the limit");
    } catch (RuntimeException | Error e) {
      return Standing.unsolved(FAILED, describe(e));
    }

    allow(heat.costingSeconds(), solved.withOutcome(FAILED, "its policy was too slow to cost"));
    try {
      return solved.withCost(Costing.of(solution, request, heat));
    } catch (RuntimeException | Error e) {
      return solved.withOutcome(FAILED, "its policy could not be costed: " + describe(e));
    }
  }

  private void allow(double seconds, Standing otherwise) {
    folder.report(new HeatFolder.Step(otherwise, Heat.withGrace(seconds)));
  }

  private Standing standing(Entrant entrant, AnySolver.Solved solution, double seconds) {
    boolean cancelled = solution.stopReason() == StopReason.CANCELLED;
    String ranAs = solution.made().solver();
    Standing solved =
        new Standing(
            OK,
            (cancelled ? StopReason.TIME_LIMIT : solution.stopReason()).id()
                + (ranAs.equals(entrant.solver().id()) ? "" : ", as " + ranAs),
            seconds,
            solution.lowerBound().orElse(Double.NaN),
            null);
    if (seconds > heat.solvingSeconds() * (1 + LATE_SHARE) + LATE_SECONDS) {
      return solved.withOutcome(OVERRAN, "it went on past the time limit");
    }
    return cancelled && !entrant.keys().contains(Race.TIME_LIMIT.key())
        ? solved.withOutcome(STOPPED, "this is its best policy by the time limit")
        : solved;
  }

  private static String describe(Throwable failure) {
    return failure instanceof InvalidInputException
        ? String.valueOf(failure.getMessage())
        : failure.toString();
  }
}
