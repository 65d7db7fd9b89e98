package dev.fmdp.oracle;

import dev.fmdp.model.Budget;
import dev.fmdp.model.Component;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Degradation;
import dev.fmdp.model.Feature;
import dev.fmdp.model.Layout;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import dev.fmdp.model.State;
import dev.fmdp.model.SystemFailure;
import dev.fmdp.model.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Seeded random models for property tests. */
public final class RandomModels {
  private RandomModels() {}

  /**
   * Returns an arbitrary model with at most {@code maxStates} joint states: from one component up,
   * any layout, gaps, mixed radii, several actions, any capacity, and wear with no pattern.
   */
  public static Model arbitrary(long seed, int maxStates) {
    SplittableRandom random = new SplittableRandom(seed);
    int n = random.nextInt(2, 5);
    int size = random.nextInt(1, (int) (Math.log(maxStates + 0.5) / Math.log(n)) + 1);
    boolean ring = random.nextBoolean();
    List<String> states = names(n);
    Model.Builder model =
        Model.builder(states)
            .layout(ring ? Layout.RING : Layout.LINE)
            .discount(random.nextDouble(0.3, 0.95))
            .capacity(random.nextInt(size + 2))
            .setupCost(random.nextInt(5) == 0 ? 0 : random.nextDouble(5));
    List<ComponentType> types = new ArrayList<>();
    for (int t = random.nextInt(1, 4); t > 0; t--) {
      ComponentType.Builder type = ComponentType.builder("t" + t, states);
      for (int state = 0; state < n; state++) {
        double[] stay = new double[n];
        stay[state] = 1;
        type.options(
            List.of(
                Option.of(
                    state,
                    Option.NONE,
                    random.nextDouble(12) * (n - 1 - state) / n,
                    random.nextInt(4) == 0 ? row(random, n) : stay)));
        for (int action = random.nextInt(3); action > 0; action--) {
          type.options(
              List.of(Option.of(state, "fix" + action, random.nextDouble(6), row(random, n))));
        }
      }
      types.add(
          type.degradation(
                  Degradation.of(n, random.nextInt(n == 4 ? 2 : 3), window -> row(random, n)))
              .build());
    }
    for (int k = 0; k < size; k++) {
      model.component(
          new Component(
              "c" + k,
              types.get(random.nextInt(types.size())),
              random.nextBoolean() ? 1 : random.nextDouble(0.5, 2),
              !ring && k > 0 && random.nextInt(6) == 0));
    }
    return model.build();
  }

  /**
   * Returns a lifelike model: each component its own type, wearing faster beside worn neighbours.
   */
  public static Model mixed(long seed, int size, int stateCount) {
    SplittableRandom random = new SplittableRandom(seed);
    List<String> states = names(stateCount);
    String best = states.get(stateCount - 1);
    Model.Builder model =
        Model.builder(states)
            .layout(random.nextBoolean() ? Layout.RING : Layout.LINE)
            .discount(random.nextBoolean() ? 0.9 : 0.95)
            .capacity(random.nextInt(1, size + 1))
            .setupCost(random.nextDouble(1, 5));
    for (int k = 0; k < size; k++) {
      ComponentType.Builder type =
          ComponentType.builder("t" + k, states)
              .option("s1", Option.NONE, random.nextDouble(6, 12))
              .option("s1", "replace", random.nextDouble(15, 17), Map.of(best, 1.0))
              .option("s2", "repair", random.nextDouble(1, 2), Map.of("s3", 0.7, "s2", 0.3));
      for (String state : states.subList(1, stateCount - 1)) {
        type.option(state, "replace", random.nextDouble(3, 5), Map.of(best, 1.0));
      }
      int radius = random.nextInt(stateCount == 3 ? 3 : 2);
      double[] rates = random.doubles(stateCount, 0.05, 0.2).toArray();
      double coupling = random.nextDouble(0.02, 0.06);
      model.components(
          type.degradation(
                  Degradation.of(stateCount, radius, window -> wear(window, rates, coupling)))
              .build(),
          1);
    }
    return model.build();
  }

  /**
   * Returns an {@linkplain #arbitrary arbitrary} model with a random combination of a horizon and
   * final costs, average cost, a visit cost, system failure and an independent layout. In one model
   * of four nothing is left to chance, which makes many of them periodic or multichain.
   */
  public static Model format2(long seed, int maxStates) {
    SplittableRandom random = new SplittableRandom(seed).split();
    Model base = arbitrary(seed, maxStates);
    if (random.nextInt(4) == 0) {
      base = RandomTerms.retyped(base, base.terms(), RandomModels::deterministic);
    }
    List<Feature> allowed =
        Feature.all().stream().filter(each -> !each.equals(Feature.BUDGET)).toList();
    return new RandomTerms(base, allowed, random).draw();
  }

  /**
   * Returns an {@linkplain #arbitrary arbitrary} model {@linkplain #withNetwork on a random graph},
   * with a discount and no other term of format 2. {@link #withTerms} and {@link #withBudget} add
   * those.
   */
  public static Model network(long seed, int maxStates) {
    return withNetwork(arbitrary(seed, maxStates), seed);
  }

  /**
   * Returns a model of any size with its options and terms, but on a random graph: with one-way
   * links, cycles and isolated components. Its wear has no pattern, and counts overlapping sets of
   * states, exactly or in ranges. At times there is a state that wear never leads to.
   */
  public static Model withNetwork(Model model, long seed) {
    return new RandomNetworks(model, new SplittableRandom(~seed).split().split()).draw();
  }

  /**
   * Returns a model with a random budget, which usually binds: one figure or a list, at times 0, or
   * just what some action spends. In half the models, options get spends other than their costs.
   * Given a {@link #format2} model, it combines a budget with every other term.
   */
  public static Model withBudget(Model model, long seed) {
    return RandomBudgets.add(model, new SplittableRandom(seed).split().split());
  }

  /**
   * Returns a model of format 1, or a {@link #network}, with a random combination of the newer
   * terms added, of those whose features are {@code allowed}. It may get none. A network stays one.
   */
  public static Model withTerms(Model model, long seed, Collection<Feature> allowed) {
    // The layout has a stream of its own, so that allowing networks changes no other draw.
    boolean toNetwork =
        allowed.contains(Feature.NETWORK)
            && !model.terms().network()
            && new SplittableRandom(~seed).split().nextInt(3) == 0;
    Model base = toNetwork ? withNetwork(model, seed) : model;
    return new RandomTerms(base, allowed, new SplittableRandom(seed).split()).draw();
  }

  /**
   * Returns a lifelike model of format 1 that is hard on bounds, with at most {@code maxStates}
   * joint states: 2 to 10 grades, a discount from 0.8 to 0.999, slow wear and dear failures.
   */
  public static Model graded(long seed, int maxStates) {
    SplittableRandom random = new SplittableRandom(seed);
    int n = random.nextInt(2, Math.min(10, maxStates) + 1);
    int most = (int) (Math.log(maxStates + 0.5) / Math.log(n));
    int size = random.nextInt(Math.min(2, most), most + 1);
    List<String> states = names(n);
    Model.Builder model =
        Model.builder(states)
            .layout(random.nextBoolean() ? Layout.RING : Layout.LINE)
            .discount(1 - 0.2 * Math.pow(0.005, Math.min(1, random.nextDouble(1.2))))
            .capacity(random.nextInt(1, size + 1))
            .setupCost(random.nextInt(4) == 0 ? 0 : random.nextDouble(1, 8));
    List<ComponentType> types =
        List.of(gradedType("a", states, random), gradedType("b", states, random));
    for (int k = 0; k < size; k++) {
      model.component(
          new Component("c" + k, types.get(random.nextInt(2)), random.nextDouble(0.5, 2), false));
    }
    return model.build();
  }

  private static ComponentType gradedType(
      String name, List<String> states, SplittableRandom random) {
    int n = states.size();
    ComponentType.Builder type = ComponentType.builder(name, states);
    for (int state = 0; state < n - 1; state++) {
      double worn = 1 - state / (n - 1.0);
      String own = states.get(state);
      type.option(own, Option.NONE, state == 0 ? random.nextDouble(10, 100) : 3 * worn * worn)
          .option(
              own, "replace", random.nextDouble(4, 6) + 10 * worn, Map.of(states.get(n - 1), 1.0));
      if (state > 0) {
        type.option(
            own, "repair", random.nextDouble(1, 3), Map.of(states.get(state + 1), 0.8, own, 0.2));
      }
    }
    double[] rates = random.doubles(n, 0.02, 0.3).toArray();
    double coupling = random.nextDouble(0.2) / (n - 1);
    return type.degradation(
            Degradation.of(n, random.nextInt(2), window -> wear(window, rates, coupling)))
        .build();
  }

  /** Returns the type with each of its distributions put wholly on its likeliest state. */
  private static ComponentType deterministic(ComponentType type) {
    Degradation wear = type.degradation();
    int n = wear.stateCount();
    return type.withOptions(
            type.options().stream().map(each -> each.withOutcome(mode(each.outcome()))).toList())
        .withDegradation(
            Degradation.of(
                n,
                wear.radius(),
                window ->
                    mode(
                        wear.row(
                            Arrays.stream(window).reduce(0, (index, own) -> index * n + own)))));
  }

  private static double[] mode(double[] row) {
    int likeliest = IntStream.range(0, row.length).reduce(0, (a, b) -> row[b] > row[a] ? b : a);
    double[] certain = new double[row.length];
    certain[likeliest] = 1;
    return certain;
  }

  /** Returns the model with every cost multiplied by {@code factor}. */
  public static Model scaled(Model model, double factor) {
    Terms terms =
        model
            .terms()
            .withSetupCost(model.setupCost() * factor)
            .withVisitCost(model.terms().visitCost() * factor);
    if (terms.systemFailure().isPresent()) {
      SystemFailure failure = terms.systemFailure().get();
      terms =
          terms.withSystemFailure(
              SystemFailure.of(failure.needs(), failure.cost() * factor, failure.failedStates()));
    }
    if (terms.budget().isPresent()) {
      double[] amounts = terms.budget().get().amounts();
      terms =
          terms.withBudget(Budget.of(Arrays.stream(amounts).map(each -> each * factor).toArray()));
    }
    Model.Builder scaled = RandomTerms.withoutComponents(model, terms);
    model
        .components()
        .forEach(
            c ->
                scaled.component(
                    new Component(c.id(), c.type(), c.costScale() * factor, c.gapBefore())));
    return scaled.build();
  }

  /** Returns a state drawn uniformly. */
  public static State state(Model model, long seed) {
    return State.of(
        new SplittableRandom(~seed).ints(model.size(), 0, model.stateCount()).toArray());
  }

  private static double[] wear(int[] window, double[] rates, double coupling) {
    int own = window[window.length / 2];
    int best = rates.length - 1;
    double chance =
        rates[own] + coupling * (best * window.length - Arrays.stream(window).sum() - (best - own));
    double[] row = new double[rates.length];
    row[own] = 1 - chance;
    row[Math.max(0, own - 1)] += 0.75 * chance;
    row[Math.max(0, own - 2)] += 0.25 * chance;
    return row;
  }

  private static List<String> names(int count) {
    return IntStream.rangeClosed(1, count).mapToObj(i -> "s" + i).toList();
  }

  static double[] row(SplittableRandom random, int n) {
    double[] row = new double[n];
    row[random.nextInt(n)] = 1;
    for (int to = 0; to < n; to++) {
      row[to] += random.nextBoolean() ? random.nextDouble() : 0;
    }
    double sum = Arrays.stream(row).sum();
    return Arrays.stream(row).map(weight -> weight / sum).toArray();
  }

  /**
   * Returns one to three independent components with hidden states, and a short horizon or a steep
   * discount, for {@link HiddenBruteForce}.
   */
  public static Model hidden(long seed) {
    return new RandomHidden(seed).model();
  }
}
