package dev.fmdp.solvers.internal.chain;

import dev.fmdp.solvers.internal.knapsack.PriceBracket;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Finds a cheap path of a {@link Chain} within a budget and a capacity. That is a knapsack, so the
 * answer is exact only where there are few paths, and otherwise leaves little unspent.
 *
 * <p>Money is first priced, which gives a path within the budget and a cost to go. What is left is
 * spent greedily, and a beam search then follows the partial paths whose priced cost is least, as
 * any better path is among those.
 */
final class BudgetSearch {
  private static final int MOST_PRICES = 16;

  /** The beam holds about this many partial paths over all positions, within the limits below. */
  private static final int BEAM_WORK = 8000;

  private static final int NARROWEST_BEAM = 8;
  private static final int WIDEST_BEAM = 512;

  /** A path, with its cost free of any price on money. */
  private record Spent(Chain.Path path, double spend) {}

  /**
   * A partial path.
   *
   * @param priced its cost so far, with money and capacity priced
   * @param promise that, plus the least priced cost to go
   */
  private record Label(
      @Nullable Label before,
      int choice,
      int history,
      int used,
      double spend,
      double priced,
      double promise) {}

  /** Another choice at one position, and what it adds to the cost, the spend and the crews used. */
  private record Change(int position, int choice, double cost, double spend, int crews) {
    double rank() {
      return spend > 0 ? cost / spend : Double.NEGATIVE_INFINITY;
    }
  }

  private final Chain chain;
  private final double[][] spends;
  private final double limit;
  private final int capacity;

  /** The price of money that the chain's tables now include. */
  private double money;

  private double crews;
  private Spent best;

  private BudgetSearch(Chain chain, double[][] spends, double limit, int capacity) {
    this.chain = chain;
    this.spends = spends;
    this.limit = limit;
    this.capacity = capacity;
    best = new Spent(chain.path(new int[chain.length]), 0);
  }

  /**
   * Returns the path, and leaves the chain's tables changed.
   *
   * @param spends by site, what it spends for each pair of the choice before it and its own
   * @param free the cheapest path within the capacity
   */
  static Chain.Path cheapest(
      Chain chain, double[][] spends, double limit, int capacity, Chain.Path free) {
    BudgetSearch search = new BudgetSearch(chain, spends, limit, capacity);
    Spent over = search.spent(free);
    if (over.spend <= limit) {
      return free;
    }
    new PriceBracket<>(over, search.best, each -> each.path.cost(), Spent::spend)
        .narrow(limit, MOST_PRICES, search::cheapestAt, any -> false);
    search.fill();
    for (int seam = 0; seam < chain.seams(); seam++) {
      if (chain.sweep(seam, search.crews) < search.cutoff()) {
        search.followBeam();
      }
    }
    search.fill();
    return search.best.path;
  }

  private Spent spent(Chain.Path path) {
    double spend = 0;
    for (int position = 0; position < chain.length; position++) {
      spend +=
          spend(
              position,
              path.choices()[chain.site(position == 0 ? chain.length - 1 : position - 1)],
              path.choices()[chain.site(position)]);
    }
    return new Spent(path.plus(-money * spend), spend);
  }

  private double spend(int position, int previous, int choice) {
    return spends[chain.site(position)][
        (chain.length == 1 ? 0 : previous) * chain.acts[position].length + choice];
  }

  private void keep(Spent candidate) {
    if (candidate.spend <= limit
        && candidate.path.used() <= capacity
        && candidate.path.cost() < best.path.cost()) {
      best = candidate;
    }
  }

  /**
   * Puts this price of money in the chain's tables, and returns the cheapest path within capacity.
   */
  private Spent cheapestAt(double price) {
    chain.add(price - money, spends);
    money = price;
    CapacitySearch.Priced found = CapacitySearch.priced(chain, capacity);
    crews = found.price();
    Spent path = spent(found.path());
    keep(path);
    return path;
  }

  /**
   * A whole run of work comes or goes at the last price, so much can be left over. This spends it
   * on changes at single sites, those with the most gain for the money first.
   */
  private void fill() {
    int[] choices = best.path.choices().clone();
    double left = limit - best.spend;
    int free = capacity - best.path.used();
    PriorityQueue<Change> changes = new PriorityQueue<>(Comparator.comparingDouble(Change::rank));
    for (int position = 0; position < chain.length; position++) {
      offerChanges(choices, position, left, changes);
    }
    for (int made = 0; !changes.isEmpty() && made < chain.length; ) {
      Change listed = changes.remove();
      Change change = change(choices, listed.position, listed.choice);
      if (change.equals(listed) && change.spend <= left && change.crews <= free) {
        choices[chain.site(change.position)] = change.choice;
        left -= change.spend;
        free -= change.crews;
        made++;
        for (int near = -chain.memory; near <= chain.memory; near++) {
          offerChanges(choices, Math.floorMod(change.position + near, chain.length), left, changes);
        }
      }
    }
    keep(spent(chain.path(choices)));
  }

  private void offerChanges(
      int[] choices, int position, double left, PriorityQueue<Change> changes) {
    for (int choice = 0; choice < chain.acts[position].length; choice++) {
      if (choice != choices[chain.site(position)]) {
        Change change = change(choices, position, choice);
        if (change.cost < 0 && change.spend <= left) {
          changes.add(change);
        }
      }
    }
  }

  private Change change(int[] choices, int position, int choice) {
    int site = chain.site(position);
    int held = choices[site];
    double pricedBefore = chain.around(choices, position);
    double spendBefore = spendAround(choices, position);
    choices[site] = choice;
    double spend = spendAround(choices, position) - spendBefore;
    double cost = chain.around(choices, position) - pricedBefore - money * spend;
    choices[site] = held;
    return new Change(position, choice, cost, spend, (choice > 0 ? 1 : 0) - (held > 0 ? 1 : 0));
  }

  /** Returns the spend at a position and the next, whose set-up depends on it. */
  private double spendAround(int[] choices, int position) {
    int own = choices[chain.site(position)];
    int next = (position + 1) % chain.length;
    return spend(position, choices[chain.site(Math.floorMod(position - 1, chain.length))], own)
        + (next == position ? 0 : spend(next, own, choices[chain.site(next)]));
  }

  /** A path within the limits that beats the best has a priced cost below this. */
  private double cutoff() {
    return best.path.cost() + money * limit + crews * capacity;
  }

  /** Goes forward from the seam that the chain has just swept. */
  private void followBeam() {
    int width = Math.max(NARROWEST_BEAM, Math.min(WIDEST_BEAM, BEAM_WORK / chain.length));
    int[] seam = chain.seamChoices();
    int lastOfSeam = chain.memory == 0 ? 0 : seam[chain.site(chain.memory - 1)];
    List<Label> beam =
        List.of(new Label(null, lastOfSeam, 0, chain.seamUse(), 0, crews * chain.seamUse(), 0));
    for (int position = chain.memory; position < chain.length && !beam.isEmpty(); position++) {
      beam = extend(beam, position);
      if (beam.size() > width) {
        beam.sort(Comparator.comparingDouble(Label::promise));
        beam = beam.subList(0, width);
      }
    }
    for (Label last : beam) {
      // The seam's own spend is not counted yet, so this is the least that the path can cost.
      if (last.promise - money * limit - crews * last.used < best.path.cost()) {
        keep(spent(chain.path(choices(last, seam))));
      }
    }
  }

  private List<Label> extend(List<Label> beam, int position) {
    boolean[] acts = chain.acts[position];
    int base = chain.base(position);
    double cutoff = cutoff();
    List<Label> longer = new ArrayList<>();
    for (Label label : beam) {
      for (int choice = 0; choice < acts.length; choice++) {
        int entry = label.history * acts.length + choice;
        int history = entry % chain.histories[position + 1];
        int used = label.used + (acts[choice] ? 1 : 0);
        double priced =
            label.priced + chain.tables[position][base + entry] + (acts[choice] ? crews : 0);
        double promise = priced + chain.toGo[chain.slot[position + 1] + history];
        if (promise < cutoff && used <= capacity) {
          double spend = label.spend + spend(position, label.choice, choice);
          if (spend <= limit) {
            longer.add(new Label(label, choice, history, used, spend, priced, promise));
          }
        }
      }
    }
    return longer;
  }

  private int[] choices(Label last, int[] seam) {
    int[] choices = seam.clone();
    int position = chain.length;
    for (Label label = last; label.before != null; label = label.before) {
      choices[chain.site(--position)] = label.choice;
    }
    return choices;
  }
}
