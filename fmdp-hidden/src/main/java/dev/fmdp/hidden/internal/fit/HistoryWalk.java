package dev.fmdp.hidden.internal.fit;

import dev.fmdp.learning.log.InspectionLog;
import dev.fmdp.learning.log.LogEntry;
import dev.fmdp.model.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Turns one component's entries into {@link Stretch}es, in whole epochs. An evident state is taken
 * to be recorded when it arises, so an epoch with no record had none.
 */
final class HistoryWalk {
  /** More than one only where a grade was impossible, as after work that was not recorded. */
  final List<Stretch> stretches = new ArrayList<>();

  /**
   * The part before the log began. Only components that came through it are in the log, so its
   * chance is divided out.
   */
  Optional<Stretch> survived = Optional.empty();

  private final WearHmm hmm;

  /** Any factors with the fit's pattern of zeros. */
  private final double[][] pattern;

  private final List<Integer> factors = new ArrayList<>();
  private int start;
  private double[] belief = {};

  /** Whether the last that was known is a state that is not evident. */
  private boolean watched;

  /** {@code opened} is how many epochs ago the log's first record is. */
  HistoryWalk(WearHmm hmm, double[][] pattern, List<LogEntry> entries, long opened) {
    this.hmm = hmm;
    this.pattern = pattern;
    boolean aged = !entries.isEmpty() && entries.get(0).isNew();
    long ago = aged ? Math.round(entries.get(0).epochsAgo()) : opened + 1;
    begin(hmm.n - 1);
    if (!aged) {
      add(hmm.first());
      watched = IntStream.range(0, hmm.n).anyMatch(state -> !hmm.evident[state]);
    }
    int pending = 0;
    for (int i = aged ? 1 : 0; i <= entries.size(); i++) {
      LogEntry entry =
          i < entries.size()
              ? entries.get(i)
              : new LogEntry(0, InspectionLog.UNKNOWN, Option.NONE, false);
      for (long until = Math.round(entry.epochsAgo()); ago > until; ago--) {
        if (ago == opened + 1 && aged) {
          survived = Optional.of(stretch());
        }
        // Work on a failed component shows that it had failed, though no grade says so.
        boolean unseen =
            watched
                && (ago - 1 > until || (entry.state() < 0 && entry.action().equals(Option.NONE)));
        if (!unseen || !add(hmm.step(pending, true))) {
          add(hmm.step(pending, false));
        }
        pending = 0;
      }
      if (pending > 0) {
        add(hmm.act(pending));
      }
      if (entry.state() >= 0) {
        see(entry.state());
      }
      pending = Math.max(0, hmm.actions.indexOf(entry.action()));
      watched |= pending > 0 && !hmm.evident[hmm.n - 1];
    }
    stretches.add(stretch());
  }

  private void begin(int state) {
    start = state;
    factors.clear();
    belief = new double[hmm.n];
    belief[state] = 1;
    watched = !hmm.evident[state];
  }

  private void see(int state) {
    if (!add(hmm.report(state))) {
      stretches.add(stretch());
      begin(state);
    }
    watched = !hmm.evident[state];
  }

  /** Adds a factor, unless it is impossible here. */
  private boolean add(int factor) {
    double[] after = new double[hmm.n];
    if (Stretch.apply(belief, pattern[factor], after) == 0) {
      return false;
    }
    belief = after;
    return factors.add(factor);
  }

  private Stretch stretch() {
    return new Stretch(start, factors.stream().mapToInt(factor -> factor).toArray());
  }
}
