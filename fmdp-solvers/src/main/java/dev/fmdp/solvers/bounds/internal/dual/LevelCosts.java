package dev.fmdp.solvers.bounds.internal.dual;

import dev.fmdp.solvers.bounds.internal.relaxation.BoundSearch;
import dev.fmdp.solvers.bounds.internal.relaxation.Scope;
import java.util.Optional;

/**
 * What a {@link Level} takes in time and memory, solved at once or by a {@link Transfer}, and what
 * a search may spend.
 */
final class LevelCosts {
  /**
   * With no time limit, the levels may take this long: a second, and more for each component, up to
   * the most.
   */
  private static final double SECONDS_PER_COMPONENT = 0.1;

  private static final double MOST_SECONDS = 85;

  /** Once the gap is narrow, a level may take only a few seconds, and this for each component. */
  private static final double NARROW_SECONDS_PER_COMPONENT = 0.002;

  /** And each second must be expected to add this share to the bound. */
  private static final double WORTH_OF_A_SECOND = 1.2e-4;

  /** The share of a time limit that the levels are sized for; the rest is for choosing a policy. */
  private static final double PLANNED_SHARE = 0.75;

  /** A level that takes less than this is cooled to the end even if the gap is already reached. */
  static final double QUICK_SECONDS = 5;

  /**
   * What a level may take of a heap of 2 GiB, or of a smaller one. A larger heap changes nothing.
   */
  private static final double MOST_BYTES = 1.2e9;

  private static final double HEAP_SHARE = 0.6;

  private final Scope scope;
  private final DualSizing sizing;

  private final Optional<Scope> sample;

  LevelCosts(Scope scope) {
    this.scope = scope;
    sizing = new DualSizing(scope.model());
    sample =
        scope.model().size() > 8 * Transfer.SAMPLE
            ? scope.sample(Transfer.SAMPLE)
            : Optional.empty();
  }

  /** Returns what chooses the levels within the time that these targets allow. */
  LevelChoice choice(BoundSearch.Targets targets) {
    int size = scope.model().size();
    boolean limited = targets.seconds() > 0;
    double seconds =
        limited
            ? PLANNED_SHARE * targets.seconds()
            : Math.min(MOST_SECONDS, 1 + SECONDS_PER_COMPONENT * size);
    return new LevelChoice(
        sizing,
        new LevelChoice.Allowance(
            seconds,
            limited ? seconds : QUICK_SECONDS + NARROW_SECONDS_PER_COMPONENT * size,
            limited ? 0 : WORTH_OF_A_SECOND,
            targets.width(),
            targets.phases()),
        this::seconds);
  }

  /** Returns the sample for a transfer, if the system is long enough and one can be cut from it. */
  Optional<Scope> sample() {
    return sample;
  }

  /** A transfer is for what is too much to fit at once, as it gives up a little of the bound. */
  boolean isTransferred(Level of) {
    return SharedWeights.suits(scope.model(), of.afterWidth(), Transfer.SAMPLE)
        && (sizing.seconds(of) > LevelChoice.FIRST_SHARE * MOST_SECONDS
            || sizing.bytes(of) > room())
        && sample().isPresent();
  }

  private static double room() {
    return Math.min(MOST_BYTES, HEAP_SHARE * Runtime.getRuntime().maxMemory());
  }

  double bytes(Level of) {
    return isTransferred(of) ? sizing.pointBytes(of) : sizing.bytes(of);
  }

  double time(Level of) {
    return isTransferred(of)
        ? Transfer.seconds(scope.model(), sizing.seconds(of))
        : sizing.seconds(of);
  }

  /** A level that does not fit in its share of the heap would never end. */
  private double seconds(Level of) {
    return bytes(of) > room() ? Double.POSITIVE_INFINITY : time(of);
  }
}
