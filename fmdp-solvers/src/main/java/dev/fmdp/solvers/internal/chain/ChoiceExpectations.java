package dev.fmdp.solvers.internal.chain;

import org.jspecify.annotations.Nullable;

/**
 * Averages a table over the outcomes of every combination of choices in a scope. Not thread-safe.
 */
final class ChoiceExpectations {
  private final Sites sites;
  private final SiteChoices[] menus;
  private final int[] scope = new int[64];
  private int span;
  private int offset;

  ChoiceExpectations(Sites sites, SiteChoices[] menus) {
    this.sites = sites;
    this.menus = menus;
  }

  /** Returns {@code factor} times the expectation of {@code values}, or zeros if there are none. */
  double[] of(int lastSite, int span, double @Nullable [] values, int offset, double factor) {
    this.offset = offset;
    this.span = span;
    int entries = 1;
    for (int i = 0; i < span; i++) {
      scope[i] = sites.wrap(lastSite - span + 1 + i);
      entries *= menus[scope[i]].size();
    }
    double[] table = new double[entries];
    if (values != null) {
      visit(0, 0, 0, factor, values, table);
    }
    return table;
  }

  private void visit(
      int from, int entry, int prefix, double chance, double[] values, double[] table) {
    int outcome = prefix;
    for (int place = from; place < span; place++) {
      SiteChoices menu = menus[scope[place]];
      outcome *= sites.kind[scope[place]].statesAfterAction.length;
      if (menu.to.length > 1 || menu.to[0].length > 1) {
        for (int choice = 0; choice < menu.to.length; choice++) {
          int[] to = menu.to[choice];
          for (int i = 0; i < to.length; i++) {
            int longer = entry * menu.to.length + choice;
            if (place == span - 1) {
              table[longer] += chance * menu.chance[choice][i] * values[offset + outcome + to[i]];
            } else {
              visit(
                  place + 1,
                  longer,
                  outcome + to[i],
                  chance * menu.chance[choice][i],
                  values,
                  table);
            }
          }
        }
        return;
      }
      // Most sites have one choice with one outcome, and need no call.
      outcome += menu.to[0][0];
    }
    table[entry] += chance * values[offset + outcome];
  }
}
