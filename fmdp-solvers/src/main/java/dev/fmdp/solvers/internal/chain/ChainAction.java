package dev.fmdp.solvers.internal.chain;

import dev.fmdp.model.Action;
import dev.fmdp.model.Pricing;
import dev.fmdp.model.State;

/** An action and its Q by an {@link ActionSearch}'s tables, kept up as single options change. */
public final class ChainAction {
  private final ActionSearch search;
  private final Sites sites;
  private final SiteChoices[] menus;
  private final double[][] tables;

  /** By site, the option taken. */
  private final int[] chosen;

  private int acting;
  private double cost;

  ChainAction(
      ActionSearch search,
      State state,
      ActionSearch.Future future,
      double discount,
      Action action) {
    this(
        search,
        search.sites.menus(state),
        search.tables(search.sites.menus(state), future, discount),
        action);
  }

  /** Takes the search's tables for these menus. */
  public ChainAction(ActionSearch search, SiteChoices[] menus, double[][] tables, Action action) {
    this.search = search;
    this.menus = menus;
    this.tables = tables;
    sites = search.sites;
    chosen = sites.choices(action);
    acting = action.actingCount();
    cost = shared(acting);
    for (int site = 0; site < chosen.length; site++) {
      cost += entry(site);
    }
  }

  public double cost() {
    return cost;
  }

  /** Returns each site's option. The array follows later changes. */
  public int[] choices() {
    return chosen;
  }

  public Action action() {
    return sites.action(menus, chosen);
  }

  /** Returns how many components would act if one took another option. */
  public int actingWith(int component, int option) {
    return acting + Integer.signum(option) - Integer.signum(chosen[sites.site(component)]);
  }

  /** Returns Q if one component took another option. */
  public double costWith(int component, int option) {
    int site = sites.site(component);
    int held = chosen[site];
    double changed =
        cost + (shared(actingWith(component, option)) - shared(acting)) - entriesOver(site);
    chosen[site] = option;
    changed += entriesOver(site);
    chosen[site] = held;
    return changed;
  }

  public void set(int component, int option) {
    cost = costWith(component, option);
    acting = actingWith(component, option);
    chosen[sites.site(component)] = option;
  }

  private double entriesOver(int site) {
    double total = 0;
    for (int i = 0; i < search.span; i++) {
      total += entry(sites.wrap(site + i));
    }
    return total;
  }

  private double entry(int last) {
    int index = 0;
    for (int place = last - search.span + 1; place <= last; place++) {
      int site = sites.wrap(place);
      index = index * menus[site].size() + chosen[site];
    }
    return tables[last][index];
  }

  /** Returns what no table holds: the visit, and the set-up of a ring on which all act. */
  private double shared(int count) {
    Pricing pricing = search.model.pricing();
    return (count > 0 ? pricing.visitCost() : 0)
        + (count == menus.length && count > 1 ? pricing.closedRun() : 0);
  }
}
