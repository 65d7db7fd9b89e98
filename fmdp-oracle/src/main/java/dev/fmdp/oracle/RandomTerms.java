package dev.fmdp.oracle;

import dev.fmdp.model.Component;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Degradation;
import dev.fmdp.model.Feature;
import dev.fmdp.model.Model;
import dev.fmdp.model.SystemFailure;
import dev.fmdp.model.Terms;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Adds terms of model format 2 to a model, at random. */
final class RandomTerms {
  private final Model base;
  private final Collection<Feature> allowed;
  private final SplittableRandom random;

  RandomTerms(Model base, Collection<Feature> allowed, SplittableRandom random) {
    this.base = base;
    this.allowed = allowed;
    this.random = random;
  }

  Model draw() {
    Terms terms = objective(base.terms());
    if (drawn(Feature.VISIT_COST, 2)) {
      terms = terms.withVisitCost(random.nextDouble(0.5, 6));
    }
    if (drawn(Feature.SYSTEM_FAILURE, 2)) {
      terms = terms.withSystemFailure(failure());
    }
    if (drawn(Feature.INDEPENDENT, 3) && !terms.network()) {
      terms = terms.withIndependentLayout();
    }
    if (random.nextInt(4) == 0) {
      terms = terms.withoutCapacity();
    }
    boolean finite = terms.horizon().isPresent();
    boolean independent = terms.independent();
    Model model = retyped(base, terms, type -> type(type, finite, independent));
    return drawn(Feature.BUDGET, 2) ? RandomBudgets.add(model, random) : model;
  }

  /** Returns a model with other terms, and each type changed once, in order of first use. */
  static Model retyped(Model model, Terms terms, UnaryOperator<ComponentType> change) {
    Map<ComponentType, ComponentType> changed = new HashMap<>();
    Model.Builder builder = withoutComponents(model, terms);
    for (Component each : model.components()) {
      ComponentType type = changed.computeIfAbsent(each.type(), change);
      builder.component(new Component(each.id(), type, each.costScale(), each.gapBefore()));
    }
    return builder.build();
  }

  /** Returns a builder with these terms and a network's links, for the model's components. */
  static Model.Builder withoutComponents(Model model, Terms terms) {
    Model.Builder builder = Model.builder(model.states()).terms(terms);
    List<String> ids = model.components().stream().map(Component::id).toList();
    for (int k = 0; terms.network() && k < model.size(); k++) {
      builder.neighbours(
          ids.get(k),
          IntStream.of(model.neighbourhood().neighbours(k)).mapToObj(ids::get).toList());
    }
    return builder;
  }

  private boolean drawn(Feature feature, int oneIn) {
    return random.nextInt(oneIn) == 0 && allowed.contains(feature);
  }

  /** Gives each of the three objectives a third of the draws. */
  private Terms objective(Terms terms) {
    if (drawn(Feature.HORIZON, 3)) {
      Terms finite = terms.withHorizon(random.nextInt(1, 13));
      return random.nextBoolean() ? finite.withDiscount(1) : finite;
    }
    return drawn(Feature.AVERAGE_COST, 2) ? terms.withAverageCost() : terms;
  }

  /** Half the time only the worst state is failed, and otherwise any others but the best too. */
  private SystemFailure failure() {
    int[] failed =
        random.nextBoolean()
            ? new int[0]
            : IntStream.range(0, base.stateCount() - 1)
                .filter(state -> random.nextBoolean())
                .toArray();
    return SystemFailure.of(random.nextInt(base.size()) + 1, random.nextDouble(5, 60), failed);
  }

  private ComponentType type(ComponentType type, boolean finite, boolean independent) {
    ComponentType.Builder copy =
        ComponentType.builder(type.name(), base.states())
            .options(type.options())
            .degradation(independent ? alone(type.degradation()) : type.degradation());
    if (finite && random.nextInt(4) > 0) {
      base.states().forEach(state -> copy.finalCost(state, random.nextDouble(15)));
    }
    return copy.build();
  }

  /** Returns the wear of a component whose neighbours are all at their best. */
  private static Degradation alone(Degradation wear) {
    int n = wear.stateCount();
    int centreWeight = (int) Math.pow(n, wear.radius());
    return Degradation.of(
        n, 0, own -> wear.row(wear.windowCount() - 1 - (n - 1 - own[0]) * centreWeight));
  }
}
