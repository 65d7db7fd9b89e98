package dev.fmdp.benchmarks.solving;

import static dev.fmdp.benchmarks.solving.LifelikeWear.logUniform;

import dev.fmdp.model.Component;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Feature;
import dev.fmdp.model.Layout;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.model.SystemFailure;
import dev.fmdp.model.Terms;
import dev.fmdp.oracle.RandomModels;
import dev.fmdp.solvers.Solvers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * A random system with any combination of terms and layouts, its start, and the solver to try.
 *
 * @param wear what sort of wear it has, in words
 */
record StressSystem(Kind kind, Model model, State start, String solver, String wear) {
  /** The size of a system, and with it how its true costs are known. */
  enum Kind {
    /** So small that every state can be listed. */
    SMALL,
    /** Like components, which can be counted; most are beyond exact costing. */
    LIKE,
    /** Small pieces with nothing to tie them together, so that their costs add up. */
    UNCOUPLED,
    /** Nothing knows its true costs. */
    LARGE;

    String id() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private static final int SMALL_STATES = 256;

  /** About ten times as many joint states as can be costed exactly. */
  private static final double LARGE_STATES = 1e6;

  /** The most like components that are quick to count, with 2, 3, 4 and 5 states. */
  private static final int[] MOST_LIKE = {40, 18, 11, 9};

  private static final List<String> OTHER_SOLVERS =
      List.of("dual", "fvi", "assets", "dual", "fvi", "threshold", "worst-first", "benefit-cost");

  /** Returns the system of a seed. Small ones come most often, as they are by far the quickest. */
  static StressSystem of(long seed) {
    Kind kind =
        switch (Math.floorMod(seed, 10)) {
          case 3, 8 -> Kind.LIKE;
          case 5 -> Kind.UNCOUPLED;
          case 0, 7 -> Kind.LARGE;
          default -> Kind.SMALL;
        };
    return of(kind, seed);
  }

  static StressSystem of(Kind kind, long seed) {
    SplittableRandom random = new SplittableRandom(seed).split();
    if (kind == Kind.SMALL && random.nextInt(5) == 0) {
      Model base = RandomModels.format2(random.nextLong(), SMALL_STATES);
      Model model = random.nextBoolean() ? base : RandomModels.withBudget(base, random.nextLong());
      State start = RandomModels.state(model, seed);
      return new StressSystem(kind, model, start, solver(kind, model, random), "no pattern");
    }
    boolean like = kind == Kind.LIKE || (kind == Kind.SMALL && random.nextInt(6) == 0);
    Terms layout = like ? Terms.defaults().withIndependentLayout() : layout(kind, random);
    // Many states are slow to plan for, so they are rare.
    int stateCount = random.nextInt(2, kind != Kind.LIKE && random.nextInt(5) == 0 ? 11 : 6);
    LifelikeWear wear =
        LifelikeWear.draw(stateCount, !layout.independent() && random.nextBoolean(), random);
    Model model = withTerms(kind, lifelike(kind, like, layout, wear, random), random);
    return new StressSystem(
        kind, model, start(model, random), solver(kind, model, random), wear.toString());
  }

  private static Terms layout(Kind kind, SplittableRandom random) {
    Terms terms = Terms.defaults();
    // A ring has no gaps, so it cannot be in pieces.
    return switch (random.nextInt(kind == Kind.UNCOUPLED ? 3 : 4)) {
      case 0 -> terms.withIndependentLayout();
      case 1 -> terms.withNetworkLayout();
      case 2 -> terms.withLayout(Layout.LINE);
      default -> terms.withLayout(Layout.RING);
    };
  }

  private static int size(Kind kind, int stateCount, SplittableRandom random) {
    int small = (int) (Math.log(SMALL_STATES + 0.5) / Math.log(stateCount));
    int large = (int) Math.ceil(Math.log(LARGE_STATES) / Math.log(stateCount));
    return switch (kind) {
      case SMALL -> random.nextInt(2, small + 1);
      case LIKE ->
          random.nextInt(4) == 0
              ? random.nextInt(small + 1, large - 1)
              : random.nextInt(large, MOST_LIKE[stateCount - 2] + 1);
      case UNCOUPLED, LARGE -> random.nextInt(large, 2 * large);
    };
  }

  private static Model lifelike(
      Kind kind, boolean like, Terms layout, LifelikeWear wear, SplittableRandom random) {
    int size = size(kind, wear.states().size(), random);
    Model.Builder model =
        Model.builder(wear.states())
            .terms(layout)
            .discount(1 - logUniform(random, 0.01, 0.2))
            .setupCost(
                random.nextBoolean() ? 0 : random.nextDouble(0.1, 1) * LifelikeWear.REPLACEMENT);
    if (kind != Kind.UNCOUPLED) {
      model.capacity((int) Math.ceil(size * logUniform(random, 0.05, 1)));
    }
    List<ComponentType> types =
        Stream.of("a", "b")
            .limit(like ? 1 : random.nextInt(1, 3))
            .map(name -> wear.type(name, layout.network(), random))
            .toList();
    boolean line = !layout.independent() && !layout.network() && layout.layout() == Layout.LINE;
    int longest = kind == Kind.UNCOUPLED ? size(Kind.SMALL, wear.states().size(), random) : size;
    double scale = logUniform(random, 0.5, 2);
    for (int first = 0, end; first < size; first = end) {
      end = Math.min(size, first + (random.nextBoolean() ? longest : random.nextInt(longest) + 1));
      for (int k = first; k < end; k++) {
        ComponentType type = types.get(random.nextInt(types.size()));
        model.component(new Component("c" + k, type, scale, line && k == first && k > 0));
        scale = like ? scale : logUniform(random, 0.5, 2);
      }
      if (layout.network()) {
        link(model, first, end, random);
      }
    }
    return model.build();
  }

  /** Gives each component of a piece up to about three neighbours in it, by one-way links. */
  private static void link(Model.Builder model, int first, int end, SplittableRandom random) {
    double chance = random.nextDouble(1, 3) / (end - first);
    for (int k = first; k < end; k++) {
      List<String> neighbours = new ArrayList<>();
      for (int other = first; other < end; other++) {
        if (other != k && random.nextDouble() < chance) {
          neighbours.add("c" + other);
        }
      }
      model.neighbours("c" + k, neighbours);
    }
  }

  private static Model withTerms(Kind kind, Model base, SplittableRandom random) {
    List<Feature> allowed = new ArrayList<>(List.of(Feature.HORIZON, Feature.AVERAGE_COST));
    if (kind != Kind.UNCOUPLED) {
      allowed.addAll(List.of(Feature.VISIT_COST, Feature.SYSTEM_FAILURE, Feature.BUDGET));
    }
    Model model = RandomModels.withTerms(base, random.nextLong(), allowed);
    // A system with many spares never fails, so it gets at most three; and its failure may be dear.
    int needs = model.size() - random.nextInt(4);
    double factor = logUniform(random, 1, 30);
    return model
        .terms()
        .systemFailure()
        .map(
            old ->
                SystemFailure.of(
                    Math.max(needs, old.needs()), factor * old.cost(), old.failedStates()))
        .map(failure -> model.toBuilder().systemFailure(failure).build())
        .orElse(model);
  }

  /** Few components start out failed, as they would leave a rare failure nothing to add. */
  private static State start(Model model, SplittableRandom random) {
    int n = model.stateCount();
    return random.nextInt(6) == 0
        ? model.bestState()
        : State.of(
            random
                .ints(model.size(), 0, n)
                .map(own -> own > 0 ? own : random.nextInt(n))
                .toArray());
  }

  /** The default would solve every small system exactly, and leave the other solvers untried. */
  private static String solver(Kind kind, Model model, SplittableRandom random) {
    String other = OTHER_SOLVERS.get(random.nextInt(OTHER_SOLVERS.size()));
    boolean wanted = random.nextInt(4) < (kind == Kind.SMALL ? 3 : 1);
    return wanted && Solvers.byId(other).supports().containsAll(model.features())
        ? other
        : Solvers.DEFAULT;
  }

  @Override
  public String toString() {
    return "%s: %s, %s, %s, %s"
        .formatted(kind.id(), model, model.features(), wear, "solver " + solver);
  }
}
