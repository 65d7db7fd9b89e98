package dev.fmdp.learning.log.internal.times;

/**
 * Tells from the gaps between visits whether a log keeps to regular rounds: at least half of the
 * gaps are one epoch, and nearly all the rest are whole epochs.
 */
public final class Regularity {
  /** A date within this share of an epoch of a visit is a second look, not a visit of its own. */
  public static final double SECOND_LOOK = 0.05;

  /** A survey's dates may move by this share of an epoch. */
  public static final double DRIFT = 0.25;

  /** Years and numbers are exact, but for rounding. */
  private static final double ROUNDING = 1e-5;

  /** Of gaps that are spread evenly, only half are within {@link #DRIFT} of whole epochs. */
  private static final double WHOLE_SHARE = 0.9;

  private final boolean dates;
  private long gaps;
  private long whole;
  private long single;

  public Regularity(boolean dates) {
    this.dates = dates;
  }

  /** Returns a gap as whole epochs if it is near enough to some, and otherwise as it is. */
  public static double rounded(double gap, boolean dates) {
    double nearest = Math.max(1, Math.rint(gap));
    return Math.abs(gap - nearest) <= (dates ? DRIFT : ROUNDING) ? nearest : gap;
  }

  public void add(double gap) {
    if (!dates || gap >= SECOND_LOOK) {
      double rounded = rounded(gap, dates);
      gaps++;
      whole += rounded == Math.rint(rounded) ? 1 : 0;
      single += rounded == 1 ? 1 : 0;
    }
  }

  public boolean holds() {
    return 2 * single >= gaps && whole >= WHOLE_SHARE * (double) gaps;
  }
}
