package dev.fmdp.model;

import dev.fmdp.internal.text.Names;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What holds for a system as a whole: how its components stand, what may be done in an epoch, what
 * is paid beside the options' own costs, and what is minimised. A {@link Model} and a {@link
 * Template} each have one. Immutable: each {@code with} method returns a changed copy.
 */
public final class Terms {
  /** Every value of the key {@code layout}. The released {@link Layout} cannot gain constants. */
  enum Arrangement {
    LINE,
    RING,
    INDEPENDENT,
    NETWORK
  }

  private static final int NO_LIMIT = -1;

  // Set only on a copy that has not yet been handed out.

  private Arrangement arrangement = Arrangement.LINE;
  private double discount = Double.NaN;
  private int horizon = NO_LIMIT;
  private boolean averageCost;
  private int capacity = NO_LIMIT;
  private int inspectionCapacity = NO_LIMIT;
  private Budget budget = Budget.unlimited();
  private double setupCost;
  private double visitCost;
  private @Nullable SystemFailure systemFailure;

  private Terms() {}

  /** Returns a line with no set-up cost and no limit on capacity, which still needs a discount. */
  public static Terms defaults() {
    return new Terms();
  }

  private Terms with(Consumer<Terms> change) {
    Terms copy = new Terms();
    copy.arrangement = arrangement;
    copy.discount = discount;
    copy.capacity = capacity;
    copy.inspectionCapacity = inspectionCapacity;
    copy.budget = budget;
    copy.setupCost = setupCost;

    copy.horizon = horizon;
    copy.averageCost = averageCost;
    copy.visitCost = visitCost;
    copy.systemFailure = systemFailure;
    change.accept(copy);
    return copy;
  }

  /** Stands the components in a line or a ring. */
  public Terms withLayout(Layout layout) {
    return with(
        copy -> copy.arrangement = layout == Layout.RING ? Arrangement.RING : Arrangement.LINE);
  }

  /** Gives no component a neighbour, so that each one that acts pays its own set-up. */
  public Terms withIndependentLayout() {
    return with(copy -> copy.arrangement = Arrangement.INDEPENDENT);
  }

  /** Lets each component name its own neighbours, with {@link Model.Builder#neighbours}. */
  public Terms withNetworkLayout() {
    return with(copy -> copy.arrangement = Arrangement.NETWORK);
  }

  /** Sets the discount per epoch, in place of average cost. Only a horizon lets it be 1. */
  public Terms withDiscount(double discount) {
    return with(
        copy -> {
          copy.discount = Checks.discount(discount);
          copy.averageCost = false;
        });
  }

  /** Plays only epochs 0 to {@code horizon} - 1, in place of average cost. It needs a discount. */
  public Terms withHorizon(int horizon) {
    return with(
        copy -> {
          copy.horizon = Checks.horizon(horizon);
          copy.averageCost = false;
        });
  }

  /** Plays for ever. */
  public Terms withoutHorizon() {
    return with(copy -> copy.horizon = NO_LIMIT);
  }

  /** Minimises the long-run cost per epoch, in place of any discount and horizon. */
  public Terms withAverageCost() {
    return with(
        copy -> {
          copy.averageCost = true;
          copy.discount = Double.NaN;
          copy.horizon = NO_LIMIT;
        });
  }

  /** Sets the most components that may act in one epoch (the paper's A). */
  public Terms withCapacity(int capacity) {
    return with(copy -> copy.capacity = Checks.capacity(capacity));
  }

  /** Lets any number of components act in one epoch. */
  public Terms withoutCapacity() {
    return with(copy -> copy.capacity = NO_LIMIT);
  }

  /** Sets the most inspections in one epoch, where states are hidden; empty is no limit. */
  public Terms withInspectionCapacity(OptionalInt most) {
    return with(
        copy ->
            copy.inspectionCapacity =
                most.isPresent() ? Checks.capacity(most.getAsInt()) : NO_LIMIT);
  }

  /** Sets the most that each epoch may spend. */
  public Terms withBudget(Budget budget) {
    return with(copy -> copy.budget = budget);
  }

  /** Lets an epoch spend any amount. */
  public Terms withoutBudget() {
    return withBudget(Budget.unlimited());
  }

  /** Sets the cost of each run of acting neighbours (the paper's rho). */
  public Terms withSetupCost(double setupCost) {
    return with(copy -> copy.setupCost = Checks.cost("setupCost", setupCost));
  }

  /** Sets the cost that is paid once in each epoch in which anything acts. */
  public Terms withVisitCost(double visitCost) {
    return with(copy -> copy.visitCost = Checks.cost("visitCost", visitCost));
  }

  /** Sets the penalty for too few working components. */
  public Terms withSystemFailure(SystemFailure systemFailure) {
    return with(copy -> copy.systemFailure = systemFailure);
  }

  /** Removes the penalty for too few working components. */
  public Terms withoutSystemFailure() {
    return with(copy -> copy.systemFailure = null);
  }

  /** Returns whether the components form a line or a ring. Any other layout reads as a line. */
  public Layout layout() {
    return arrangement == Arrangement.RING ? Layout.RING : Layout.LINE;
  }

  /** Returns whether the layout is independent: no component has a neighbour. */
  public boolean independent() {
    return arrangement == Arrangement.INDEPENDENT;
  }

  /** Returns whether the layout is a network: each component names its neighbours. */
  public boolean network() {
    return arrangement == Arrangement.NETWORK;
  }

  Arrangement arrangement() {
    return arrangement;
  }

  /** Returns what is minimised. */
  public Objective objective() {
    return new Objective(this);
  }

  /** Returns the number of epochs that are played, if there is a limit. */
  public OptionalInt horizon() {
    return horizon == NO_LIMIT ? OptionalInt.empty() : OptionalInt.of(horizon);
  }

  boolean averageCost() {
    return averageCost;
  }

  /** Returns the weight of next epoch's cost against this one's, or NaN if none is set. */
  public double discount() {
    return discount;
  }

  /** Returns the most components that may act in one epoch, if there is a limit. */
  public OptionalInt capacity() {
    return capacity == NO_LIMIT ? OptionalInt.empty() : OptionalInt.of(capacity);
  }

  /** Returns the most inspections in one epoch, if there is a limit. */
  public OptionalInt inspectionCapacity() {
    return inspectionCapacity == NO_LIMIT
        ? OptionalInt.empty()
        : OptionalInt.of(inspectionCapacity);
  }

  /** Returns the most that each epoch may spend, if there is a limit. */
  public Optional<Budget> budget() {
    return Optional.of(budget).filter(Budget::isLimited);
  }

  /** Returns the budget of the epochs that are played, which may be unlimited. */
  Budget playedBudget() {
    return horizon == NO_LIMIT ? budget : budget.before(horizon);
  }

  /** Returns the cost of each run of acting neighbours. */
  public double setupCost() {
    return setupCost;
  }

  /** Returns the cost that is paid once in each epoch in which anything acts. */
  public double visitCost() {
    return visitCost;
  }

  /** Returns the penalty for too few working components, if there is one. */
  public Optional<SystemFailure> systemFailure() {
    return Optional.ofNullable(systemFailure);
  }

  /** Returns these terms, and refuses them if their objective is incomplete or has no limit. */
  Terms checked() {
    if (!averageCost && Double.isNaN(discount)) {
      throw new InvalidInputException("the model needs a discount");
    }
    if (discount == 1 && horizon == NO_LIMIT) {
      throw new InvalidInputException(
          "the discount must be at least 0 and below 1, or the total cost has no limit; it is 1.0."
              + " For no discounting, give a horizon or use objective: average");
    }
    return this;
  }

  /** Returns these terms, and refuses those that hidden states do not go with. */
  Terms checkedForHiddenStates() {
    if (!independent()) {
      throw new InvalidInputException(
          "hidden states need layout: independent, where one belief for each component is exact");
    }
    if (averageCost) {
      throw new InvalidInputException(
          "hidden states do not go with objective: average; give a discount, such as 0.99");
    }
    return this;
  }

  /** Returns a type's radius, and refuses one that the layout rules out. */
  int checkedRadius(String type, int radius) {
    if (network() && radius != 0) {
      throw new InvalidInputException(
          "wear in a network counts neighbours, so the type "
              + Names.quote(type)
              + " cannot have a radius");
    }
    if (independent() && radius != 0) {
      throw new InvalidInputException(
          "independent components have no neighbours, so the radius of the type "
              + Names.quote(type)
              + " must be 0, not "
              + radius);
    }
    return radius;
  }

  /** Refuses components that contradict these terms. */
  void checkAgainst(Model model) {
    if (model.hasHiddenStates()) {
      checkedForHiddenStates();
    } else if (inspectionCapacity != NO_LIMIT) {
      throw new InvalidInputException(
          "there is an inspectionCapacity, but no type has inspections");
    }
    if ((layout() == Layout.RING || network())
        && model.components().stream().anyMatch(Component::gapBefore)) {
      throw new InvalidInputException(
          "a " + TermKeys.layoutName(this) + " cannot have a gap; use layout: line");
    }
    for (ComponentType type : model.types()) {
      checkedRadius(type.name(), type.radius());
      if (type.degradation().countsNeighbours() && !network()) {
        throw new InvalidInputException(
            "the type "
                + Names.quote(type.name())
                + " counts neighbours, which needs layout: network");
      }
      if (type.hasFinalCost() && horizon == NO_LIMIT) {
        throw new InvalidInputException(
            "the type " + Names.quote(type.name()) + " has a final cost, but there is no horizon");
      }
    }
    if (systemFailure != null) {
      systemFailure.checkStates(model.stateCount());
      systemFailure.checkSize(model.size());
    }
  }

  /** Adding 0 turns -0.0 into 0.0. */
  private List<Object> values() {
    return List.of(
        arrangement,
        discount + 0.0,
        horizon,
        averageCost,
        capacity,
        inspectionCapacity,
        budget,
        setupCost + 0.0,
        visitCost + 0.0,
        systemFailure());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Terms terms && values().equals(terms.values());
  }

  @Override
  public int hashCode() {
    return values().hashCode();
  }
}
