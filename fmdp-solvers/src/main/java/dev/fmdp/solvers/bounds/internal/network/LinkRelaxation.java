package dev.fmdp.solvers.bounds.internal.network;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.model.Model;
import dev.fmdp.model.TooLargeException;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.bounds.internal.ascent.SmoothingSchedule;
import dev.fmdp.solvers.bounds.internal.relaxation.Phases;
import dev.fmdp.solvers.bounds.internal.relaxation.Relaxation;
import dev.fmdp.solvers.bounds.internal.relaxation.Resolution;
import dev.fmdp.solvers.bounds.internal.relaxation.SmoothedClimb;
import dev.fmdp.solvers.internal.component.Standalone;
import dev.fmdp.solvers.internal.costs.Limit;
import dev.fmdp.solvers.internal.network.Links;
import dev.fmdp.solvers.internal.network.NetworkValues;
import dev.fmdp.solvers.internal.work.Work;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** The bounds for a network: {@link LinkBound}s, with more or fewer classes of wear and phases. */
public final class LinkRelaxation implements Relaxation {
  /** The most classes of wear for a state, the finest first. If none fits, V has no link terms. */
  private static final int[] CLASSES = {12, 4, 2, 1};

  /**
   * With no time limit the climb may take a second, and more for each component, up to the most.
   */
  private static final double SECONDS_PER_COMPONENT = 0.25;

  private static final double MOST_SECONDS = 50;

  /**
   * The {@link Work} of a whole climb for each term of a pass; a parameter takes ten times that.
   */
  private static final double PER_TERM = 1.6e4;

  /**
   * L-BFGS and the schedule keep this much for a parameter, and a slack a quarter for a variable.
   */
  private static final double BYTES_PER_PARAMETER = 104;

  /**
   * Finer classes are given up before the phases fall below the first; no more than the second pay.
   */
  private static final int FEWEST_PHASES = 3;

  private static final int MOST_PHASES = 8;

  /** The steps at one temperature. */
  private static final int LEAST_PATIENCE = 40;

  private static final int MOST_PATIENCE = 250;

  /** The first temperature is this share of a line's, over the terms for each component. */
  private static final double COOLER = 0.4;

  /** Limits are taken to make a state worth at most this many times its own value. */
  private static final double MOST_SCARCITY = 100;

  private final SolveRequest request;
  private final Model model;
  private final Links links;
  private final int width;
  private final int phases;
  private final Map<Integer, Optional<Inequalities>> byClasses = new HashMap<>();

  /** Takes the width and the phases that the user fixed, or 0 to choose. */
  public LinkRelaxation(SolveRequest request, int width, int phases) {
    Links.requireWidth(width);
    this.request = request;
    this.width = width;
    model = request.model();
    this.phases = model.discount() == 0 ? 1 : phases;
    links = new Links(model);
    Limits.requireMemory(
        2 * BYTES_PER_PARAMETER * (double) links.weightCount(),
        "dual on this network",
        "use the solver fvi or threshold");
  }

  @Override
  public double allowance() {
    return Math.min(MOST_SECONDS, 1 + SECONDS_PER_COMPONENT * model.size());
  }

  /** Link terms gain far more than phases do, so with no time limit they are worth a long wait. */
  @Override
  public Resolution first(double limit) {
    // The policy does not wait for this climb, so it may have twice the share of a line's first.
    double seconds = Math.min(2 * limit, allowance());
    double longest = width == 2 ? Double.POSITIVE_INFINITY : Math.min(2 * limit, 5 * MOST_SECONDS);
    int[] classes = width == 1 ? new int[0] : CLASSES;
    // Up to a horizon, each epoch is worth a phase of its own.
    int most = model.objective().horizon().isPresent() ? 5 * MOST_PHASES : MOST_PHASES;
    return best(classes, most, FEWEST_PHASES, seconds)
        .or(() -> best(classes, FEWEST_PHASES, 1, seconds))
        .or(() -> best(classes, 1, 1, longest))
        .or(() -> best(new int[] {0}, most, 1, seconds))
        .orElseGet(() -> level(0, Math.max(1, phases)));
  }

  private Optional<Resolution> best(int[] classes, int most, int fewest, double seconds) {
    for (int count : classes) {
      for (int each = most; each >= fewest && inequalities(count).isPresent(); each--) {
        Resolution level = level(count, phases > 0 ? phases : each);
        if (isAffordable(level, seconds)) {
          return Optional.of(level);
        }
      }
    }
    return Optional.empty();
  }

  private Resolution level(int classes, int count) {
    return new Resolution(classes, classes, Math.min(count, Phases.most(model)));
  }

  private Optional<Inequalities> inequalities(int classes) {
    return byClasses.computeIfAbsent(
        classes,
        unseen -> {
          try {
            return Optional.of(new Inequalities(links, request.start(), classes));
          } catch (TooLargeException tooFine) {
            if (classes == 0) {
              throw tooFine;
            }
            return Optional.empty();
          }
        });
  }

  private Phases phases(Resolution level) {
    return Phases.of(model, request.start(), level.phases());
  }

  private double overSlacks(Resolution level, ToDoubleFunction<FactorGraph> amount) {
    Inequalities of = inequalities(level.width()).orElseThrow();
    return phases(level).acting().size() * amount.applyAsDouble(of.acting.graph())
        + level.phases() * amount.applyAsDouble(of.wear);
  }

  private double parameters(Resolution level) {
    return 2.0 * level.phases() * (double) links.weightCount()
        + overSlacks(level, FactorGraph::messageCount);
  }

  @Override
  public double work(Resolution level) {
    return PER_TERM * (overSlacks(level, FactorGraph::work) + 10 * parameters(level));
  }

  @Override
  public double bytes(Resolution level) {
    return BYTES_PER_PARAMETER * (parameters(level) + overSlacks(level, FactorGraph::size) / 4);
  }

  /**
   * Messages travel one link in a step, so a temperature may take more steps than on a line; but
   * only a quarter of those that are left, as a bound that ends hot is a poor one. It never heats:
   * the weights of rare patterns would run off further than those steps could bring them back.
   */
  @Override
  public Climb start(Resolution level, int mostSteps) {
    LinkBound bound =
        new LinkBound(request, inequalities(level.width()).orElseThrow(), phases(level));
    byClasses.keySet().retainAll(Set.of(level.width()));
    SmoothingSchedule schedule =
        new SmoothingSchedule(
            bound,
            bound.start(NetworkValues.standalone(links)),
            firstTemperature(),
            mostSteps,
            false,
            request);
    return new SmoothedClimb(
        bound, schedule, left -> Math.max(LEAST_PATIENCE, Math.min(MOST_PATIENCE, left / 4)));
  }

  /**
   * Steps are only as long as the temperature, and scarce crews or money drive a state's worth from
   * its own value towards that of never acting. Every link adds to the smoothing, so it starts
   * cooler than a line.
   */
  private double firstTemperature() {
    double own = temperatureFor(model);
    double idle =
        Limit.of(model).isEmpty() ? own : temperatureFor(model.toBuilder().capacity(0).build());
    return COOLER
        * model.size()
        / (model.size() + links.count())
        * Math.max(own, Math.min(idle, MOST_SCARCITY * own));
  }

  private double temperatureFor(Model limited) {
    int[] inspected = links.inspectedStates();
    return SmoothingSchedule.firstTemperature(
        limited,
        Arrays.stream(Standalone.values(limited))
            .map(own -> Arrays.stream(inspected).mapToDouble(state -> own[state]).toArray())
            .toArray(double[][]::new));
  }

  @Override
  public String describe(Resolution level) {
    return level.width() > 0 ? "terms on components and links" : "terms on components";
  }
}
