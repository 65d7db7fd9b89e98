package dev.fmdp.reports;

/**
 * Whether one of the paper's claims holds for one method.
 *
 * @param method the solver or learner
 * @param evidence what was measured, in words
 */
public record Finding(String method, Verdict verdict, String evidence) {
  /** How a claim fared. */
  public enum Verdict {
    /** It passed its test in every case measured. */
    HOLDS("holds"),
    /** It passed in some cases and not in others. */
    PARTLY("holds in part"),
    /** It failed in some cases, and passed in none. */
    FAILS("does not hold"),
    /** It was measured, but the results do not settle it either way. */
    UNDECIDED("not settled"),
    /** The tables lack the results to test it. */
    NOT_MEASURED("not measured");

    private final String words;

    Verdict(String words) {
      this.words = words;
    }

    /** Returns the verdict as a reader sees it. */
    public String words() {
      return words;
    }
  }
}
