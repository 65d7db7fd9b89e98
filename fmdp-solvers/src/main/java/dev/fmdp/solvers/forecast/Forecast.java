package dev.fmdp.solvers.forecast;

import dev.fmdp.model.Action;
import dev.fmdp.model.Feature;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.forecast.internal.DoingNothing;
import dev.fmdp.solvers.forecast.internal.Runs;
import dev.fmdp.solvers.forecast.internal.WorkTally;
import dev.fmdp.solvers.internal.statistics.RunCosts;
import dev.fmdp.solvers.internal.work.Deadline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What a policy is expected to spend, and the condition that it leaves, epoch by epoch. It is
 * simulated, with the same luck for every policy and on any number of threads. Immutable.
 */
public final class Forecast {
  /** Far beyond any programme, and small enough to hold every run. */
  private static final int MOST_EPOCHS = 1000;

  private static final double TAIL = 0.05;

  private final List<Epoch> epochs;
  private final int runs;

  private Forecast(List<Runs.Sample[]> samples, Optional<DoingNothing> exact) {
    runs = samples.size();
    epochs =
        IntStream.range(0, samples.get(0).length)
            .mapToObj(
                epoch -> new Epoch(epoch, samples.stream().map(run -> run[epoch]).toList(), exact))
            .toList();
  }

  /**
   * Follows a policy from the request's start, for epochs 0 to {@code epochs} - 1 or to a horizon.
   */
  public static Forecast of(Policy policy, SolveRequest request, int epochs) {
    return of(policy, request, epochs, Deadline.none(), Optional.empty());
  }

  /**
   * Follows runs of any kind, each made from a seed. The request gives the components, the seed and
   * the threads.
   */
  public static Forecast ofCourses(LongFunction<Course> courses, SolveRequest request, int epochs) {
    return ofCourses(courses, request, epochs, Deadline.none(), Optional.empty());
  }

  static Forecast of(
      Policy policy,
      SolveRequest request,
      int epochs,
      Deadline deadline,
      Optional<WorkTally> tally) {
    return ofCourses(SeenCourse.of(policy, request), request, epochs, deadline, tally);
  }

  static Forecast ofCourses(
      LongFunction<Course> courses,
      SolveRequest request,
      int epochs,
      Deadline deadline,
      Optional<WorkTally> tally) {
    return new Forecast(
        Runs.play(request, courses, length(request.model(), epochs), deadline, tally),
        Optional.empty());
  }

  /** Forecasts doing nothing. The mean condition is exact where no neighbour affects wear. */
  public static Forecast ofDoingNothing(SolveRequest request, int epochs) {
    return ofDoingNothing(request, epochs, Deadline.none());
  }

  static Forecast ofDoingNothing(SolveRequest request, int epochs, Deadline deadline) {
    Model model = request.model();
    int length = length(model, epochs);
    Action none = Action.none(model.size());
    return new Forecast(
        Runs.play(
            request, SeenCourse.of(state -> none, request), length, deadline, Optional.empty()),
        model.features().contains(Feature.NEIGHBOUR_WEAR)
            ? Optional.empty()
            : Optional.of(DoingNothing.of(model, request.start(), length)));
  }

  /**
   * Returns how many of these epochs come before any horizon, and refuses a number out of range.
   */
  public static int length(Model model, int epochs) {
    if (epochs < 1 || epochs > MOST_EPOCHS) {
      throw new InvalidInputException(
          "a forecast takes from 1 to " + MOST_EPOCHS + " epochs, not " + epochs);
    }
    return Math.min(epochs, model.objective().horizon().orElse(epochs));
  }

  /** Returns the epochs, from 0. */
  public List<Epoch> epochs() {
    return epochs;
  }

  /** Returns the number of simulated runs. */
  public int runs() {
    return runs;
  }

  /** One epoch. Its condition is that at the inspection, by state, worst first. */
  public static final class Epoch {
    private final Figure spend;
    private final Figure cost;
    private final List<Figure> states = new ArrayList<>();
    private final List<Figure> shares = new ArrayList<>();
    private final List<Figure> orWorse = new ArrayList<>();

    private Epoch(int epoch, List<Runs.Sample> runs, Optional<DoingNothing> exact) {
      spend = figure(runs, Runs.Sample::spend, Runs.Sample::spend);
      cost = figure(runs, Runs.Sample::cost, Runs.Sample::cost);
      Function<Runs.Sample, double[]> counts =
          run -> exact.map(all -> all.counts[epoch]).orElse(run.expectedCounts());
      Function<Runs.Sample, double[]> sizes =
          run -> exact.map(all -> all.shares[epoch]).orElse(run.expectedShares());
      for (int i = 0; i < runs.get(0).counts().length; i++) {
        int state = i;
        states.add(figure(runs, run -> counts.apply(run)[state], run -> run.counts()[state]));
        shares.add(figure(runs, run -> sizes.apply(run)[state], run -> run.shares()[state]));
        orWorse.add(
            figure(runs, run -> upTo(state, sizes.apply(run)), run -> upTo(state, run.shares())));
      }
    }

    private static double upTo(int state, double[] shares) {
      return Arrays.stream(shares, 0, state + 1).sum();
    }

    private static Figure figure(
        List<Runs.Sample> runs,
        ToDoubleFunction<Runs.Sample> expected,
        ToDoubleFunction<Runs.Sample> seen) {
      double[] sorted = runs.stream().mapToDouble(seen).sorted().toArray();
      // The i-th of n sorted draws has on average i / (n + 1) of the distribution below it.
      int tail = Math.max(0, (int) (TAIL * (sorted.length + 1)) - 1);
      double[] means = runs.stream().mapToDouble(expected).toArray();
      boolean certain = Arrays.stream(means).allMatch(mean -> mean == means[0]);
      RunCosts spread = new RunCosts(means);
      return new Figure(
          certain ? means[0] : spread.mean(),
          certain ? 0 : spread.halfWidth(),
          sorted[tail],
          sorted[sorted.length - 1 - tail]);
    }

    /** Returns what the epoch's work takes from the budget. */
    public Figure spend() {
      return spend;
    }

    /** Returns the epoch's whole cost, undiscounted. */
    public Figure cost() {
      return cost;
    }

    /** Returns the number of components in each state. */
    public List<Figure> states() {
      return Collections.unmodifiableList(states);
    }

    /** Returns the share of the total cost scale in each state. */
    public List<Figure> shares() {
      return Collections.unmodifiableList(shares);
    }

    /** Returns the share of the total cost scale in a state or a worse one. */
    public Figure shareOrWorse(int state) {
      return orWorse.get(state);
    }
  }
}
