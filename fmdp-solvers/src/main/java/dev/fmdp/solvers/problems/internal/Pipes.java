package dev.fmdp.solvers.problems.internal;

import dev.fmdp.model.Component;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Model;
import dev.fmdp.model.NeighbourCount;
import dev.fmdp.model.Option;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.problems.Instance;
import dev.fmdp.solvers.problems.Problem;
import dev.fmdp.solvers.problems.SuiteEntry;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A simulated sewer network: a random tree of pipes, with local loops. */
public final class Pipes implements Problem {
  private static final List<String> STATES = List.of("failed", "worn", "good");

  /** A pipe links to one of this many before it, which keeps the network long and thin. */
  private static final int REACH = 8;

  private static final double LINKS_PER_PIPE = 1.2;
  private static final double CAPACITY_PER_PIPE = 0.08;

  /** Lets even a small network share a set-up. */
  private static final int LEAST_CAPACITY = 2;

  private static final Setting<Integer> SEED =
      Setting.ofInt("seed", 24, 0, Integer.MAX_VALUE, "the seed of the links and the sizes");

  @Override
  public String id() {
    return "pipes";
  }

  @Override
  public String description() {
    return "a simulated sewer network: a tree with local loops, three grades, neighbour wear,"
        + " shared set-ups, a discount of 0.9 and capacity for 8% of the pipes";
  }

  @Override
  public int defaultSize() {
    return 100;
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(SEED, AssetStock.BUDGET);
  }

  @Override
  public List<SuiteEntry> suiteEntries() {
    return Stream.of(defaultSize(), 1000)
        .map(size -> SuiteEntry.of("sewers", id() + "-" + size, size))
        .toList();
  }

  @Override
  public Instance instance(int components, Settings settings) {
    Draws draws = new Draws(settings.get(SEED));
    List<Set<Integer>> links = links(components, draws);
    ComponentType type = type();
    Model.Builder model =
        Model.builder(STATES)
            .network()
            .discount(0.9)
            .setupCost(2)
            .capacity(Math.max(LEAST_CAPACITY, (int) Math.round(CAPACITY_PER_PIPE * components)));
    for (int k = 0; k < components; k++) {
      double scale = Math.rint(100 * (0.6 + 0.8 * draws.uniform())) / 100;
      model.component(new Component(name(k), type, scale, false));
      model.neighbours(name(k), links.get(k).stream().map(Pipes::name).toList());
    }
    return Instance.of(AssetStock.budgeted(model.build(), settings));
  }

  private static String name(int pipe) {
    return "p" + (pipe + 1);
  }

  /**
   * Links each pipe to an earlier one, and then random pipes again until there are enough links.
   */
  private static List<Set<Integer>> links(int size, Draws draws) {
    List<Set<Integer>> links = Stream.<Set<Integer>>generate(TreeSet::new).limit(size).toList();
    int possible = IntStream.range(0, size).map(k -> Math.min(k, REACH)).sum();
    long wanted = Math.min(possible, Math.round(LINKS_PER_PIPE * size));
    for (int count = 0; count < wanted; ) {
      int pipe = count < size - 1 ? count + 1 : draws.between(1, size);
      int earlier = draws.between(Math.max(0, pipe - REACH), pipe);
      links.get(earlier).add(pipe);
      count += links.get(pipe).add(earlier) ? 1 : 0;
    }
    return links;
  }

  private static ComponentType type() {
    ComponentType.Builder type =
        ComponentType.builder("pipe", STATES)
            .option("failed", Option.NONE, 6)
            .option("failed", "renew", 18, Map.of("good", 1.0))
            .option("worn", "reline", 5, Map.of("good", 0.8, "worn", 0.2))
            .rule("failed", List.of(), Map.of("failed", 1.0));
    wear(type, "good", "worn", 6);
    wear(type, "worn", "failed", 15);
    return type.build();
  }

  /** A failed neighbour adds 20 points to the chance in percent, or else worn ones add 4 or 10. */
  private static void wear(ComponentType.Builder type, String state, String worse, int percent) {
    type.rule(state, List.of(NeighbourCount.atLeast(1, "failed")), drop(state, worse, percent + 20))
        .rule(state, List.of(NeighbourCount.atLeast(2, "worn")), drop(state, worse, percent + 10))
        .rule(state, List.of(NeighbourCount.exactly(1, "worn")), drop(state, worse, percent + 4))
        .rule(state, List.of(), drop(state, worse, percent));
  }

  private static Map<String, Double> drop(String state, String worse, int percent) {
    return Map.of(state, (100 - percent) / 100.0, worse, percent / 100.0);
  }
}
