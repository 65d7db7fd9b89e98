package dev.fmdp.hidden.internal.points;

import dev.fmdp.hidden.BeliefPolicy;
import dev.fmdp.hidden.BeliefSolution;
import dev.fmdp.hidden.BeliefSolver;
import dev.fmdp.hidden.HiddenModel;
import dev.fmdp.hidden.internal.grid.JointGrid;
import dev.fmdp.hidden.internal.solving.Stops;
import dev.fmdp.internal.limits.Limits;
import dev.fmdp.model.TooLargeException;
import dev.fmdp.solvers.Guarantee;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.SolverEstimate;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.internal.work.Deadline;
import dev.fmdp.solvers.internal.work.SearchSettings;
import dev.fmdp.solvers.internal.work.Work;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Point-based value iteration (Pineau, Gordon and Thrun, 2003) over the joint states of a few
 * components, with every term. The lower bound is a {@link JointGrid}'s.
 */
public final class PointBased implements BeliefSolver {
  private static final Setting<Integer> POINTS =
      Setting.ofInt(
          "points",
          0,
          0,
          100_000,
          "beliefs in each epoch of the last round; 0 chooses by the size");

  private static final double POLICY_WORK = 12 * Work.PER_SECOND;
  private static final double BOUND_WORK = 8 * Work.PER_SECOND;

  /** With fewer points than this the policy is no better than that of priced beliefs. */
  private static final int FEWEST_POINTS = 100;

  private static final int MOST_POINTS = 1000;
  private static final double MOST_STATES = 20_000;

  /** Each round has twice the points of the one before. */
  private static final int ROUNDS = 6;

  private static final double POLICY_SHARE = 0.8;

  /**
   * The bound's grid is refined, with this much more work each time, until it is this near the
   * policy's own value.
   */
  private static final double REFINEMENT = 20;

  private static final double CLOSE = 5e-4;

  @Override
  public String id() {
    return "point-based";
  }

  @Override
  public String description() {
    return "value iteration at sampled beliefs, for up to about six components; proves a lower"
        + " bound";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(POINTS, SearchSettings.TIME_LIMIT);
  }

  @Override
  public Optional<SolverEstimate> estimate(HiddenModel model) {
    return Work.estimate(
        Guarantee.BOUNDED,
        () ->
            states(model) > MOST_STATES || points(model) < FEWEST_POINTS
                ? Double.POSITIVE_INFINITY
                : POLICY_WORK + BOUND_WORK);
  }

  private static double states(HiddenModel model) {
    return Math.pow(model.model().stateCount(), model.size());
  }

  private static JointSpace space(HiddenModel model) {
    if (states(model) > MOST_STATES) {
      throw new TooLargeException(
          "point-based lists every joint state, and this model has more than "
              + (int) MOST_STATES
              + "; use the solver priced-beliefs");
    }
    return new JointSpace(model);
  }

  /** A round's work is the square of its points, as each is backed up against a vector for each. */
  private static int points(HiddenModel model) {
    double leaves =
        Math.min(
            PointIteration.LEAVES,
            IntStream.range(0, model.size())
                .mapToDouble(k -> PointIteration.posteriors(model, k))
                .reduce(1, (a, b) -> a * b));
    double backups =
        VectorPolicy.stages(model.model())
            + (model.model().objective().isFinite() ? 0 : PointIteration.SWEEPS);
    return (int)
        Math.max(
            1,
            Math.min(
                MOST_POINTS, Math.sqrt(POLICY_WORK / backups / (4 * states(model) + 10 * leaves))));
  }

  @Override
  public BeliefSolution solve(HiddenModel model, SolveRequest request) {
    request.settings().resolve(this);
    JointSpace space = space(model);
    int points =
        request.settings().get(POINTS) > 0 ? request.settings().get(POINTS) : points(model);
    Limits.requireMemory(
        4.0 * Float.BYTES * space.size * points * (VectorPolicy.stages(model.model()) + 1),
        "point-based with " + points + " points",
        "set fewer points, or use the solver priced-beliefs");
    Deadline deadline = Stops.of(request);
    Deadline improving = deadline.share(POLICY_SHARE);
    PointIteration iteration = new PointIteration(space, request);
    VectorPolicy policy = iteration.idle();
    double before = Double.POSITIVE_INFINITY;
    // The last round is repeated once if it has just found something.
    for (int round = ROUNDS - 1;
        round >= 0 || (round == -1 && policy.value(model.start(), 0) < (1 - CLOSE) * before);
        round--) {
      double weight = Math.pow(4, -Math.max(0, round));
      before = policy.value(model.start(), 0);
      policy =
          iteration
              .improve(
                  policy,
                  Math.max(1, points >> Math.max(0, round)),
                  improving,
                  done ->
                      request
                          .monitor()
                          .progress("improving the policy", weight * (1 + 3 * done) / 4))
              .orElse(policy);
    }
    boolean hurried = improving.hasPassed();
    double aim = (1 - CLOSE) * policy.value(model.start(), 0);
    double bound = 0;
    for (int step = 2; step >= 0 && bound < aim; step--) {
      bound =
          Math.max(
              bound,
              JointGrid.bound(model, request, BOUND_WORK / Math.pow(REFINEMENT, step), deadline));
    }
    return BeliefSolution.of(
            this,
            model,
            request,
            policy,
            Stops.reason(request, hurried || deadline.hasPassed(), StopReason.COMPLETED))
        .withLowerBound(bound);
  }

  @Override
  public BeliefPolicy restore(HiddenModel model, SolveRequest request, Parameters parameters) {
    return VectorPolicy.restore(space(model), parameters, request.workers());
  }
}
