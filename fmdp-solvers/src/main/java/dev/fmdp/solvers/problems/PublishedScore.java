package dev.fmdp.solvers.problems;

import dev.fmdp.model.InvalidInputException;
import java.util.OptionalDouble;

/** What someone else reports that a method costs on an {@link Instance}. Immutable. */
public final class PublishedScore {
  private final String method;
  private final double cost;
  private final String source;
  private final OptionalDouble halfWidth;
  private final String note;

  private PublishedScore(
      String method, double cost, String source, OptionalDouble halfWidth, String note) {
    this.method = method;
    this.cost = cost;
    this.source = source;
    this.halfWidth = halfWidth;
    this.note = note;
  }

  /**
   * Returns a score.
   *
   * @param cost in the model's terms; for a published reward, {@link Instance#rewardOffset()} minus
   *     that reward
   * @param source where it is published
   */
  public static PublishedScore of(String method, double cost, String source) {
    if (!Double.isFinite(cost)) {
      throw new InvalidInputException("the published cost of " + method + " cannot be " + cost);
    }
    return new PublishedScore(method, cost, source, OptionalDouble.empty(), "");
  }

  /** Records the half-width of its 95% interval. */
  public PublishedScore withHalfWidth(double halfWidth) {
    if (!(halfWidth >= 0)) {
      throw new InvalidInputException("a half-width must be 0 or more, not " + halfWidth);
    }
    return new PublishedScore(method, cost, source, OptionalDouble.of(halfWidth), note);
  }

  /** Adds what a reader must know before comparing with it. */
  public PublishedScore withNote(String note) {
    return new PublishedScore(method, cost, source, halfWidth, note);
  }

  /** Returns the method's name. */
  public String method() {
    return method;
  }

  /** Returns the cost. */
  public double cost() {
    return cost;
  }

  /** Returns where it is published. */
  public String source() {
    return source;
  }

  /** Returns the half-width of its 95% interval, if that is known. */
  public OptionalDouble halfWidth() {
    return halfWidth;
  }

  /** Returns the note, or the empty string. */
  public String note() {
    return note;
  }
}
