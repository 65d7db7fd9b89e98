package dev.fmdp.benchmarks.solving;

import dev.fmdp.model.Component;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Degradation;
import dev.fmdp.model.Layout;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import dev.fmdp.model.State;
import dev.fmdp.solvers.problems.Instance;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A random system like those that agencies run: graded wear, sudden failures that may be rare and
 * dear, and uneven sizes. It can be built with any number of components.
 */
final class LifelikeSystem {
  /** Beyond this many joint states, no solver lists them. */
  private static final double TOO_MANY_STATES = 1e10;

  private static final double REPLACEMENT = 10;
  private static final double RAREST_FAILURE = 1e-7;

  /** A failure costs at most this many replacements. */
  private static final double DEAREST_FAILURE = 1e6;

  /** The share of the components that may act at once, when crews are tight and slack. */
  private static final double TIGHT = 0.08;

  private static final double SLACK = 0.5;

  private final List<String> states;
  private final boolean uncoupled;
  private final double discount;
  private final Layout layout;
  private final double crewShare;
  private final double setupCost;
  private final double coupling;
  private final double rarest;
  private final boolean worn;
  private final int size;
  private final List<ComponentType> types = new ArrayList<>();
  private final long componentSeed;

  LifelikeSystem(long seed) {
    SplittableRandom random = new SplittableRandom(seed).split();
    int stateCount = random.nextInt(2, 11);
    states = IntStream.rangeClosed(1, stateCount).mapToObj(grade -> "g" + grade).toList();
    uncoupled = random.nextInt(5) == 0;
    discount = 1 - logUniform(random, 0.01, 0.2);
    layout = random.nextBoolean() ? Layout.LINE : Layout.RING;
    crewShare = uncoupled ? 1 : random.nextBoolean() ? TIGHT : SLACK;
    setupCost = uncoupled || random.nextBoolean() ? 0 : random.nextDouble(0.1, 1) * REPLACEMENT;
    // Neighbour wear is by far the slowest to plan for, so only one coupled system in four has it.
    coupling = uncoupled || random.nextInt(4) > 0 ? 0 : random.nextDouble(0.1, 1);
    rarest = logUniform(random, RAREST_FAILURE, 0.03);
    worn = random.nextInt(3) > 0;
    // Systems with many states are slower to plan, so they get fewer components.
    int fewest = (int) Math.ceil(Math.log(TOO_MANY_STATES) / Math.log(stateCount));
    size = random.nextInt(fewest, 60 - 4 * (stateCount - 2) + 1);
    for (int count = random.nextInt(1, 3); types.size() < count; ) {
      types.add(type("type-" + (types.size() + 1), random));
    }
    componentSeed = random.nextLong();
  }

  /** Returns whether nothing ties the components together, so that each is a problem of its own. */
  boolean isUncoupled() {
    return uncoupled;
  }

  /** Returns the system at its own size, which is too large to list. */
  Instance large() {
    return of(size);
  }

  /** Returns its first components, as many as have at most this many joint states. */
  Instance small(int jointStates) {
    return of((int) (Math.log(jointStates) / Math.log(states.size())));
  }

  private Instance of(int count) {
    SplittableRandom random = new SplittableRandom(componentSeed);
    Model.Builder model =
        Model.builder(states)
            .layout(layout)
            .discount(discount)
            .setupCost(setupCost)
            .capacity((int) Math.max(1, Math.round(crewShare * count)));
    int[] start = new int[count];
    for (int k = 0; k < count; k++) {
      ComponentType type = types.get(random.nextInt(types.size()));
      model.component(new Component("" + (k + 1), type, logUniform(random, 0.5, 2), false));
      // The better of two draws, so that few components start out failed.
      start[k] =
          worn
              ? Math.max(random.nextInt(states.size()), random.nextInt(states.size()))
              : states.size() - 1;
    }
    return Instance.of(model.build()).withStart(State.of(start));
  }

  private ComponentType type(String name, SplittableRandom random) {
    int best = states.size() - 1;
    double likeliest = best == 1 ? rarest : logUniform(random, rarest, 0.3);
    // The rarer a failure, the more it may cost, so that rare ones still matter.
    double failure = REPLACEMENT * logUniform(random, 1, Math.min(DEAREST_FAILURE, 2 / likeliest));
    double upkeep = random.nextDouble(0, 0.4) * REPLACEMENT;
    double repairWorks = random.nextDouble(0.5, 0.95);
    double repair = random.nextDouble(0.1, 0.4) * REPLACEMENT;
    double drop = Math.min(0.4, best / random.nextDouble(8, 40));

    Map<String, Double> renewed = Map.of(states.get(best), 1.0);
    ComponentType.Builder type =
        ComponentType.builder(name, states)
            .option(states.get(0), Option.NONE, failure)
            .option(states.get(0), "replace", failure + REPLACEMENT, renewed);
    for (int state = 1; state < best; state++) {
      String grade = states.get(state);
      double running = upkeep * Math.pow((best - state) / (best - 1.0), 2);
      type.option(grade, Option.NONE, running)
          .option(grade, "replace", REPLACEMENT, renewed)
          .option(
              grade,
              "repair",
              repair,
              Map.of(states.get(state + 1), repairWorks, grade, 1 - repairWorks));
    }
    return type.degradation(
            Degradation.of(
                states.size(), coupling > 0 ? 1 : 0, window -> wear(window, drop, likeliest)))
        .build();
  }

  /**
   * A working component fails, with a chance that grows geometrically from the best grade to the
   * last working one, or else may drop a grade. Worn neighbours multiply both chances by up to 1 +
   * coupling.
   */
  private double[] wear(int[] window, double drop, double likeliest) {
    int best = states.size() - 1;
    int own = window[window.length / 2];
    double[] next = new double[states.size()];
    if (own == 0) {
      next[0] = 1;
      return next;
    }
    double load = 1 + coupling * (1 - (window[0] + window[window.length - 1]) / (2.0 * best));
    double wornShare = (best - own) / Math.max(1.0, best - 1);
    next[0] = load * rarest * Math.pow(likeliest / rarest, wornShare);
    double drops = own > 1 ? (1 - next[0]) * load * drop : 0;
    next[own - 1] += drops;
    next[own] = 1 - next[0] - drops;
    return next;
  }

  private static double logUniform(SplittableRandom random, double least, double most) {
    return least * Math.pow(most / least, random.nextDouble());
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s of %d, discount %.3f, crews for %.0f%%, set-up %.1f, neighbour effect %.2f, rarest"
            + " failure %.0e, %s start",
        layout.name().toLowerCase(Locale.ROOT),
        size,
        discount,
        100 * crewShare,
        setupCost,
        coupling,
        rarest,
        worn ? "worn" : "new");
  }
}
