package dev.fmdp.hidden;

import dev.fmdp.model.Action;
import dev.fmdp.model.Component;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.SystemFailure;
import dev.fmdp.model.Terms;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.UnsupportedModelException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * A model whose states are hidden, as a decision process over {@link Beliefs}. It starts from the
 * model's own beliefs. Immutable.
 *
 * <p>An {@link Action} here holds, for each component, an index into its {@link #choices}, of which
 * 0 is {@code none}. Costs follow the true states, which a policy does not see.
 */
public final class HiddenModel {
  private final Model model;
  private final Model seen;
  private final Beliefs start;
  private final Map<ComponentType, List<Choice>> byType = new HashMap<>();

  /** By component: flat copies of what every simulated epoch looks up. */
  private final Choice[][] choices;

  private final double[] scales;

  private HiddenModel(Model model) {
    this.model = model;
    Map<ComponentType, ComponentType> plain = new HashMap<>();
    Map<ComponentType, Choice[]> arrays = new HashMap<>();
    for (ComponentType type : model.types()) {
      byType.put(type, Choice.allOf(type, model.stateCount()));
      arrays.put(type, choices(type).toArray(Choice[]::new));
      plain.put(type, type.withVisibility(Optional.empty()));
    }
    Model.Builder builder =
        Model.builder(model.states())
            .terms(model.terms().withInspectionCapacity(OptionalInt.empty()));
    model
        .components()
        .forEach(
            one ->
                builder.component(
                    new Component(
                        one.id(),
                        Objects.requireNonNull(plain.get(one.type())),
                        one.costScale(),
                        false)));
    seen = builder.build();
    choices =
        model.components().stream().map(one -> arrays.get(one.type())).toArray(Choice[][]::new);
    scales = model.components().stream().mapToDouble(Component::costScale).toArray();
    start =
        new Beliefs(
            model.stateCount(),
            IntStream.range(0, size())
                .mapToObj(model::belief)
                .flatMapToDouble(Arrays::stream)
                .toArray());
  }

  /** Wraps a model, and refuses one that has no hidden states. */
  public static HiddenModel of(Model model) {
    if (!model.hasHiddenStates()) {
      throw new UnsupportedModelException(
          "this model has no inspections or evident states, so nothing in it is hidden");
    }
    return new HiddenModel(model);
  }

  /** Returns this system from other beliefs. */
  public HiddenModel withStart(Beliefs beliefs) {
    check(beliefs);
    Model.Builder builder = model.toBuilder();
    IntStream.range(0, size())
        .forEach(k -> builder.belief(model.components().get(k).id(), beliefs.get(k)));
    return new HiddenModel(builder.build());
  }

  /** Returns this system on other terms, such as another budget. */
  public HiddenModel withTerms(Terms terms) {
    return new HiddenModel(model.toBuilder().terms(terms).build());
  }

  /** Returns the model that it wraps. */
  public Model model() {
    return model;
  }

  /** Returns the same system with every state seen for free. Its optimum is never higher. */
  public Model seen() {
    return seen;
  }

  /**
   * Returns a request for the {@link #seen} system, to carry the settings, seed, workers and
   * monitor of a job on this one.
   */
  public SolveRequest request() {
    return SolveRequest.of(seen).withStart(start.likeliest());
  }

  /** Returns the beliefs in epoch 0. */
  public Beliefs start() {
    return start;
  }

  /** Returns the number of components. */
  public int size() {
    return scales.length;
  }

  /** Returns what multiplies a component's costs and spends. */
  public double scale(int component) {
    return scales[component];
  }

  /** Returns a type's choices: {@code none}, the actions, and then the inspections. */
  public List<Choice> choices(ComponentType type) {
    return Objects.requireNonNull(byType.get(type));
  }

  /** Returns a component's choices. */
  public List<Choice> choices(int component) {
    return choices(model.type(component));
  }

  /** Returns one of a component's choices. */
  public Choice choice(int component, int index) {
    return choices[component][index];
  }

  /** Returns whether a type's state shows itself with no inspection. */
  public boolean isEvident(ComponentType type, int state) {
    return Choice.isEvident(type, state);
  }

  /** Returns the name of each component's choice. */
  public List<String> names(Action action) {
    return IntStream.range(0, size()).mapToObj(k -> choice(k, action.get(k)).name()).toList();
  }

  /** Returns the most inspections in one epoch. It may exceed the number of components. */
  public int inspectionCapacity() {
    return model.terms().inspectionCapacity().orElse(size());
  }

  /** Returns the set-up that a choice pays. */
  public double setup(Choice choice) {
    return choice.acts() ? model.setupCost() : 0;
  }

  /** Returns what a component's choice takes from the budget, with its set-up but not the visit. */
  public double spend(int component, Choice choice) {
    return scales[component] * choice.spend() + setup(choice);
  }

  /** Returns what an action takes from the budget. */
  public double spend(Action action) {
    double spend = visit(action);
    for (int k = 0; k < size(); k++) {
      spend += action.acts(k) ? spend(k, choice(k, action.get(k))) : 0;
    }
    return spend;
  }

  /** Returns the visit cost that an action pays: any work or inspection needs the visit. */
  public double visit(Action action) {
    return action.actingCount() > 0 ? model.pricing().visitCost() : 0;
  }

  /** Returns whether an epoch's crews, inspections and money allow an action. */
  public boolean allows(Action action, int epoch) {
    if (action.size() != size()) {
      return false;
    }
    int crews = 0;
    int inspections = 0;
    for (int k = 0; k < size(); k++) {
      if (action.get(k) < 0 || action.get(k) >= choices[k].length) {
        return false;
      }
      crews += choice(k, action.get(k)).acts() ? 1 : 0;
      inspections += choice(k, action.get(k)).inspects() ? 1 : 0;
    }
    return crews <= model.capacity()
        && inspections <= inspectionCapacity()
        && (!model.budget().isLimited() || model.budget().allows(spend(action), epoch));
  }

  /** Refuses an action that an epoch does not allow. */
  public void check(Action action, int epoch) {
    if (!allows(action, epoch)) {
      throw new InvalidInputException(
          "in epoch "
              + epoch
              + ", an action names a choice that the model lacks, or exceeds the capacity, the"
              + " inspectionCapacity or the budget");
    }
  }

  /** Refuses beliefs for another number of components or states. */
  public void check(Beliefs beliefs) {
    if (beliefs.size() != size() || beliefs.stateCount() != model.stateCount()) {
      throw new InvalidInputException(
          "the beliefs must be for "
              + size()
              + " components with "
              + model.stateCount()
              + " states");
    }
  }

  /** Returns the expected cost of one component's choice, with its set-up. */
  public double cost(Beliefs beliefs, int component, Choice choice) {
    double cost = 0;
    for (int state = 0; state < beliefs.stateCount(); state++) {
      cost += beliefs.chance(component, state) * choice.cost(state);
    }
    return scales[component] * cost + setup(choice);
  }

  /** Returns an epoch's whole expected cost. */
  public double cost(Beliefs beliefs, Action action) {
    double cost = visit(action) + failureCost(beliefs);
    for (int k = 0; k < size(); k++) {
      cost += cost(beliefs, k, choice(k, action.get(k)));
    }
    return cost;
  }

  /** Returns the expected cost of the system's failure in an epoch. */
  public double failureCost(Beliefs beliefs) {
    SystemFailure failure = model.terms().systemFailure().orElse(null);
    if (failure == null) {
      return 0;
    }
    double[] failed = new double[size()];
    for (int state : failure.failedStates()) {
      for (int k = 0; k < failed.length; k++) {
        failed[k] += beliefs.chance(k, state);
      }
    }
    return failure.cost() * failure.chance(failed);
  }

  /** Returns the expected cost of ending at the horizon with these beliefs, not discounted. */
  public double finalCost(Beliefs beliefs) {
    int n = model.stateCount();
    return IntStream.range(0, n * size())
        .mapToDouble(i -> beliefs.chances[i] * model.pricing().finalCost(i / n, i % n))
        .sum();
  }

  /** Returns the beliefs after an action and the wear, before any finding. */
  public Beliefs predict(Beliefs beliefs, Action action) {
    int n = model.stateCount();
    double[] next = new double[beliefs.chances.length];
    for (int k = 0; k < size(); k++) {
      choice(k, action.get(k)).predict(beliefs.chances, k * n, next);
    }
    return new Beliefs(n, next);
  }

  /** Returns the next epoch's beliefs, given each component's {@linkplain Choice finding}. */
  public Beliefs update(Beliefs beliefs, Action action, int[] findings) {
    Beliefs next = predict(beliefs, action);
    for (int k = 0; k < size(); k++) {
      choice(k, action.get(k)).observe(next.chances, k * model.stateCount(), findings[k]);
    }
    return next;
  }

  /**
   * Draws the findings, and returns the next epoch's beliefs. Every action uses as many random
   * numbers.
   */
  public Beliefs draw(Beliefs beliefs, Action action, RandomGenerator random) {
    int n = model.stateCount();
    Beliefs next = predict(beliefs, action);
    for (int k = 0; k < size(); k++) {
      Choice choice = choice(k, action.get(k));
      choice.observe(
          next.chances,
          k * n,
          choice.drawFinding(Choice.draw(next.chances, k * n, n, random), random));
    }
    return next;
  }
}
