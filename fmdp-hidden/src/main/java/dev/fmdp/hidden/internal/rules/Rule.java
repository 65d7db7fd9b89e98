package dev.fmdp.hidden.internal.rules;

import dev.fmdp.hidden.BeliefPolicy;
import dev.fmdp.hidden.BeliefSolution;
import dev.fmdp.hidden.BeliefSolver;
import dev.fmdp.hidden.HiddenModel;
import dev.fmdp.hidden.internal.solving.Parts;
import dev.fmdp.hidden.internal.solving.Stops;
import dev.fmdp.hidden.internal.solving.Tuning;
import dev.fmdp.solvers.Guarantee;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.SolverEstimate;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.internal.work.Deadline;
import dev.fmdp.solvers.internal.work.SearchSettings;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A {@link ThresholdPolicy} that is tuned by simulation. Plans are compared with these, to show
 * what choosing inspections is worth.
 */
public abstract class Rule implements BeliefSolver {
  /** The last is never reached, which is doing nothing. */
  private static final double[] THRESHOLDS = {0.5, 0.05, 0.1, 0.2, 0.35, 0.7, 0.9, 2};

  private final String id;
  private final String description;
  private final double[] cycles;

  private Rule(String id, String description, double... cycles) {
    this.id = id;
    this.description = description;
    this.cycles = cycles;
  }

  public static final class Periodic extends Rule {
    public Periodic() {
      super(
          "periodic",
          "inspection on a fixed cycle, and work above a chance of being bad; both tuned",
          5,
          1,
          2,
          3,
          8,
          12,
          20,
          30);
    }
  }

  public static final class NeverInspect extends Rule {
    public NeverInspect() {
      super("never-inspect", "no inspection, and work above a tuned chance of being bad", 0);
    }
  }

  @Override
  public final String id() {
    return id;
  }

  @Override
  public final String description() {
    return description;
  }

  @Override
  public final List<Setting<?>> settings() {
    return List.of(SearchSettings.TIME_LIMIT);
  }

  @Override
  public final Optional<SolverEstimate> estimate(HiddenModel model) {
    return Optional.of(new SolverEstimate(Guarantee.TUNED_RULE, 1));
  }

  @Override
  public final BeliefSolution solve(HiddenModel model, SolveRequest request) {
    request.settings().resolve(this);
    Deadline deadline = Stops.of(request);
    HiddenModel small = Parts.miniature(model, Tuning.SAMPLE);
    int worn = Math.max(1, model.model().stateCount() - 1);
    // The state and the threshold only make sense together, so each state gets its own search.
    // The likeliest to win comes first, in case the time runs out.
    List<double[]> finalists =
        IntStream.range(0, worn)
            .map(turn -> (turn + model.start().badState()) % worn)
            .mapToObj(
                state ->
                    Tuning.best(
                        small,
                        new double[][] {{state}, THRESHOLDS, cycles},
                        trial -> new ThresholdPolicy(small, trial),
                        request,
                        deadline))
            .toList();
    double[] best =
        Tuning.best(
            small,
            new double[][] {IntStream.range(0, worn).asDoubleStream().toArray()},
            trial -> new ThresholdPolicy(small, finalists.get((int) trial[0])),
            request,
            request.monitor().cancelled() ? deadline : Deadline.none());
    ThresholdPolicy policy = new ThresholdPolicy(model, finalists.get((int) best[0]));
    return BeliefSolution.of(
            this,
            model,
            request,
            policy,
            Stops.reason(request, deadline.hasPassed(), StopReason.COMPLETED))
        .withNote(policy.describe());
  }

  @Override
  public final BeliefPolicy restore(
      HiddenModel model, SolveRequest request, Parameters parameters) {
    return new ThresholdPolicy(model, parameters.get("rule", 3));
  }
}
