package dev.fmdp.learning.log.internal.panel;

import dev.fmdp.learning.log.Sighting;
import dev.fmdp.learning.log.Unused;
import dev.fmdp.learning.log.VisitPair;
import dev.fmdp.learning.log.internal.times.Regularity;
import dev.fmdp.learning.log.internal.times.Rounds;
import dev.fmdp.model.Option;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/** The pairs of successive graded visits: how long each is, and whether it can be used. */
public final class Pairs {
  /** A neighbour's visit up to this share of the mean gap later counts as made at the same time. */
  private static final double SAME_TIME = 0.1;

  /** A neighbour's grade that is more mean gaps old than this says too little of its state. */
  private static final double STALE = 2;

  /** Receives a pair as its two entries. */
  interface Visitor {
    void visit(int component, int from, int to);
  }

  final Visits visits;
  final Work work;
  final Rounds rounds;
  private final boolean keepImprovements;
  private final BitSet follows = new BitSet();

  /** The first visit and the component of each pair that is used, by round and then component. */
  private final int[] used;

  private final int[] componentOf;
  private long available;
  private double totalGap;

  public Pairs(Work work, Rounds rounds, boolean keepImprovements) {
    this.work = work;
    this.rounds = rounds;
    this.keepImprovements = keepImprovements;
    visits = work.visits;
    IntStream.range(0, rounds.size()).filter(rounds::follows).forEach(follows::set);
    // A counting sort by round.
    int[] free = new int[rounds.size() + 1];
    BitSet usable = new BitSet();
    forEach(
        (k, from, to) -> {
          available++;
          totalGap += visits.times[to] - visits.times[from];
          if (fault(k, from, to) == null) {
            usable.set(from);
            free[visits.rounds[work.lastDone(from, to - 1)] + 1]++;
          }
        });
    Arrays.parallelPrefix(free, Integer::sum);
    used = new int[usable.cardinality()];
    componentOf = new int[used.length];
    forEach(
        (k, from, to) -> {
          if (usable.get(from)) {
            int place = free[visits.rounds[work.lastDone(from, to - 1)]]++;
            used[place] = from;
            componentOf[place] = k;
          }
        });
  }

  void forEach(Visitor visitor) {
    for (int k = 0; k < visits.components(); k++) {
      int from = visits.gradedAfter(k, visits.first[k] - 1);
      for (int to; from >= 0 && (to = visits.gradedAfter(k, from)) >= 0; from = to) {
        visitor.visit(k, from, to);
      }
    }
  }

  /** Returns whether the visits themselves keep to rounds, whatever the pairs from new do. */
  boolean keptToRounds() {
    Regularity regularity = new Regularity(rounds.hasDates());
    Arrays.stream(gaps()).forEach(regularity::add);
    return gaps().length > 0 && regularity.holds();
  }

  /** Returns the gap in epochs that all but one revisit in a hundred is within. */
  double longestUsualGap() {
    double[] gaps = gaps();
    return gaps.length == 0 ? Double.POSITIVE_INFINITY : StatUtils.percentile(gaps, 99);
  }

  private double[] gaps() {
    DoubleStream.Builder gaps = DoubleStream.builder();
    forEach(
        (k, from, to) -> {
          if (!visits.origins.get(from)) {
            gaps.add(gap(from, to));
          }
        });
    return gaps.build().toArray();
  }

  public long available() {
    return available;
  }

  public long usedCount() {
    return used.length;
  }

  public boolean follows(int round) {
    return follows.get(round);
  }

  public Stream<VisitPair> used() {
    return IntStream.range(0, used.length).mapToObj(i -> pair(componentOf[i], used[i]));
  }

  private VisitPair pair(int k, int from) {
    int to = visits.gradedAfter(k, from);
    int begun = work.lastDone(from, to - 1);
    double gap = gap(from, to);
    double duration = begun == from ? gap : rounds.epochs(visits.times[to] - visits.times[begun]);
    if (visits.regular && begun != from) {
      // Work in a round without a grade counts as done at the start of that round.
      duration = Math.min(gap, Math.max(1, Math.ceil(duration - Regularity.DRIFT)));
    }
    return new VisitPair(
        k,
        visits.rounds[begun],
        rounds.epochs(visits.times[begun] - rounds.newest()),
        duration,
        gap,
        Objects.requireNonNull(work.since(k, from, to - 1)),
        visits.states[to]);
  }

  /** Returns the epochs between two visits. In regular rounds, the dates' drift is ignored. */
  double gap(int from, int to) {
    double gap = rounds.epochs(visits.times[to] - visits.times[from]);
    if (!visits.regular) {
      return gap;
    }
    return rounds.hasDates() && areSuccessive(from, to)
        ? 1
        : Regularity.rounded(gap, rounds.hasDates());
  }

  private boolean areSuccessive(int from, int to) {
    return visits.rounds[to] == visits.rounds[from] + 1 && follows.get(visits.rounds[to]);
  }

  /** Returns why a pair cannot be used, or null if it can. */
  @Nullable Unused fault(int k, int from, int to) {
    if (visits.states[from] < 0 || visits.states[to] < 0) {
      return Unused.CONFLICTING_GRADES;
    }
    Option option = work.since(k, from, to - 1);
    if (option == null) {
      return Unused.UNKNOWN_ACTION;
    }
    return !keepImprovements && !option.acts() && improves(k, from, to)
        ? Unused.UNEXPLAINED_IMPROVEMENT
        : null;
  }

  /** Returns whether a component got better than its {@code none} options allow. */
  boolean improves(int k, int from, int to) {
    return visits.states[to] > visits.states[from]
        && visits.states[to]
            > work.bestUnaided(k, visits.states[from], Math.max(1, Math.round(gap(from, to))));
  }

  /** Returns whether a used pair leads from a round to the next, one epoch later. */
  public boolean leadsToNext(int round, int k) {
    int from = visits.gradedUpTo(k, visits.lastInRound(k, round));
    int to = from < 0 || visits.rounds[from] != round ? -1 : visits.gradedAfter(k, from);
    return to >= 0 && areSuccessive(from, to) && fault(k, from, to) == null;
  }

  /** Returns what was last known of a component, some epochs after another's pair began. */
  public Sighting lastSeen(int k, VisitPair pair, double epochs) {
    double meanGap = totalGap / (double) available;
    double time = rounds.newest() + (pair.start() + epochs) * rounds.stepLength();
    int last =
        visits.regular
            ? visits.lastInRound(k, pair.round() + (int) epochs)
            : visits.lastAtTime(k, time + SAME_TIME * meanGap);
    int visit = visits.gradedUpTo(k, last);
    Option option = visit < 0 ? null : work.since(k, visit, last);
    double age = option == null ? 0 : Math.max(0, time - visits.times[work.lastDone(visit, last)]);
    return option == null || age > STALE * meanGap
        ? new Sighting(-1, Double.NaN)
        : new Sighting(stateAfter(option, k, last), rounds.epochs(age));
  }

  /** Of an uncertain outcome, the worst state from which wear could lead to the next grade. */
  private int stateAfter(Option option, int k, int last) {
    int likeliest = work.likeliest(option);
    int next = option.probability(likeliest) == 1 ? -1 : visits.gradedAfter(k, last);
    if (next >= 0 && visits.states[next] >= 0 && work.lastDone(last, next - 1) == last) {
      for (int state = visits.states[next]; state < work.stateCount(); state++) {
        if (option.probability(state) > 0) {
          return state;
        }
      }
    }
    return likeliest;
  }
}
