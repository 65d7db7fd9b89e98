package dev.fmdp.solvers.planning.internal;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.Pricing;

/** How an action's set-ups and visit change when one component starts or stops acting, in O(1). */
public final class SharedCost {
  private final Model model;
  private final Action action;
  private final int acting;

  public SharedCost(Model model, Action action) {
    this.model = model;
    this.action = action;
    acting = action.actingCount();
  }

  public double change(int component, int option) {
    if (action.acts(component) == (option > 0)) {
      return 0;
    }
    Pricing pricing = model.pricing();
    int others = acting - (action.acts(component) ? 1 : 0);
    int before = model.neighbour(component, -1);
    int next = model.neighbour(component, 1);
    double joining =
        pricing.setup(component, before >= 0 && (before == component || action.acts(before)))
            + (others == 0 ? pricing.visitCost() : 0)
            + (others == model.size() - 1 ? pricing.closedRun() : 0);
    if (next >= 0 && next != component && action.acts(next)) {
      joining += pricing.setup(next, true) - pricing.setup(next, false);
    }
    return option > 0 ? joining : -joining;
  }
}
