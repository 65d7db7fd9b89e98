package dev.fmdp.solvers.internal.window;

import dev.fmdp.model.Action;
import dev.fmdp.model.Component;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import dev.fmdp.model.State;
import dev.fmdp.solvers.internal.ActionValues;
import dev.fmdp.solvers.internal.chain.ActionSearch;
import dev.fmdp.solvers.internal.chain.SiteChoices;
import dev.fmdp.solvers.internal.chain.Sites;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Q as the tables of an {@link ActionSearch}, of which a change at one site reads only a few. */
public record WindowActionValues(
    Model model, Sites sites, int width, State state, ActionSearch.Future future, double discount)
    implements ActionValues {
  /** Breaking a commitment costs at least this many of the dearest epochs, so no search does. */
  private static final double PENALTY_EPOCHS = 100;

  @Override
  public Changes around(Action action) {
    SiteChoices[] menus = sites.menus(state);
    double[][] tables = new ActionSearch(model, sites, width).tables(menus, future, discount);
    int span = Math.min(sites.count(), Math.max(2, width));
    int acting = action.actingCount();
    return (component, option) -> {
      int after = acting - (action.acts(component) ? 1 : 0) + (option > 0 ? 1 : 0);
      double change = shared(after) - shared(acting);
      for (int i = 0; i < span; i++) {
        int last = sites.wrap(sites.site(component) + i);
        int before = 0;
        int changed = 0;
        for (int place = last - span + 1; place <= last; place++) {
          int k = sites.component(place);
          int choices = menus[sites.wrap(place)].size();
          int chosen = k < 0 ? 0 : action.get(k);
          before = before * choices + chosen;
          changed = changed * choices + (k == component ? option : chosen);
        }
        change += tables[last][changed] - tables[last][before];
      }
      return change;
    };
  }

  /** Returns the costs that no table holds. */
  private double shared(int acting) {
    return (acting > 0 ? model.pricing().visitCost() : 0)
        + (acting == sites.count() && acting > 1 ? model.pricing().closedRun() : 0);
  }

  /** Searches a copy of the model, in which a fixed component's other options are prohibitive. */
  @Override
  public Optional<Action> bestGiven(int[] fixed) {
    double leastScale =
        model.components().stream()
            .mapToDouble(Component::costScale)
            .filter(scale -> scale > 0)
            .min()
            .orElse(1);
    double penalty =
        model.pricing().dearestEpoch()
            * Math.max(PENALTY_EPOCHS, model.objective().totalWeight())
            / leastScale;
    Model.Builder builder = Model.builder(model.states()).terms(model.terms());
    Map<List<Object>, ComponentType> types = new HashMap<>();
    for (int k = 0; k < fixed.length; k++) {
      Component one = model.components().get(k);
      Optional<Option> kept =
          fixed[k] == FREE
              ? Optional.empty()
              : Optional.of(model.options(k, state.get(k)).get(fixed[k]));
      String name = Integer.toString(types.size());
      ComponentType type =
          types.computeIfAbsent(
              List.of(one.type(), kept),
              key ->
                  kept.map(only -> allowing(one.type(), only, penalty))
                      .orElse(one.type())
                      .withName(name));
      builder.component(new Component(one.id(), type, one.costScale(), one.gapBefore()));
    }
    Model copy = builder.build();
    long ends = IntStream.range(0, model.size()).filter(k -> model.neighbour(k, 1) < 0).count();
    int padding = (int) ((sites.count() - model.size()) / Math.max(1, ends));
    return Optional.of(
        new ActionSearch(copy, new Sites(copy, padding), width)
            .best(state, 0, future, discount)
            .action());
  }

  private static ComponentType allowing(ComponentType type, Option only, double penalty) {
    return type.withOptions(
        type.options().stream()
            .map(option -> option.equals(only) ? option : option.withCost(option.cost() + penalty))
            .toList());
  }
}
