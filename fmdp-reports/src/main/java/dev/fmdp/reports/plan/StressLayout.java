package dev.fmdp.reports.plan;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Places a connected graph in the plane, with links about 1 long, in O(n^2). It minimises the
 * stress, the sum over pairs of (distance - d)^2 / d^2 where d is the number of links between them,
 * by stochastic gradient descent (Zheng, Pawar and Goodman). The same graph always gets the same
 * places. JGraphT's force-directed layouts leave a large graph tangled.
 */
final class StressLayout {
  /** No two nodes should be nearer than this. */
  static final double CLEARANCE = 0.6;

  /** The stress has all but settled by then. */
  private static final int SWEEPS = 20;

  /** In the last sweep, a link closes this share of its error. */
  private static final double LAST_STEP = 0.05;

  /** Enough to open up a crowd of a few dozen. */
  private static final int SPREADING_SWEEPS = 40;

  final double[] x;
  final double[] y;

  /** Takes each node's links, both ways. The result starts at 0 on both axes, and lies flat. */
  StressLayout(int[][] linked) {
    SplittableRandom random = new SplittableRandom(0);
    x = random.doubles(linked.length).toArray();
    y = random.doubles(linked.length).toArray();
    descend(linked, random);
    spread();
    layFlat();
  }

  private void descend(int[][] linked, SplittableRandom random) {
    int n = linked.length;
    int[][] hops = new int[n][];
    Arrays.setAll(hops, from -> hops(linked, from));
    int diameter = Arrays.stream(hops).flatMapToInt(Arrays::stream).max().orElseThrow();
    // The step shrinks geometrically from one that puts even the farthest pair right.
    double first = Math.max(1.0, (double) diameter * diameter);
    int[] pairs = shuffledPairs(n, random);
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      double step = first * StrictMath.pow(LAST_STEP / first, sweep / (SWEEPS - 1.0));
      for (int pair : pairs) {
        double d = hops[pair / n][pair % n];
        move(pair / n, pair % n, d, Math.min(1, step / (d * d)));
      }
    }
  }

  /** Breadth-first search. */
  private static int[] hops(int[][] linked, int from) {
    int[] hops = new int[linked.length];
    int[] queue = new int[linked.length];
    queue[0] = from;
    for (int next = 0, size = 1; next < size; next++) {
      for (int other : linked[queue[next]]) {
        if (hops[other] == 0 && other != from) {
          hops[other] = hops[queue[next]] + 1;
          queue[size++] = other;
        }
      }
    }
    return hops;
  }

  /** Returns i n + j for every j < i. */
  private static int[] shuffledPairs(int n, SplittableRandom random) {
    int[] pairs = new int[n * (n - 1) / 2];
    for (int i = 0, count = 0; i < n; i++) {
      for (int j = 0; j < i; j++, count++) {
        int place = random.nextInt(count + 1);
        pairs[count] = pairs[place];
        pairs[place] = i * n + j;
      }
    }
    return pairs;
  }

  /** Moves two nodes a share of the way to standing this far apart. */
  private void move(int i, int j, double wanted, double share) {
    double dx = x[i] - x[j];
    double dy = y[i] - y[j];
    double distance = Math.sqrt(dx * dx + dy * dy);
    double pull = distance > 0 ? share * (distance - wanted) / distance / 2 : 0;
    x[i] -= pull * dx;
    y[i] -= pull * dy;
    x[j] += pull * dx;
    y[j] += pull * dy;
  }

  private void spread() {
    for (int sweep = 0; sweep < SPREADING_SWEEPS; sweep++) {
      for (int i = 0; i < x.length; i++) {
        for (int j = 0; j < i; j++) {
          double dx = x[i] - x[j];
          double dy = y[i] - y[j];
          if (dx * dx + dy * dy < CLEARANCE * CLEARANCE) {
            move(i, j, CLEARANCE, 1);
          }
        }
      }
    }
  }

  /** Turns the first principal axis level. */
  private void layFlat() {
    shift(x, Arrays.stream(x).average().orElseThrow());
    shift(y, Arrays.stream(y).average().orElseThrow());
    double covariance = 0;
    double excess = 0;
    for (int i = 0; i < x.length; i++) {
      covariance += x[i] * y[i];
      excess += x[i] * x[i] - y[i] * y[i];
    }
    double angle = StrictMath.atan2(2 * covariance, excess) / 2;
    for (int i = 0; i < x.length; i++) {
      double along = x[i] * StrictMath.cos(angle) + y[i] * StrictMath.sin(angle);
      y[i] = y[i] * StrictMath.cos(angle) - x[i] * StrictMath.sin(angle);
      x[i] = along;
    }
    shift(x, Arrays.stream(x).min().orElseThrow());
    shift(y, Arrays.stream(y).min().orElseThrow());
  }

  private static void shift(double[] values, double origin) {
    Arrays.setAll(values, i -> values[i] - origin);
  }

  double width() {
    return Arrays.stream(x).max().orElseThrow();
  }

  double height() {
    return Arrays.stream(y).max().orElseThrow();
  }
}
