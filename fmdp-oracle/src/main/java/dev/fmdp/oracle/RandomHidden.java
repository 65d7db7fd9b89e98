package dev.fmdp.oracle;

import dev.fmdp.model.Budget;
import dev.fmdp.model.Component;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Degradation;
import dev.fmdp.model.Inspection;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import dev.fmdp.model.SystemFailure;
import dev.fmdp.model.Terms;
import dev.fmdp.model.Visibility;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Draws tiny systems with hidden states, in every combination of the terms that go with them. */
final class RandomHidden {
  /** By size from 1, the longest horizon whose histories are quick to list. */
  static final int[] LONGEST = {5, 3, 2};

  private final SplittableRandom random;
  private final int n;
  private final List<String> states;

  RandomHidden(long seed) {
    random = new SplittableRandom(seed);
    n = random.nextInt(2, 4);
    states = IntStream.range(0, n).mapToObj(s -> "s" + s).toList();
  }

  Model model() {
    int size = random.nextInt(1, 4);
    Terms terms = Terms.defaults().withIndependentLayout();
    terms =
        random.nextInt(4) == 0
            ? terms.withDiscount(random.nextDouble(0.15))
            : terms
                .withHorizon(random.nextInt(1, LONGEST[size - 1] + 1))
                .withDiscount(random.nextBoolean() ? 1 : random.nextDouble(0.5, 1));
    terms = sometimes() ? terms.withCapacity(random.nextInt(size + 1)) : terms;
    terms =
        sometimes()
            ? terms.withInspectionCapacity(OptionalInt.of(random.nextInt(size + 1)))
            : terms;
    terms =
        sometimes()
            ? terms.withBudget(
                Budget.of(random.doubles(random.nextInt(1, 3), 0, 8.0 * size).toArray()))
            : terms;
    terms = sometimes() ? terms.withSetupCost(random.nextDouble(2)) : terms;
    terms = sometimes() ? terms.withVisitCost(random.nextDouble(3)) : terms;
    terms =
        sometimes()
            ? terms.withSystemFailure(
                SystemFailure.of(random.nextInt(1, size + 1), random.nextDouble(60)))
            : terms;
    Model.Builder model = Model.builder(states).terms(terms);
    ComponentType type = type("t0", true, terms);
    for (int k = 0; k < size; k++) {
      type = k == 0 || random.nextBoolean() ? type : type("t" + k, !sometimes(), terms);
      model.component(
          new Component(
              "c" + k, type, random.nextBoolean() ? 1 : random.nextDouble(0.5, 2), false));
      Set<Integer> evident = type.visibility().map(Visibility::evident).orElse(Set.of());
      double[] belief =
          type.visibility().isEmpty() || evident.size() == n
              ? sure(random.nextInt(n))
              : chances(s -> !evident.contains(s));
      if (type.visibility().isPresent()) {
        model.belief("c" + k, belief);
      }
    }
    return model.build();
  }

  private boolean sometimes() {
    return random.nextInt(3) == 0;
  }

  private double[] sure(int state) {
    return chances(s -> s == state);
  }

  private double[] chances(IntPredicate possible) {
    double[] weights =
        IntStream.range(0, n)
            .mapToDouble(s -> possible.test(s) ? 0.02 + Math.pow(random.nextDouble(), 2) : 0)
            .toArray();
    double sum = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / sum).toArray();
  }

  private ComponentType type(String name, boolean hidden, Terms terms) {
    ComponentType.Builder type = ComponentType.builder(name, states);
    List<Option> options = new ArrayList<>();
    double price = random.nextDouble(1, 8);
    for (int s = 0; s < n; s++) {
      options.add(
          Option.of(s, Option.NONE, s == n - 1 ? 0 : random.nextDouble(25.0 / (s + 1)), sure(s)));
      if (s == 0 || !sometimes()) {
        double spend = hidden ? price * random.nextDouble(0.7, 1) : price;
        options.add(
            Option.of(
                    s,
                    "fix",
                    spend + random.nextDouble(2),
                    sometimes() ? chances(to -> true) : sure(n - 1))
                .withSpend(spend));
      }
      if (terms.horizon().isPresent() && random.nextBoolean()) {
        type.finalCost(states.get(s), random.nextDouble(10.0 * (n - s)));
      }
    }
    double[][] wear =
        IntStream.range(0, n).mapToObj(s -> chances(to -> to <= s)).toArray(double[][]::new);
    type.options(options).degradation(Degradation.of(n, 0, own -> wear[own[0]]));
    if (hidden) {
      Set<Integer> evident = random.nextBoolean() ? Set.of(0) : Set.of();
      double[][] shows =
          IntStream.range(0, n)
              .mapToObj(
                  s ->
                      evident.contains(s) || sometimes()
                          ? sure(s)
                          : chances(to -> !evident.contains(to)))
              .toArray(double[][]::new);
      type.hidden(
          new Visibility(
              !evident.isEmpty() && sometimes()
                  ? List.of()
                  : List.of(Inspection.of("look", random.nextDouble(0.6), shows)),
              evident));
    }
    return type.build();
  }
}
