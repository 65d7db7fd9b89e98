package dev.fmdp.solvers.bounds.internal.dual;

import dev.fmdp.model.Model;
import dev.fmdp.solvers.internal.window.Windows;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One phase's Bellman slack with capacity priced, as a chain over every state and action. It gives
 * the least slack, or a smoothed least slack with the distribution behind it. Not thread-safe.
 */
final class PricedChain {
  private final Windows windows;
  private final Stage[] stages;
  private final double[] local;
  private final double[] blended;
  private final double[] afterAction;
  private final double[] byOutcome;
  private final double[] costs;
  private double[] toGo;
  private double[] spare;
  private float[] shares = new float[0];

  private double[] point = new double[0];
  private int ownWeights;
  private int nextWeights;
  private double stay;
  private double price;

  PricedChain(Windows windows, Stage[] stages) {
    this.windows = windows;
    this.stages = stages;
    local =
        new double
            [Arrays.stream(stages).mapToInt(stage -> stage.pattern.length).max().orElseThrow()];
    blended = new double[windows.patterns()];
    afterAction =
        new double
            [IntStream.range(0, windows.model().size())
                .map(k -> windows.wear(k).rows())
                .max()
                .orElseThrow()];
    byOutcome =
        new double
            [Arrays.stream(stages).mapToInt(stage -> stage.outcomes.rows()).max().orElseThrow()];
    costs =
        new double[Arrays.stream(stages).mapToInt(stage -> stage.next.length).max().orElseThrow()];
    toGo = new double[Arrays.stream(stages).mapToInt(stage -> stage.histories).max().orElseThrow()];
    spare = toGo.clone();
  }

  /** Says where in {@code point} this phase's weights start (-1 for none) and the next phase's. */
  void aim(double[] point, int ownWeights, int nextWeights, double stay, double price) {
    this.point = point;
    this.ownWeights = ownWeights;
    this.nextWeights = nextWeights;
    this.stay = stay;
    this.price = price;
  }

  /**
   * Returns a lower bound on the least slack round the whole ring. Any message at the cut gives
   * one, since a true lap meets it once with each sign; each lap's cost to go is a better message.
   */
  double leastSlack(int firstMessage, int laps) {
    int size = stages[0].histories;
    double[] end =
        IntStream.range(0, size).mapToDouble(history -> -point[firstMessage + history]).toArray();
    double best = Double.NEGATIVE_INFINITY;
    for (int lap = 0; lap < (size == 1 ? 1 : laps); lap++) {
      System.arraycopy(end, 0, toGo, 0, size);
      for (int site = stages.length - 1; site >= 0; site--) {
        stepBack(site, 0, 0);
      }
      double least = Double.POSITIVE_INFINITY;
      for (int history = 0; history < size; history++) {
        least = Math.min(least, toGo[history] - end[history]);
      }
      best = Math.max(best, least);
      for (int history = 0; history < size; history++) {
        end[history] = toGo[history] - least;
      }
    }
    return best;
  }

  /**
   * Returns the smoothed least slack over the sites {@code from} to {@code to}, whose ends are tied
   * to the neighbouring segments by messages. The flows go to {@code leaving} (patterns now, and
   * histories at the end) and {@code arriving} (patterns next epoch, and histories at the start),
   * at the places of this phase's parameters; the capacity used goes to {@code used[slot]}.
   */
  double smoothed(
      Segment segment,
      double temperature,
      double[] leaving,
      double[] arriving,
      double[] used,
      int slot) {
    int filled = 0;
    for (int site = segment.from; site < segment.to; site++) {
      filled += stages[site].shares();
    }
    if (shares.length < filled) {
      shares = new float[filled];
    }
    int endSize = stages[segment.to % stages.length].histories;
    for (int history = 0; history < endSize; history++) {
      toGo[history] = -point[segment.endMessage + history];
    }
    for (int site = segment.to - 1; site >= segment.from; site--) {
      filled -= stages[site].shares();
      stepBack(site, temperature, filled);
    }
    double slack = open(segment, temperature);
    System.arraycopy(toGo, 0, arriving, segment.startMessage, stages[segment.from].histories);
    used[slot] = 0;
    for (int site = segment.from; site < segment.to; site++) {
      used[slot] += stepForward(site, filled, leaving, arriving, segment.arrivals);
      filled += stages[site].shares();
    }
    System.arraycopy(toGo, 0, leaving, segment.endMessage, endSize);
    return slack;
  }

  /** A run of sites, where its two messages are, and where its next patterns' chances go. */
  record Segment(int from, int to, int startMessage, int endMessage, int arrivals) {}

  /** Takes the soft minimum over the first histories, and leaves their chances in {@link #toGo}. */
  private double open(Segment segment, double temperature) {
    int size = stages[segment.from].histories;
    double least = Double.POSITIVE_INFINITY;
    for (int history = 0; history < size; history++) {
      toGo[history] += point[segment.startMessage + history];
      least = Math.min(least, toGo[history]);
    }
    double sum = 0;
    for (int history = 0; history < size; history++) {
      toGo[history] = Math.exp((least - toGo[history]) / temperature);
      sum += toGo[history];
    }
    for (int history = 0; history < size; history++) {
      toGo[history] /= sum;
    }
    return least - temperature * Math.log(sum);
  }

  /** Moves {@link #toGo} one site back; above temperature 0 it also keeps each choice's share. */
  private void stepBack(int site, double temperature, int firstShare) {
    Stage stage = stages[site];
    tabulate(site);
    int choices = stage.menu.size();
    // Short loops over whole arrays, one job each, run far faster here than one loop over
    // histories.
    for (int first = 0; first < stage.next.length; first += stage.pattern.length) {
      for (int recent = 0; recent < stage.pattern.length; recent++) {
        costs[first + recent] =
            local[recent]
                + byOutcome[stage.outcome[first + recent]]
                + toGo[stage.next[first + recent]];
      }
    }
    Arrays.fill(spare, 0, stage.histories, Double.POSITIVE_INFINITY);
    for (int choice = 0; choice < choices; choice++) {
      for (int history = 0; history < stage.histories; history++) {
        spare[history] = Math.min(spare[history], costs[history * choices + choice]);
      }
    }
    if (temperature > 0) {
      soften(stage, temperature, firstShare);
    }
    swap();
  }

  private void soften(Stage stage, double temperature, int firstShare) {
    int choices = stage.menu.size();
    double coldness = 1 / temperature;
    double[] sums = toGo;
    Arrays.fill(sums, 0, stage.histories, 0);
    for (int choice = 0; choice < choices; choice++) {
      for (int history = 0, first = firstShare + choice * stage.histories;
          history < stage.histories;
          history++) {
        double weight =
            SoftMath.decay((costs[history * choices + choice] - spare[history]) * coldness);
        shares[first + history] = (float) weight;
        sums[history] += weight;
      }
    }
    for (int history = 0, first = firstShare + stage.next.length;
        history < stage.histories;
        history++) {
      double inverse = 1 / sums[history];
      shares[first + history] = (float) inverse;
      spare[history] -= temperature * SoftMath.log(sums[history], inverse);
    }
  }

  /**
   * Fills in the costs that depend on the recent choices, and those that depend on the outcomes.
   */
  private void tabulate(int site) {
    Stage stage = stages[site];
    Model model = windows.model();
    double setup = windows.sites().setup(site, false);
    int window = ownWeights < 0 ? -1 : windows.endingAt(site);
    double scale = windows.sites().costScale(site);
    for (int recent = 0; recent < stage.pattern.length; ) {
      for (int choice = 0; choice < stage.menu.size(); choice++, recent++) {
        local[recent] =
            scale * stage.menu.cost(choice)
                + (stage.menu.acts(choice) ? price : 0)
                + (stage.startsRun[recent] ? setup : 0)
                - (window < 0
                    ? 0
                    : point[ownWeights + window * blended.length + stage.pattern[recent]]);
      }
    }
    int ahead = windows.scopeEndingAt(site);
    if (ahead < 0) {
      Arrays.fill(byOutcome, 0, stage.outcomes.rows(), 0);
      return;
    }
    for (int pattern = 0, at = ahead * blended.length; pattern < blended.length; pattern++, at++) {
      blended[pattern] =
          model.discount()
              * ((stay > 0 ? stay * point[ownWeights + at] : 0)
                  + (1 - stay) * point[nextWeights + at]);
    }
    windows.wear(ahead).apply(blended, 0, afterAction);
    stage.outcomes.apply(afterAction, 0, byOutcome);
  }

  /**
   * Moves the histories' chances in {@link #toGo} one site on, and returns the chance of acting.
   */
  private double stepForward(
      int site, int firstShare, double[] leaving, double[] arriving, int arrivals) {
    Stage stage = stages[site];
    int choices = stage.menu.size();
    Arrays.fill(spare, 0, stages[(site + 1) % stages.length].histories, 0);
    Arrays.fill(local, 0, stage.pattern.length, 0);
    Arrays.fill(byOutcome, 0, stage.outcomes.rows(), 0);
    for (int history = 0, entry = 0, recent = 0;
        history < stage.histories;
        history++, entry += choices) {
      double reach = toGo[history] * shares[firstShare + stage.next.length + history];
      for (int choice = 0; choice < choices && reach > 1e-11; choice++) {
        double chance = reach * shares[firstShare + choice * stage.histories + history];
        local[recent + choice] += chance;
        byOutcome[stage.outcome[entry + choice]] += chance;
        spare[stage.next[entry + choice]] += chance;
      }
      recent = recent + choices == stage.pattern.length ? 0 : recent + choices;
    }
    swap();
    int window = ownWeights < 0 ? -1 : windows.endingAt(site);
    double acting = 0;
    for (int recent = 0; recent < stage.pattern.length; ) {
      for (int choice = 0; choice < choices; choice++, recent++) {
        acting += stage.menu.acts(choice) ? local[recent] : 0;
        if (window >= 0) {
          leaving[ownWeights + window * blended.length + stage.pattern[recent]] += local[recent];
        }
      }
    }
    int ahead = windows.scopeEndingAt(site);
    if (ahead >= 0) {
      Arrays.fill(afterAction, 0, windows.wear(ahead).rows(), 0);
      stage.outcomes.addTransposed(byOutcome, afterAction, 0);
      windows.wear(ahead).addTransposed(afterAction, arriving, arrivals + ahead * blended.length);
    }
    return acting;
  }

  private void swap() {
    double[] held = toGo;
    toGo = spare;
    spare = held;
  }
}
