package dev.fmdp.solvers.planning.internal;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.internal.costs.SharedCost;

/** What the first epoch's crews and money leave room for beside an action, one change at a time. */
public final class Room {
  private final Model model;
  private final State state;
  private final Action action;
  private final SharedCost shared;
  private final double spent;
  private final boolean full;

  public Room(Model model, State state, Action action) {
    this.model = model;
    this.state = state;
    this.action = action;
    shared = new SharedCost(model, action);
    spent = model.pricing().spend(state, action);
    full = action.actingCount() >= model.capacity();
  }

  /** Returns whether every crew is at work. */
  public boolean isFull() {
    return full;
  }

  /** Returns what a component's taking an option would add to the spend, set-ups included. */
  public double spend(int component, int option) {
    return own(component, option)
        - own(component, action.get(component))
        + shared.change(component, option);
  }

  private double own(int component, int option) {
    return option == 0 ? 0 : model.pricing().optionSpend(component, state.get(component), option);
  }

  public boolean fits(int component, int option) {
    return (!full || option == 0 || action.acts(component))
        && model.budget().allows(spent + spend(component, option), 0);
  }
}
