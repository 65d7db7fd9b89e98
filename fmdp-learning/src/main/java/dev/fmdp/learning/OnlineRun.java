package dev.fmdp.learning;

import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.Simulator;
import dev.fmdp.model.State;
import dev.fmdp.model.Step;
import dev.fmdp.solvers.Monitor;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Plays an agent against a simulated system whose model it does not see. Its memory does not grow
 * with the epochs. Not thread-safe.
 *
 * <p>Under a horizon it plays <em>episodes</em>: at the horizon the final cost is paid, and the
 * system returns to the start state and to epoch 0, while the agent keeps what it has learned. The
 * run's own epochs count on across them.
 */
public final class OnlineRun {
  /** The wear error is measured on the windows met in this many latest epochs: those in use. */
  private static final int RECENT_EPOCHS = 100;

  /** Enough points for a smooth curve on a logarithmic axis. */
  private static final int POINTS_PER_DECADE = 10;

  private final Model truth;
  private final Agent agent;
  private final State start;
  private final SplittableRandom episodeSeeds;
  private final Deque<State> recent = new ArrayDeque<>();
  private Simulator simulator;
  private long epoch;
  private long episodes;
  private double cumulativeCost;

  private OnlineRun(Model truth, Agent agent, State start, long seed) {
    this.truth = truth;
    this.agent = agent;
    this.start = start;
    simulator = Simulator.of(truth, start, seed);
    episodeSeeds = new SplittableRandom(~seed);
  }

  /**
   * Starts a learner, and returns its run at epoch 0 with the request's seed. It refuses a system
   * with a feature that the learner does not support.
   */
  public static OnlineRun start(Model truth, Learner learner, LearnRequest request, State start) {
    learner.requireSupport(truth);
    return of(truth, learner.start(request), start, request.seed());
  }

  /**
   * Returns a run at epoch 0 of an agent that is already started. Runs with one seed meet the same
   * luck, whatever their agents do.
   */
  public static OnlineRun of(Model truth, Agent agent, State start, long seed) {
    return new OnlineRun(truth, agent, start, seed);
  }

  /** Returns rising epochs that end with {@code last}, ten to each power of ten. */
  public static List<Long> checkpoints(long last) {
    return Stream.concat(
            IntStream.iterate(0, step -> step + 1)
                .mapToObj(step -> Math.round(Math.pow(10, (double) step / POINTS_PER_DECADE)))
                .takeWhile(epoch -> epoch < last)
                .distinct(),
            Stream.of(last))
        .toList();
  }

  /**
   * Runs on to epoch {@code last}, and returns a point for each of its {@link #checkpoints} that it
   * passes. If the monitor cancels, the last point is at the epoch reached.
   */
  public List<TracePoint> trace(long last, Monitor monitor) {
    List<TracePoint> points = new ArrayList<>();
    for (long checkpoint : checkpoints(last)) {
      if (checkpoint > epoch && (points.isEmpty() || !monitor.cancelled())) {
        points.add(advance(checkpoint, last, monitor));
      }
    }
    return points;
  }

  /** Runs on to a later epoch, and describes the stretch. */
  public TracePoint advanceTo(long last) {
    if (last <= epoch) {
      throw new InvalidInputException(
          "the run is at epoch " + epoch + ", so cannot go on to " + last);
    }
    return advance(last, last, Monitor.none());
  }

  private TracePoint advance(long stop, long last, Monitor monitor) {
    long first = epoch;
    double cost = 0;
    double groups = 0;
    do {
      long ended = episodes;
      Step step = step();
      cost += step.cost() + (episodes > ended ? truth.pricing().finalCost(step.next()) : 0);
      groups += truth.runCount(step.action());
      monitor.progress("learning", (double) epoch / last);
    } while (epoch < stop && !monitor.cancelled());
    Model learned = agent.model();
    return new TracePoint(
        epoch,
        cumulativeCost,
        cost / (epoch - first),
        groups / (epoch - first),
        agent.radii(),
        ModelError.ofWear(truth, learned, recent),
        ModelError.ofOutcomes(truth, learned));
  }

  /** Plays one epoch: the agent recommends, the system moves and the agent observes. */
  public Step step() {
    Step step = simulator.step(agent.recommend(simulator.state(), simulator.epoch()));
    agent.observe(step);
    if (recent.size() == RECENT_EPOCHS) {
      recent.removeFirst();
    }
    recent.addLast(step.afterAction());
    epoch++;
    cumulativeCost += step.cost();
    if (simulator.finished()) {
      cumulativeCost += truth.pricing().finalCost(step.next());
      episodes++;
      simulator = Simulator.of(truth, start, episodeSeeds.nextLong());
    }
    return step;
  }

  /** Returns the number of episodes that have reached the horizon: 0 if there is none. */
  public long episodes() {
    return episodes;
  }

  /** Returns the agent. */
  public Agent agent() {
    return agent;
  }

  /** Returns the number of epochs done. */
  public long epoch() {
    return epoch;
  }
}
