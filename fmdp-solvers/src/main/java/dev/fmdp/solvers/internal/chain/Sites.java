package dev.fmdp.solvers.internal.chain;

import dev.fmdp.model.Action;
import dev.fmdp.model.Component;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Layout;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import dev.fmdp.model.State;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A model laid out as a ring of sites, so that the chain algorithms have one case.
 *
 * <p>A line becomes a ring by putting blank sites, which are always in the best state and never
 * act, at its end and in each gap: enough of them that no window sees across.
 */
public final class Sites {
  /** What the sites of one type share; blanks have no type. */
  public static final class Kind {
    public final @Nullable ComponentType type;
    public final int[] statesAfterAction;
    final SiteChoices[] byState;
    final SiteChoices all;

    Kind(
        @Nullable ComponentType type,
        List<Option> options,
        int[] statesAfterAction,
        int stateCount) {
      this.type = type;
      this.statesAfterAction = statesAfterAction;
      all = new SiteChoices(options, statesAfterAction);
      byState =
          IntStream.range(0, stateCount)
              .mapToObj(
                  state ->
                      new SiteChoices(
                          options.stream().filter(option -> option.state() == state).toList(),
                          statesAfterAction))
              .toArray(SiteChoices[]::new);
    }
  }

  private final Model model;
  private final int[] component;
  private final int[] site;
  public final Kind[] kind;
  private final double[] costScale;

  public Sites(Model model, int padding) {
    this.model = model;
    int n = model.stateCount();
    site = new int[model.size()];
    int count = 0;
    for (int k = 0; k < site.length; k++) {
      site[k] = count;
      count += model.neighbour(k, 1) < 0 ? 1 + padding : 1;
    }
    double[] best = new double[n];
    best[n - 1] = 1;
    component = new int[count];
    kind = new Kind[count];
    costScale = new double[count];
    Arrays.fill(component, -1);
    Arrays.fill(
        kind,
        new Kind(null, List.of(Option.of(n - 1, Option.NONE, 0, best)), new int[] {n - 1}, n));
    Map<ComponentType, Kind> kinds = new HashMap<>();
    for (int k = 0; k < site.length; k++) {
      component[site[k]] = k;
      costScale[site[k]] = model.components().get(k).costScale();
      kind[site[k]] =
          kinds.computeIfAbsent(
              model.type(k),
              type ->
                  new Kind(
                      type,
                      type.options().stream()
                          .filter(option -> !option.acts() || model.capacity() > 0)
                          .toList(),
                      type.statesAfterAction(),
                      n));
    }
  }

  /** Returns the number of sites, blanks included. */
  public int count() {
    return component.length;
  }

  /** Brings a place that may lie off either end back on to the ring. */
  public int wrap(int place) {
    return place >= 0 && place < component.length ? place : Math.floorMod(place, component.length);
  }

  /** Returns the component at a place, or -1 for a blank. */
  public int component(int place) {
    return component[wrap(place)];
  }

  public int site(int component) {
    return site[component];
  }

  public double costScale(int site) {
    return costScale[site];
  }

  /** Returns the set-up that a site pays if it acts, given whether the site before it does. */
  public double setup(int site, boolean previousActs) {
    return component[site] < 0 ? 0 : model.pricing().setup(component[site], previousActs);
  }

  /** Returns each site's options in one state of the system. */
  public SiteChoices[] menus(State state) {
    SiteChoices[] menus = new SiteChoices[count()];
    for (int i = 0; i < menus.length; i++) {
      menus[i] = component[i] < 0 ? kind[i].all : kind[i].byState[state.get(component[i])];
    }
    return menus;
  }

  /** Returns each site's options in all of its states. */
  public SiteChoices[] allMenus() {
    return Arrays.stream(kind).map(each -> each.all).toArray(SiteChoices[]::new);
  }

  /** Returns whether the model is a ring of identical components. */
  public static boolean turnsIntoItself(Model model) {
    return model.layout() == Layout.RING
        && model.types().size() == 1
        && model.components().stream().mapToDouble(Component::costScale).distinct().count() == 1;
  }

  /** Returns the state that one choice from each menu stands for. */
  public State state(SiteChoices[] menus, int[] choices) {
    return State.of(
        IntStream.range(0, model.size())
            .map(k -> menus[site[k]].state[choices[site[k]]])
            .toArray());
  }

  /** Returns an action as each site's choice from its menu in one state. */
  public int[] choices(Action action) {
    int[] chosen = new int[count()];
    for (int k = 0; k < site.length; k++) {
      chosen[site[k]] = action.get(k);
    }
    return chosen;
  }

  /** Returns the action that one choice from each menu stands for. */
  public Action action(SiteChoices[] menus, int[] choices) {
    int[] options = new int[model.size()];
    for (int k = 0; k < options.length; k++) {
      int choice = choices[site[k]];
      while (menus[site[k]].acts[choice - options[k]]) {
        options[k]++;
      }
    }
    return Action.of(options);
  }

  /**
   * Returns the states that a place can be in after acting, in rising order. Do not change them.
   */
  public int[] statesAfterAction(int place) {
    return kind[wrap(place)].statesAfterAction;
  }

  /** Returns the type at a place, or null for a blank. */
  public @Nullable ComponentType type(int place) {
    return kind[wrap(place)].type;
  }

  /** Returns each site's states as its choices, at their final costs, all leading to one state. */
  public SiteChoices[] finalMenus() {
    Map<Kind, SiteChoices> byKind = new HashMap<>();
    return Arrays.stream(kind)
        .map(each -> byKind.computeIfAbsent(each, this::finalMenu))
        .toArray(SiteChoices[]::new);
  }

  private SiteChoices finalMenu(Kind of) {
    ComponentType type = of.type;
    if (type == null) {
      return of.all;
    }
    double[] outcome = new double[model.stateCount()];
    outcome[of.statesAfterAction[0]] = 1;
    return new SiteChoices(
        IntStream.range(0, outcome.length)
            .mapToObj(state -> Option.of(state, Option.NONE, type.finalCost(state), outcome))
            .toList(),
        of.statesAfterAction);
  }
}
