package dev.fmdp.solvers.internal.chain;

import dev.fmdp.model.Action;
import dev.fmdp.model.State;
import dev.fmdp.solvers.internal.policy.ActionValues;
import java.util.Arrays;
import java.util.Optional;

/** Q as the tables of an {@link ActionSearch}, of which a change at one site reads only a few. */
public record ChainActionValues(
    ActionSearch search, State state, ActionSearch.Future future, double discount)
    implements ActionValues {
  @Override
  public Changes around(Action action) {
    ChainAction current = new ChainAction(search, state, future, discount, action);
    return (component, option) -> current.costWith(component, option) - current.cost();
  }

  /** A fixed component's other options are made dearer than any two actions can differ. */
  @Override
  public Optional<Action> bestGiven(int[] fixed) {
    SiteChoices[] menus = search.sites.menus(state);
    double[][] tables = search.tables(menus, future, discount);
    double penalty =
        1
            + search.model.pricing().dearestEpoch()
            + Arrays.stream(tables)
                .map(table -> Arrays.stream(table).summaryStatistics())
                .mapToDouble(range -> range.getMax() - range.getMin())
                .sum();
    for (int k = 0; k < fixed.length; k++) {
      int site = search.sites.site(k);
      for (int entry = 0; fixed[k] != FREE && entry < tables[site].length; entry++) {
        tables[site][entry] += entry % menus[site].size() == fixed[k] ? 0 : penalty;
      }
    }
    return Optional.of(search.best(state, 0, menus, tables).action());
  }
}
