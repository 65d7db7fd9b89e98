package dev.fmdp.solvers.bounds.internal.dual;

import dev.fmdp.solvers.bounds.internal.relaxation.LimitPrices.Prices;
import dev.fmdp.solvers.internal.chain.SiteChoices;
import dev.fmdp.solvers.internal.chain.Sites;
import dev.fmdp.solvers.internal.lanes.SoftMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Minimises a {@link Slack} over the choices at every site, by dynamic programming along the chain.
 * With the minimum smoothed to -T log sum exp(-slack / T), the same recursion is the
 * forward-backward algorithm, and also gives the chance of each pattern under that Gibbs
 * distribution. It holds one thread's working arrays, so it is not thread-safe.
 */
final class SlackChain {
  /**
   * Histories that are less likely than this are not followed: far less than the least traffic
   * assumed.
   */
  static final double UNLIKELY = 1e-7;

  /**
   * The sites {@code from} up to {@code to}, and where in a point the messages at their ends are.
   */
  record Segment(int from, int to, int startMessage, int endMessage) {}

  /** The chances that a smoothed minimum leaves, by the place of a weight in its function. */
  static final class Flows {
    final double[] own;
    final double[] ahead;

    Flows(Slack slack) {
      own = new double[slack.own() == null ? 0 : slack.own().shape().size()];
      ahead = new double[slack.aheadShape().size()];
    }
  }

  /** The sites that a short ring is swept in all, so that the message at its cut settles. */
  private static final int SETTLING_SITES = 96;

  private final Sites sites;
  private final double[] table;
  private final double[] spareTable;
  private final double[] ownTable;
  private final int[] likely;
  private final double[] ones;

  /** By history: the cost to go on the way back, and the chance on the way forward. */
  private double[] current;

  private double[] following;

  /**
   * By site of a segment, choice and history: its Gibbs weight. A last row has their sum, its
   * scale.
   */
  private final List<double[][]> weights = new ArrayList<>();

  private final int mostChoices;

  private double starting;

  /** Makes room for any of these stages. */
  SlackChain(Sites sites, Collection<Stage> stages, int largestTable) {
    this.sites = sites;
    table =
        new double
            [stages.stream()
                .mapToInt(stage -> Math.max(stage.histories, stage.expectation.room()))
                .max()
                .orElseThrow()];
    spareTable = table.clone();
    ownTable = new double[largestTable];
    current = new double[stages.stream().mapToInt(stage -> stage.histories).max().orElseThrow()];
    following = current.clone();
    likely = new int[current.length];
    ones = current.clone();
    Arrays.fill(ones, 1);
    mostChoices = stages.stream().mapToInt(stage -> stage.choices).max().orElseThrow();
  }

  /**
   * Returns a lower bound on the least slack round the whole ring. Any message at the cut gives
   * one, since a true lap meets it once with each sign. The best is the cost to go from the cut,
   * which soon forgets what lies far ahead; so it is taken from the first few sites, lap after lap
   * on a short ring.
   */
  double least(Slack slack, double[] point, Prices price, int firstMessage) {
    int count = slack.stages().length;
    int size = slack.stages()[0].histories;
    double[] end =
        IntStream.range(0, size).mapToDouble(history -> -point[firstMessage + history]).toArray();
    if (size > 1 && count > SETTLING_SITES) {
      Arrays.fill(current, 0);
      sweepBack(slack, point, price, 0, SETTLING_SITES / 3);
      end = Arrays.copyOf(current, size);
    }
    double best = Double.NEGATIVE_INFINITY;
    for (int lap = 0; lap <= (size == 1 ? 0 : SETTLING_SITES / count); lap++) {
      System.arraycopy(end, 0, current, 0, size);
      sweepBack(slack, point, price, 0, count);
      double least = Double.POSITIVE_INFINITY;
      for (int history = 0; history < size; history++) {
        least = Math.min(least, current[history] - end[history]);
      }
      best = Math.max(best, least);
      for (int history = 0; history < size; history++) {
        end[history] = current[history] - least;
      }
    }
    return best;
  }

  /** Moves the cost to go from site {@code to} back to {@code from}, with no smoothing. */
  private void sweepBack(Slack slack, double[] point, Prices price, int from, int to) {
    for (int site = to - 1; site >= from; site--) {
      stepBack(slack, point, price, site, rows(0));
      Stage stage = slack.stages()[site];
      SoftMath.minimum(rows(0), 0, stage.choices, following, stage.histories);
      swap();
    }
  }

  /**
   * Sets each segment's start message to minus the cost to go from there, so that every history can
   * start it.
   */
  void passMessagesBack(Slack slack, double[] point, Prices price, List<Segment> segments) {
    Arrays.fill(current, 0);
    // The first segment goes first too, to give the ring's closing cut a message.
    for (int i = segments.size(); i >= 0; i--) {
      Segment segment = segments.get(i % segments.size());
      sweepBack(slack, point, price, segment.from, segment.to);
      int size = slack.stages()[segment.from].histories;
      double least = Arrays.stream(current, 0, size).min().orElseThrow();
      for (int history = 0; history < size; history++) {
        current[history] -= least;
        point[segment.startMessage + history] = -current[history];
      }
    }
  }

  /** Smooths a piece that has too few like it for a {@link SlackBatch}. */
  void smooth(Piece piece, Pass pass) {
    Slack slack = piece.slack;
    Segment segment = piece.segment;
    double[] point = pass.point();
    double temperature = pass.temperature();
    Stage[] stages = slack.stages();
    int endSize = stages[segment.to % stages.length].histories;
    for (int history = 0; history < endSize; history++) {
      current[history] = -point[segment.endMessage + history];
    }
    for (int site = segment.to - 1; site >= segment.from; site--) {
      double[][] rows = rows(site - segment.from);
      stepBack(slack, point, piece.price, site, rows);
      soften(
          stages[site],
          temperature,
          rows,
          site + 1 < segment.to ? rows(site + 1 - segment.from)[mostChoices] : ones);
      swap();
    }
    int startSize = stages[segment.from].histories;
    piece.least = open(point, segment.startMessage, startSize, temperature);
    System.arraycopy(
        current, 0, pass.entering(), segment.startMessage - pass.firstMessage(), startSize);
    piece.acting = 0;
    piece.spent = 0;
    for (int site = segment.from; site < segment.to; site++) {
      stepForward(piece, site, rows(site - segment.from));
      swap();
    }
    System.arraycopy(current, 0, pass.exiting(), segment.endMessage - pass.firstMessage(), endSize);
  }

  private double[][] rows(int place) {
    while (weights.size() <= place) {
      weights.add(new double[mostChoices + 1][current.length]);
    }
    return weights.get(place);
  }

  /** Sets each choice's cost to go in {@code rows}. */
  private void stepBack(Slack slack, double[] point, Prices price, int site, double[][] rows) {
    Stage stage = slack.stages()[site];
    double[] expected = expectation(slack, point, site);
    Slack.Block own = slack.own();
    int ownWindow = sites.wrap(site - slack.ownLag());
    if (own == null) {
      Arrays.fill(ownTable, 0);
    } else {
      System.arraycopy(
          point,
          own.first() + own.shape().offset(ownWindow),
          ownTable,
          0,
          own.shape().size(ownWindow));
    }
    SiteChoices options = stage.options;
    for (int choice = 0; choice < stage.choices; choice++) {
      boolean acts = options != null && options.acts(choice);
      double cost = options == null ? 0 : cost(sites, options, choice, site, price);
      gather(stage, choice, cost, expected, rows[choice]);
      if (acts) {
        addScaled((1 + price.money()) * sites.setup(site, false), stage.startsRun, rows[choice]);
      }
    }
  }

  /** Returns what a choice costs at these prices, but for its set-up. */
  static double cost(Sites sites, SiteChoices options, int choice, int site, Prices price) {
    double cost = sites.costScale(site) * options.cost(choice);
    if (!options.acts(choice)) {
      return cost;
    }
    double spend = sites.costScale(site) * options.spend[choice];
    return spend + sites.setup(site, false) > price.affordable()
        ? Double.POSITIVE_INFINITY
        : cost + price.action() + price.money() * spend;
  }

  private double[] expectation(Slack slack, double[] point, int site) {
    int window = sites.wrap(site - slack.lag());
    int size = slack.aheadShape().size(window);
    Arrays.fill(table, 0, size, 0);
    for (Slack.Share share : slack.ahead()) {
      int first = share.block().first() + slack.aheadShape().offset(window);
      double factor = share.factor();
      for (int i = 0; i < size; i++) {
        table[i] += factor * point[first + i];
      }
    }
    return slack.stages()[site].expectation.apply(table, spareTable);
  }

  private void gather(Stage stage, int choice, double cost, double[] expected, double[] row) {
    int[] next = stage.next[choice];
    int[] own = stage.own[choice];
    int[] ahead = stage.ahead[choice];
    double[] toGo = current;
    double[] subtracted = ownTable;
    for (int history = 0; history < next.length; history++) {
      row[history] =
          cost + expected[ahead[history]] - subtracted[own[history]] + toGo[next[history]];
    }
  }

  private static void addScaled(double factor, double[] source, double[] target) {
    for (int i = 0; i < source.length; i++) {
      target[i] += factor * source[i];
    }
  }

  /**
   * Turns the rows of costs into Gibbs weights, given the next histories' scales, and leaves their
   * least in {@link #following}.
   */
  private void soften(Stage stage, double temperature, double[][] rows, double[] later) {
    SoftMath.minimum(rows, 0, stage.choices, following, stage.histories);
    Arrays.fill(rows[mostChoices], 0, stage.histories, 0);
    for (int choice = 0; choice < stage.choices; choice++) {
      int[] next = stage.next[choice];
      for (int history = 0; history < next.length; history++) {
        spareTable[history] = later[next[history]];
      }
      SoftMath.weigh(
          rows[choice], spareTable, following, temperature, rows[mostChoices], stage.histories);
    }
  }

  /**
   * Takes the soft minimum over the first histories, and leaves their chances in {@link #current}.
   */
  private double open(double[] point, int message, int size, double temperature) {
    double least = Double.POSITIVE_INFINITY;
    for (int history = 0; history < size; history++) {
      current[history] += point[message + history];
      least = Math.min(least, current[history]);
    }
    double sum = 0;
    Arrays.fill(following, 0, size, least);
    Arrays.fill(spareTable, 0, size, 0);
    SoftMath.weigh(current, rows(0)[mostChoices], following, temperature, spareTable, size);
    for (int history = 0; history < size; history++) {
      sum += current[history];
    }
    for (int history = 0; history < size; history++) {
      current[history] /= sum;
    }
    return SoftMath.value(least, sum, temperature);
  }

  /** Moves the histories' chances one site on, into {@link #following}, and notes the flows. */
  private void stepForward(Piece piece, int site, double[][] rows) {
    Slack slack = piece.slack;
    Flows flows = piece.flows;
    Stage stage = slack.stages()[site];
    int count = 0;
    for (int history = 0; history < stage.histories; history++) {
      likely[count] = history;
      count += current[history] > UNLIKELY ? 1 : 0;
      current[history] /= rows[mostChoices][history];
    }
    Slack.Block own = slack.own();
    int ownWindow = sites.wrap(site - slack.ownLag());
    Arrays.fill(following, 0, slack.stages()[sites.wrap(site + 1)].histories, 0);
    Arrays.fill(ownTable, 0, own == null ? 0 : own.shape().size(ownWindow), 0);
    Arrays.fill(table, 0, stage.expectation.size(), 0);
    for (int choice = 0; choice < stage.choices; choice++) {
      double chance = scatter(stage, choice, rows[choice], count);
      if (stage.options != null && stage.options.acts(choice)) {
        piece.acting += chance;
        piece.spent +=
            chance * sites.costScale(site) * stage.options.spend[choice]
                + starting * sites.setup(site, false);
      }
    }
    if (own != null) {
      System.arraycopy(
          ownTable, 0, flows.own, own.shape().offset(ownWindow), own.shape().size(ownWindow));
    }
    int window = sites.wrap(site - slack.lag());
    System.arraycopy(
        stage.expectation.push(table, spareTable),
        0,
        flows.ahead,
        slack.aheadShape().offset(window),
        slack.aheadShape().size(window));
  }

  /** Returns the chance of a choice, and leaves that of its starting a run in {@link #starting}. */
  private double scatter(Stage stage, int choice, double[] row, int count) {
    int[] next = stage.next[choice];
    int[] own = stage.own[choice];
    int[] ahead = stage.ahead[choice];
    double total = 0;
    double starts = 0;
    for (int i = 0; i < count; i++) {
      int history = likely[i];
      double chance = current[history] * row[history];
      following[next[history]] += chance;
      ownTable[own[history]] += chance;
      table[ahead[history]] += chance;
      total += chance;
      starts += chance * stage.startsRun[history];
    }
    starting = starts;
    return total;
  }

  private void swap() {
    double[] held = current;
    current = following;
    following = held;
  }
}
