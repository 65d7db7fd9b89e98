package dev.fmdp.solvers.internal.costs;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import java.util.Arrays;

/**
 * How an action's set-ups and visit change when one component starts or stops acting, in any
 * layout. One that starts joins the groups round it, and one that stops may split its own.
 */
public final class SharedCost {
  private final Model model;
  private final Action action;
  private final int acting;

  /** By acting component: a label of its group, and the pieces that the group is without it. */
  private final int[] group;

  private final int[] pieces;

  public SharedCost(Model model, Action action) {
    this.model = model;
    this.action = action;
    acting = action.actingCount();
    group = new int[model.size()];
    pieces = new int[model.size()];
    findPieces();
  }

  /**
   * Hopcroft and Tarjan's search for cut vertices. JGraphT's is recursive, and a long group would
   * overflow the stack.
   */
  private void findPieces() {
    int[][] linked = new int[group.length][];
    Arrays.setAll(linked, k -> action.acts(k) ? model.neighbourhood().linked(k) : new int[0]);
    // Depth counts from 1, and low is the least depth that a link from a subtree reaches.
    int[] depth = new int[group.length];
    int[] low = new int[group.length];
    int[] followed = new int[group.length];
    int[] path = new int[acting + 1];
    for (int root = 0; root < group.length; root++) {
      if (!action.acts(root) || depth[root] > 0) {
        continue;
      }
      path[1] = root;
      depth[root] = 1;
      for (int top = 1; top > 0; ) {
        int k = path[top];
        group[k] = root;
        if (followed[k] < linked[k].length) {
          int other = linked[k][followed[k]++];
          if (depth[other] > 0) {
            low[k] = Math.min(low[k], depth[other]);
          } else if (action.acts(other)) {
            path[++top] = other;
            depth[other] = top;
            low[other] = top;
            // The piece that holds the root.
            pieces[other] = 1;
          }
        } else if (--top > 0) {
          int parent = path[top];
          low[parent] = Math.min(low[parent], low[k]);
          pieces[parent] += low[k] >= depth[parent] ? 1 : 0;
        }
      }
    }
  }

  public double change(int component, int option) {
    if (action.acts(component) == (option > 0)) {
      return 0;
    }
    int others = acting - (action.acts(component) ? 1 : 0);
    long joined = action.acts(component) ? pieces[component] : groupsBeside(component);
    double joining =
        model.setupCost() * (1 - joined) + (others == 0 ? model.pricing().visitCost() : 0);
    return option > 0 ? joining : -joining;
  }

  private long groupsBeside(int component) {
    return Arrays.stream(model.neighbourhood().linked(component))
        .filter(action::acts)
        .map(other -> group[other])
        .distinct()
        .count();
  }
}
