package dev.fmdp.solvers.internal.chain;

import java.util.Arrays;

/**
 * The chain recursion: one choice per site of a ring, to minimise a sum of tables. Not thread-safe.
 *
 * <p>A site's table is indexed by the choices at the {@code memory} sites before it and at itself,
 * as mixed-radix digits. The ring is opened by fixing the choices at a seam of {@code memory}
 * sites, put where there is least to choose. Positions count from the seam, and the
 * <em>history</em> at a position is the free choices that later tables still read.
 */
public final class Chain {
  /** A choice for each site, their cost, and how many of them act. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and made in hot loops.
  public record Path(int[] choices, double cost, int used) {
    Path plus(double more) {
      return new Path(choices, cost + more, used);
    }
  }

  final int length;
  final int memory;
  final boolean[][] acts;
  final double[][] tables;

  /** The number of histories at each position, and where their slots start in {@link #toGo}. */
  final int[] histories;

  final int[] slot;

  /** The least priced cost from each history to the end, as the last {@link #sweep} left it. */
  final double[] toGo;

  private final int shift;
  private final int[] seam;
  private final int seams;

  /** The costs to go of the first seam swept at {@link #knownPrice}. */
  private double[] known = new double[0];

  private double knownPrice = Double.NaN;

  public Chain(SiteChoices[] menus, double[][] siteTables, int memory) {
    this.memory = memory;
    length = menus.length;
    shift = quietestSeam(menus, memory);
    acts = new boolean[length][];
    tables = new double[length][];
    for (int position = 0; position < length; position++) {
      acts[position] = menus[site(position)].acts;
      tables[position] = siteTables[site(position)];
    }
    histories = new int[length + 1];
    slot = new int[length + 2];
    for (int position = memory; position <= length; position++) {
      histories[position] = combinations(Math.max(memory, position - memory), position);
      slot[position + 1] = slot[position] + histories[position];
    }
    toGo = new double[slot[length + 1]];
    seam = new int[memory];
    seams = combinations(0, memory);
  }

  private static int quietestSeam(SiteChoices[] menus, int memory) {
    int best = 0;
    long fewest = Long.MAX_VALUE;
    // From the end, where a line has its blanks.
    for (int first = menus.length - memory; first > -memory && fewest > 1; first--) {
      long count = 1;
      for (int i = 0; i < memory; i++) {
        count *= menus[Math.floorMod(first + i, menus.length)].size();
      }
      if (count < fewest) {
        fewest = count;
        best = Math.floorMod(first, menus.length);
      }
    }
    return best;
  }

  int site(int position) {
    return position + shift < length ? position + shift : position + shift - length;
  }

  int seams() {
    return seams;
  }

  /**
   * Fixes the seam's choices, fills {@link #toGo} with acting priced at {@code price}, and returns
   * the least priced cost.
   */
  double sweep(int seamIndex, double price) {
    for (int i = memory - 1, rest = seamIndex; i >= 0; i--) {
      seam[i] = rest % acts[i].length;
      rest /= acts[i].length;
    }
    closeRing();
    for (int position = length - 1; position >= memory; position--) {
      if (price == knownPrice && position >= 2 * memory && rejoins(position + 1)) {
        position = 2 * memory;
        continue;
      }
      double[] table = tables[position];
      boolean[] acting = acts[position];
      int entry = base(position);
      int firstNext = slot[position + 1];
      int endNext = slot[position + 2];
      for (int here = slot[position], next = firstNext; here < firstNext; here++) {
        double least = Double.POSITIVE_INFINITY;
        for (boolean act : acting) {
          double cost = table[entry++] + (act ? price : 0) + toGo[next];
          least = cost < least ? cost : least;
          next = next + 1 == endNext ? firstNext : next + 1;
        }
        toGo[here] = least;
      }
    }
    if (seams > 1 && price != knownPrice) {
      known = toGo.clone();
      knownPrice = price;
    }
    return toGo[0] + price * seamUse();
  }

  /**
   * A few sites from the seam its choices stop mattering, and the costs to go differ from another
   * seam's only by a constant. If that holds here, this copies them as far as the seam's own
   * tables.
   */
  private boolean rejoins(int position) {
    int first = slot[position];
    double offset = toGo[first] - known[first];
    double rounding = 4 * Math.ulp(Math.abs(toGo[first]) + Math.abs(known[first]));
    for (int here = first + 1; here < slot[position + 1]; here++) {
      if (!(Math.abs(toGo[here] - known[here] - offset) <= rounding)) {
        return false;
      }
    }
    for (int here = slot[2 * memory]; here < first; here++) {
      toGo[here] = known[here] + offset;
    }
    return true;
  }

  /** Adds up the seam's own tables, which read the last free choices. */
  private void closeRing() {
    Arrays.fill(toGo, slot[length], slot[length + 1], 0);
    for (int position = 0; position < memory; position++) {
      int first = length + position - memory;
      int free = combinations(Math.max(memory, first), length);
      int prefix = seamDigits(first, memory) * free;
      int stride = combinations(0, position + 1);
      int suffix = seamDigits(0, position + 1);
      for (int history = 0; history < histories[length]; history++) {
        toGo[slot[length] + history] +=
            tables[position][(prefix + history % free) * stride + suffix];
      }
    }
  }

  /** Returns where the entries that agree with the seam start in a free position's table. */
  int base(int position) {
    return position >= 2 * memory
        ? 0
        : seamDigits(position - memory, memory) * histories[position] * acts[position].length;
  }

  /**
   * Returns the cheapest path when each site that acts pays {@code price}; its cost leaves the
   * price out.
   */
  Path cheapest(double price) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int seamIndex = 0; seamIndex < seams; seamIndex++) {
      double cost = sweep(seamIndex, price);
      if (cost < least) {
        least = cost;
        best = seamIndex;
      }
    }
    if (best != seams - 1) {
      sweep(best, price);
    }
    int[] choices = seamChoices();
    for (int position = memory, history = 0; position < length; position++) {
      int size = acts[position].length;
      int choice = 0;
      double lowest = Double.POSITIVE_INFINITY;
      for (int candidate = 0; candidate < size && size > 1; candidate++) {
        int entry = history * size + candidate;
        double cost =
            tables[position][base(position) + entry]
                + (acts[position][candidate] ? price : 0)
                + toGo[slot[position + 1] + entry % histories[position + 1]];
        if (cost < lowest) {
          lowest = cost;
          choice = candidate;
        }
      }
      choices[site(position)] = choice;
      history = (history * size + choice) % histories[position + 1];
    }
    return path(choices);
  }

  /** Costs a choice for each site. */
  Path path(int[] choices) {
    int entry = 0;
    for (int position = length - memory; position < length; position++) {
      entry = entry * acts[position].length + choices[site(position)];
    }
    double cost = 0;
    int used = 0;
    for (int position = 0; position < length; position++) {
      int choice = choices[site(position)];
      entry = entry * acts[position].length + choice;
      entry = entry < tables[position].length ? entry : entry % tables[position].length;
      cost += tables[position][entry];
      used += acts[position][choice] ? 1 : 0;
    }
    return new Path(choices, cost, used);
  }

  /** Returns choices by site, with only the seam's filled in. */
  int[] seamChoices() {
    int[] choices = new int[length];
    for (int position = 0; position < memory; position++) {
      choices[site(position)] = seam[position];
    }
    return choices;
  }

  int seamUse() {
    int used = 0;
    for (int position = 0; position < memory; position++) {
      used += acts[position][seam[position]] ? 1 : 0;
    }
    return used;
  }

  private int combinations(int from, int to) {
    int count = 1;
    for (int position = from; position < to; position++) {
      count *= acts[position].length;
    }
    return count;
  }

  private int seamDigits(int from, int to) {
    int index = 0;
    for (int position = from; position < to; position++) {
      index = index * acts[position].length + seam[position];
    }
    return index;
  }

  /** Adds {@code factor} times a short table, over a site's last choices, to each site's table. */
  void add(double factor, double[][] bySite) {
    for (int position = 0; position < length; position++) {
      double[] table = tables[position];
      double[] extra = bySite[site(position)];
      for (int first = 0;
          first < table.length && acts[position].length > 1;
          first += extra.length) {
        for (int i = 0; i < extra.length; i++) {
          table[first + i] += factor * extra[i];
        }
      }
    }
    knownPrice = Double.NaN;
  }

  /** Returns the sum of the tables that read the choice at a position. */
  double around(int[] choices, int position) {
    double sum = 0;
    for (int last = position; last <= position + memory; last++) {
      int entry = 0;
      for (int place = last - memory; place <= last; place++) {
        int at = Math.floorMod(place, length);
        entry = entry * acts[at].length + choices[site(at)];
      }
      sum += tables[last % length][entry];
    }
    return sum;
  }
}
