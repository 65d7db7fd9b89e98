package dev.fmdp.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Something that a model may use and that a solver or learner has to know how to handle. It is a
 * class and not an enum, so that a release can add features without breaking a switch.
 */
public final class Feature {
  private static final List<Feature> ALL = new ArrayList<>();

  /** The components form a closed loop. */
  public static final Feature RING =
      new Feature("ring", "a ring of components", model -> model.layout() == Layout.RING);

  /** Some component's wear depends on its neighbours. */
  public static final Feature NEIGHBOUR_WEAR =
      new Feature(
          "neighbour-wear",
          "wear that depends on neighbours",
          model ->
              model.types().stream().anyMatch(type -> type.degradation().dependsOnNeighbours()));

  /** Neighbours that act together share a set-up cost. */
  public static final Feature SHARED_SETUP =
      new Feature(
          "shared-setup",
          "a set-up cost that neighbours share",
          model -> model.setupCost() > 0 && !model.neighbourhood().independent());

  /** Fewer components may act in one epoch than there are. */
  public static final Feature CAPACITY =
      new Feature("capacity", "a limit on capacity", model -> model.capacity() < model.size());

  /** Only a fixed number of epochs is played, and final costs may be paid after them. */
  public static final Feature HORIZON =
      new Feature("horizon", "a horizon", model -> model.objective().isFinite());

  /** The long-run cost per epoch is minimised. */
  public static final Feature AVERAGE_COST =
      new Feature("average-cost", "average cost", model -> model.objective().isAverage());

  /** A cost is paid once in each epoch in which anything acts. */
  public static final Feature VISIT_COST =
      new Feature("visit-cost", "a visit cost", model -> model.terms().visitCost() > 0);

  /** A cost is paid in each epoch in which too few components work. */
  public static final Feature SYSTEM_FAILURE =
      new Feature(
          "system-failure",
          "a system failure cost",
          model -> model.terms().systemFailure().isPresent());

  /** No component has a neighbour, though {@link Model#layout()} reads as a line. */
  public static final Feature INDEPENDENT =
      new Feature("independent", "an independent layout", model -> model.terms().independent());

  /** What an epoch may spend is limited, perhaps differently in each epoch. */
  public static final Feature BUDGET =
      new Feature("budget", "a budget", model -> model.budget().isLimited());

  /** Each component names its neighbours, though {@link Model#layout()} reads as a line. */
  public static final Feature NETWORK =
      new Feature("network", "a network of components", model -> model.terms().network());

  private final String id;
  private final String description;
  private final Predicate<Model> usedBy;

  private Feature(String id, String description, Predicate<Model> usedBy) {
    this.id = id;
    this.description = description;
    this.usedBy = usedBy;
    ALL.add(this);
  }

  /** Returns the features of model format 1, which a plugin supports unless it says otherwise. */
  public static Set<Feature> format1() {
    return Set.of(RING, NEIGHBOUR_WEAR, SHARED_SETUP, CAPACITY);
  }

  /** Returns the features of model format 1, and these. */
  public static Set<Feature> format1And(Feature... more) {
    return Stream.concat(format1().stream(), Stream.of(more))
        .collect(Collectors.toUnmodifiableSet());
  }

  /** Returns every feature of this release. A plugin should name those it supports instead. */
  public static List<Feature> all() {
    return List.copyOf(ALL);
  }

  /** Returns the name used in output. */
  public String id() {
    return id;
  }

  /** Returns a phrase for messages, such as "a limit on capacity". */
  public String description() {
    return description;
  }

  boolean isUsedBy(Model model) {
    return usedBy.test(model);
  }

  @Override
  public String toString() {
    return id;
  }
}
