package dev.fmdp.solvers.internal.chain;

import dev.fmdp.solvers.internal.knapsack.PriceBracket;
import java.util.Arrays;

/**
 * Finds a {@link Chain}'s cheapest path within a capacity, exactly.
 *
 * <p>Carrying the capacity used through the recursion multiplies its work by the capacity. So the
 * capacity is first priced, which gives a lower bound and a cost to go; the recursion then carries
 * only the counts that could still end below a target, and the target rises until a path meets it.
 */
public final class CapacitySearch {
  private static final int MOST_PRICES = 12;

  private final Chain chain;
  private final int capacity;
  private Chain.Path best;
  private double price;

  // For each history's slot: the counts kept, where their priced costs are, and the least of those.
  private final int[] low;
  private final int[] high;
  private final int[] origin;
  private final double[] least;
  private double[] costs = new double[256];

  private CapacitySearch(Chain chain, int capacity) {
    this.chain = chain;
    this.capacity = capacity;
    best = chain.path(new int[chain.length]);
    low = new int[chain.toGo.length];
    high = new int[low.length];
    origin = new int[low.length];
    least = new double[low.length];
  }

  /** A path, and the price of capacity that was used to find it. */
  record Priced(Chain.Path path, double price) {}

  static Chain.Path cheapest(Chain chain, int capacity) {
    return priced(chain, capacity).path;
  }

  static Priced priced(Chain chain, int capacity) {
    Chain.Path free = chain.cheapest(0);
    if (free.used() <= capacity) {
      return new Priced(free, 0);
    }
    CapacitySearch search = new CapacitySearch(chain, capacity);
    return new Priced(search.search(free), search.price);
  }

  private Chain.Path search(Chain.Path free) {
    double bound = priceCapacity(free);
    double rounding = 1e-13 * (Math.abs(best.cost()) + Math.abs(bound) + price * capacity);
    double target = bound;
    for (double margin = Math.max(price, (best.cost() - bound) / 64) / 16;
        best.cost() > target + rounding;
        margin *= 4) {
      target = Math.min(best.cost(), bound + margin);
      for (int seam = 0; seam < chain.seams(); seam++) {
        double limit = Math.min(target, best.cost()) + rounding + price * capacity;
        if (chain.sweep(seam, price) <= limit) {
          countForward(limit);
          keepBestEnding();
        }
      }
    }
    return best;
  }

  /** Finds the price of capacity, and returns the bound that it proves. */
  private double priceCapacity(Chain.Path free) {
    PriceBracket<Chain.Path> bracket =
        new PriceBracket<>(free, best, Chain.Path::cost, Chain.Path::used);
    bracket.narrow(capacity, MOST_PRICES, this::cheapestAt, path -> path.used() == capacity);
    price = bracket.price();
    return bracket.last().cost() + price * (bracket.last().used() - capacity);
  }

  private Chain.Path cheapestAt(double crewPrice) {
    Chain.Path path = chain.cheapest(crewPrice);
    best = path.used() <= capacity && path.cost() < best.cost() ? path : best;
    return path;
  }

  private void countForward(double limit) {
    low[0] = chain.seamUse();
    high[0] = Math.min(low[0], capacity);
    origin[0] = -low[0];
    costs[0] = price * low[0];
    least[0] = costs[0];
    int filled = 1;
    for (int position = chain.memory; position < chain.length; position++) {
      for (int history = 0; history < chain.histories[position + 1]; history++) {
        filled = extend(position, history, limit, filled);
      }
    }
  }

  /**
   * Fills in the counts for one history after {@code position}, and returns the new end of {@link
   * #costs}.
   */
  private int extend(int position, int history, double limit, int filled) {
    boolean[] acts = chain.acts[position];
    int here = chain.slot[position + 1] + history;
    int entries = chain.histories[position] * acts.length;
    int step = chain.histories[position + 1];
    int base = chain.base(position);
    double allowed = limit - chain.toGo[here];
    int first = Integer.MAX_VALUE;
    int last = -1;
    for (int entry = history; entry < entries; entry += step) {
      int from = chain.slot[position] + entry / acts.length;
      int use = acts[entry % acts.length] ? 1 : 0;
      if (low[from] <= high[from]
          && least[from] + chain.tables[position][base + entry] + price * use <= allowed) {
        first = Math.min(first, low[from] + use);
        last = Math.max(last, Math.min(capacity, high[from] + use));
      }
    }
    low[here] = first;
    high[here] = last;
    if (first > last) {
      return filled;
    }
    int zero = filled - first;
    if (zero + last >= costs.length) {
      costs = Arrays.copyOf(costs, 2 * (zero + last + 1));
    }
    Arrays.fill(costs, filled, zero + last + 1, Double.POSITIVE_INFINITY);
    for (int entry = history; entry < entries; entry += step) {
      int from = chain.slot[position] + entry / acts.length;
      int use = acts[entry % acts.length] ? 1 : 0;
      double cost = chain.tables[position][base + entry] + price * use;
      if (low[from] <= high[from] && least[from] + cost <= allowed) {
        for (int count = low[from] + use, end = Math.min(last, high[from] + use);
            count <= end;
            count++) {
          double reached = costs[origin[from] + count - use] + cost;
          if (reached < costs[zero + count]) {
            costs[zero + count] = reached;
          }
        }
      }
    }
    while (first <= last && costs[zero + first] > allowed) {
      first++;
    }
    while (first <= last && costs[zero + last] > allowed) {
      last--;
    }
    double lowest = Double.POSITIVE_INFINITY;
    for (int count = first; count <= last; count++) {
      lowest = costs[zero + count] < lowest ? costs[zero + count] : lowest;
    }
    low[here] = first;
    high[here] = last;
    origin[here] = zero;
    least[here] = lowest;
    return first > last ? filled : zero + last + 1;
  }

  private void keepBestEnding() {
    int bestHistory = -1;
    int bestCount = 0;
    double lowest = best.cost();
    for (int history = 0; history < chain.histories[chain.length]; history++) {
      int here = chain.slot[chain.length] + history;
      for (int count = low[here]; count <= high[here]; count++) {
        double cost = costs[origin[here] + count] + chain.toGo[here] - price * count;
        if (cost < lowest) {
          lowest = cost;
          bestHistory = history;
          bestCount = count;
        }
      }
    }
    if (bestHistory >= 0) {
      best = traceBack(bestHistory, bestCount);
    }
  }

  private Chain.Path traceBack(int lastHistory, int lastCount) {
    int[] choices = chain.seamChoices();
    for (int position = chain.length - 1, history = lastHistory, count = lastCount;
        position >= chain.memory;
        position--) {
      boolean[] acts = chain.acts[position];
      int chosen = history;
      double lowest = Double.POSITIVE_INFINITY;
      for (int entry = history;
          entry < chain.histories[position] * acts.length;
          entry += chain.histories[position + 1]) {
        int from = chain.slot[position] + entry / acts.length;
        int use = acts[entry % acts.length] ? 1 : 0;
        if (count - use >= low[from] && count - use <= high[from]) {
          double cost =
              costs[origin[from] + count - use]
                  + chain.tables[position][chain.base(position) + entry]
                  + price * use;
          if (cost < lowest) {
            lowest = cost;
            chosen = entry;
          }
        }
      }
      choices[chain.site(position)] = chosen % acts.length;
      count -= acts[chosen % acts.length] ? 1 : 0;
      history = chosen / acts.length;
    }
    return chain.path(choices);
  }
}
