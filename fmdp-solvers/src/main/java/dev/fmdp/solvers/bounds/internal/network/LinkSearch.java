package dev.fmdp.solvers.bounds.internal.network;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.BudgetPrices;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.bounds.internal.ascent.SmoothingSchedule;
import dev.fmdp.solvers.bounds.internal.relaxation.BestPolicy;
import dev.fmdp.solvers.bounds.internal.relaxation.BoundSearch;
import dev.fmdp.solvers.bounds.internal.relaxation.Phases;
import dev.fmdp.solvers.internal.network.NetworkPolicy;
import dev.fmdp.solvers.internal.single.Standalone;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/** Fits a policy for a network, and cools a {@link LinkBound} until the gap is small. */
public final class LinkSearch implements BoundSearch {

  /**
   * The most of a time limit that the fit may expect to take. Its estimate errs on the long side.
   */
  private static final double REFIT_SHARE = 0.6;

  /** The policy is clear once cooling could add no more than this share to the bound. */
  private static final double SETTLED = 0.02;

  /**
   * Messages travel one link in a step, so a temperature may take more steps than on a line; but
   * only a quarter of those that are left, as a bound that ends hot is a poor one.
   */
  private static final int MOST_PATIENCE = 250;

  private static final int LEAST_PATIENCE = 40;

  /** Cooling ends once it could close no more than this share of the gap. */
  private static final double WORTHLESS = 0.04;

  /**
   * The first temperature is this share of a line's, over the number of terms for each component.
   */
  private static final double COOLER = 0.4;

  /** Limits are taken to make a state worth at most this many times its own value. */
  private static final double MOST_SCARCITY = 100;

  private final SolveRequest request;
  private final Targets targets;
  private final Monitor progress;
  private final LinkSizing sizing;
  private final Inequalities inequalities;
  private final Phases phases;

  private double proven;
  private BudgetPrices prices = new BudgetPrices(0, 0);
  private int steps;

  /** Sizes the search; {@code progress} hears of it, and the request's monitor can end it. */
  public LinkSearch(SolveRequest request, Targets targets, Monitor progress) {
    this.request = request;
    this.targets = targets;
    this.progress = progress;
    sizing = new LinkSizing(request, targets);
    inequalities = sizing.inequalities;
    phases = sizing.phases;
  }

  @Override
  public double firstSeconds() {
    return Limits.fitsInMemory(sizing.bytes()) ? sizing.seconds() : Double.POSITIVE_INFINITY;
  }

  @Override
  public StopReason run(BestPolicy policies) {
    Limits.requireMemory(
        sizing.bytes(),
        "dual with " + description(),
        inequalities.valuesLinks || phases.count() > 1
            ? "set width=1 or fewer phases"
            : "use the solver fvi or threshold");
    NetworkPolicy standalone = NetworkPolicy.standalone(inequalities.links);
    // The fitted policy is usually the best, so a time limit should cut the bound short and not it.
    policies.offer(standalone, 0);
    policies.refit(
        targets.seconds() > 0 ? REFIT_SHARE * targets.seconds() : Double.POSITIVE_INFINITY);
    LinkBound bound = new LinkBound(request, inequalities, phases);
    SmoothingSchedule schedule =
        new SmoothingSchedule(bound, bound.start(standalone.in(0)), firstTemperature(), request);
    coolUntil(bound, schedule, () -> schedule.headroom() <= Math.max(SETTLED, targets.tolerance()));
    policies.offer(bound.policy(schedule.top()), proven);
    int offeredAt = schedule.steps();
    BooleanSupplier closeEnough =
        () -> targets.gap() > 0 && policies.leastCost(proven) <= (1 + targets.gap()) * proven;
    double gap = proven > 0 && targets.gap() > 0 ? policies.leastCost(proven) / proven - 1 : 0;
    double tolerance =
        Math.max(targets.tolerance(), Double.isFinite(gap) ? WORTHLESS * Math.min(1, gap) : 0);
    coolUntil(
        bound, schedule, () -> schedule.headroom() <= tolerance || closeEnough.getAsBoolean());
    if (schedule.steps() > offeredAt) {
      policies.offer(bound.policy(schedule.top()), proven);
    }
    if (closeEnough.getAsBoolean()) {
      return StopReason.GAP_REACHED;
    }
    return schedule.headroom() > tolerance ? StopReason.ITERATION_LIMIT : StopReason.CONVERGED;
  }

  /**
   * Steps are only as long as the temperature, and scarce crews or money drive a state's worth from
   * its own value towards that of never acting. Every link adds to the smoothing, so it starts
   * cooler than a line.
   */
  private double firstTemperature() {
    Model model = request.model();
    double cooler = COOLER * model.size() / (model.size() + inequalities.links.count());
    double own = temperatureFor(model);
    if (model.capacity() >= model.size() && !model.budget().isLimited()) {
      return cooler * own;
    }
    double idle = temperatureFor(model.toBuilder().capacity(0).build());
    return cooler * Math.max(own, Math.min(idle, MOST_SCARCITY * own));
  }

  private double temperatureFor(Model model) {
    int[] inspected = inequalities.links.inspectedStates();
    return SmoothingSchedule.firstTemperature(
        model,
        Arrays.stream(Standalone.values(model))
            .map(own -> Arrays.stream(inspected).mapToDouble(state -> own[state]).toArray())
            .toArray(double[][]::new));
  }

  private void coolUntil(LinkBound bound, SmoothingSchedule schedule, BooleanSupplier done) {
    while (!done.getAsBoolean()
        && !schedule.isSpent(targets.steps())
        && !request.monitor().cancelled()) {
      progress.progress("proving a bound", schedule.progress(targets.tolerance()));
      int left = targets.steps() - schedule.steps();
      // The climb gets all the steps that it is allowed, so the schedule never heats: the weights
      // of rare
      // patterns would run off further than the steps that are left could bring them back.
      int patience = Math.min(left, Math.max(LEAST_PATIENCE, Math.min(MOST_PATIENCE, left / 4)));
      schedule.cool(patience, patience);
      steps = schedule.steps();
      if (schedule.proven() > proven && Double.isFinite(schedule.proven())) {
        proven = schedule.proven();
        prices = bound.budgetPrices(schedule.top());
      }
    }
  }

  @Override
  public double proven() {
    return proven;
  }

  @Override
  public BudgetPrices budgetPrices() {
    return prices;
  }

  @Override
  public int steps() {
    return steps;
  }

  @Override
  public String description() {
    return "terms on components"
        + (inequalities.valuesLinks ? " and links" : "")
        + " over "
        + Phases.inWords(phases.count());
  }
}
