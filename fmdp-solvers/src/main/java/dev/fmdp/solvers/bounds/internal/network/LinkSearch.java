package dev.fmdp.solvers.bounds.internal.network;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.model.Model;
import dev.fmdp.model.TooLargeException;
import dev.fmdp.solvers.BudgetPrices;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.bounds.internal.ascent.SmoothingSchedule;
import dev.fmdp.solvers.bounds.internal.relaxation.BestPolicy;
import dev.fmdp.solvers.bounds.internal.relaxation.BoundSearch;
import dev.fmdp.solvers.bounds.internal.relaxation.Phases;
import dev.fmdp.solvers.internal.network.Links;
import dev.fmdp.solvers.internal.network.NetworkPolicy;
import dev.fmdp.solvers.internal.single.Standalone;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;

/**
 * Sizes a {@link LinkBound} to the time and memory allowed, and cools it until the gap is small.
 */
public final class LinkSearch implements BoundSearch {
  /** The most classes of wear for a state, the finest first. If none fits, V has no link terms. */
  private static final int[] CLASSES = {12, 4, 2, 1};

  /** With no time limit a bound may take this long, and more for each component, up to the most. */
  private static final double LEAST_SECONDS = 1;

  private static final double SECONDS_PER_COMPONENT = 0.25;
  private static final double MOST_SECONDS = 50;
  private static final double LONGEST_FOR_LINKS = 240;

  /** The share of a time limit that the bound is sized for; the rest is for choosing a policy. */
  private static final double PLANNED_SHARE = 0.55;

  /** The most of it that the fit may expect to take. Its estimate errs on the long side. */
  private static final double REFIT_SHARE = 0.6;

  /**
   * A whole solve takes about this long on two cores for each term of a pass, and each parameter.
   */
  private static final double SECONDS_PER_TERM = 1.6e-6;

  private static final double SECONDS_PER_PARAMETER = 1.6e-5;

  /** L-BFGS and the schedule keep this much for a parameter, and a slack this for a variable. */
  private static final double BYTES_PER_PARAMETER = 104;

  private static final double BYTES_PER_VARIABLE = 24;

  /** A size is chosen to fit a heap of 2 GiB; a larger heap changes nothing. */
  private static final double MOST_BYTES = 1.1e9;

  private static final double HEAP_SHARE = 0.55;

  /**
   * Finer classes are given up before the phases fall below the first; no more than the second pay.
   */
  private static final int FEWEST_PHASES = 3;

  private static final int MOST_PHASES = 8;
  private static final int MOST_PHASES_TO_HORIZON = 40;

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
  private final double allowed;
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
    Model model = request.model();
    Links.requireWidth(targets.width());
    allowed =
        targets.seconds() > 0
            ? PLANNED_SHARE * targets.seconds()
            : Math.min(MOST_SECONDS, LEAST_SECONDS + SECONDS_PER_COMPONENT * model.size());
    inequalities = finest(new Links(model));
    int count =
        targets.phases() > 0
            ? targets.phases()
            : model.objective().isFinite() ? MOST_PHASES_TO_HORIZON : MOST_PHASES;
    while (targets.phases() == 0 && count > 1 && !fits(inequalities, phases(count), allowed)) {
      count--;
    }
    phases = phases(count);
  }

  private Phases phases(int count) {
    return Phases.of(request.model(), request.start(), request.model().discount() == 0 ? 1 : count);
  }

  private Inequalities finest(Links links) {
    Limits.requireMemory(
        2 * BYTES_PER_PARAMETER * (double) links.weightCount(),
        "dual on this network",
        "use the solver fvi or threshold");
    List<Inequalities> tried = new ArrayList<>();
    for (int classes : targets.width() == 1 ? new int[0] : CLASSES) {
      try {
        tried.add(new Inequalities(links, request.start(), classes));
        if (fits(
            tried.get(tried.size() - 1),
            phases(targets.phases() > 0 ? targets.phases() : FEWEST_PHASES),
            allowed)) {
          return tried.get(tried.size() - 1);
        }
      } catch (TooLargeException tooFine) {
        // Fewer classes are tried next.
      }
    }
    // Link terms gain far more than phases do, and are worth a long wait.
    Phases fewest = phases(Math.max(1, targets.phases()));
    double longest = targets.seconds() > 0 ? allowed : LONGEST_FOR_LINKS;
    return tried.stream()
        .filter(each -> fits(each, fewest, allowed))
        .findFirst()
        .or(() -> tried.stream().filter(each -> fits(each, fewest, longest)).findFirst())
        .or(
            () ->
                tried.stream()
                    .reduce((finer, coarser) -> coarser)
                    .filter(each -> targets.width() == 2))
        .orElseGet(() -> new Inequalities(links, request.start(), 0));
  }

  private boolean fits(Inequalities of, Phases over, double within) {
    return seconds(of, over) <= within
        && bytes(of, over) <= Math.min(MOST_BYTES, HEAP_SHARE * Runtime.getRuntime().maxMemory());
  }

  private static double overSlacks(
      Inequalities of, Phases over, ToDoubleFunction<FactorGraph> amount) {
    return over.acting().size() * amount.applyAsDouble(of.acting.graph())
        + over.count() * amount.applyAsDouble(of.wear);
  }

  private static double parameters(Inequalities of, Phases over) {
    return 2.0 * over.count() * (double) of.links.weightCount()
        + overSlacks(of, over, FactorGraph::messageCount);
  }

  private static double seconds(Inequalities of, Phases over) {
    return SECONDS_PER_TERM * overSlacks(of, over, FactorGraph::work)
        + SECONDS_PER_PARAMETER * parameters(of, over);
  }

  private static double bytes(Inequalities of, Phases over) {
    return BYTES_PER_PARAMETER * parameters(of, over)
        + BYTES_PER_VARIABLE * overSlacks(of, over, FactorGraph::size);
  }

  @Override
  public double firstSeconds() {
    return Limits.fitsInMemory(bytes(inequalities, phases))
        ? seconds(inequalities, phases)
        : Double.POSITIVE_INFINITY;
  }

  @Override
  public StopReason run(BestPolicy policies) {
    Limits.requireMemory(
        bytes(inequalities, phases),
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
      schedule.withPatience(patience).cool(patience);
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
