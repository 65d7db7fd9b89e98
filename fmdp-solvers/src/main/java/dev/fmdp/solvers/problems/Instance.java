package dev.fmdp.solvers.problems;

import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * One system of a {@link Problem}: its model, the state that it starts in, and what others have
 * published about it. Immutable: each {@code with} method returns a changed copy.
 */
public final class Instance {
  private final Model model;
  private final State start;
  private final String credit;
  private final OptionalDouble rewardOffset;
  private final List<PublishedScore> publishedScores;

  private Instance(
      Model model,
      State start,
      String credit,
      OptionalDouble rewardOffset,
      List<PublishedScore> publishedScores) {
    this.model = model;
    this.start = start;
    this.credit = credit;
    this.rewardOffset = rewardOffset;
    this.publishedScores = publishedScores;
  }

  /** Returns an instance that starts in the best state. */
  public static Instance of(Model model) {
    return new Instance(model, model.bestState(), "", OptionalDouble.empty(), List.of());
  }

  /** Sets the state from which costs are counted. */
  public Instance withStart(State start) {
    model.check(start);
    return new Instance(model, start, credit, rewardOffset, publishedScores);
  }

  /** Says whose problem it is and how ours differs, to be shown beside every result on it. */
  public Instance withCredit(String credit) {
    return new Instance(model, start, credit, rewardOffset, publishedScores);
  }

  /** Says that its field reports a reward, which is {@code offset} minus the cost. */
  public Instance withRewardOffset(double offset) {
    return new Instance(model, start, credit, OptionalDouble.of(offset), publishedScores);
  }

  /** Adds a published score. */
  public Instance withPublishedScore(PublishedScore score) {
    List<PublishedScore> more = Stream.concat(publishedScores.stream(), Stream.of(score)).toList();
    return new Instance(model, start, credit, rewardOffset, more);
  }

  /** Returns the model. */
  public Model model() {
    return model;
  }

  /** Returns the state from which costs are counted. */
  public State start() {
    return start;
  }

  /** Returns the credit, or the empty string. */
  public String credit() {
    return credit;
  }

  /** Returns the reward that a cost of 0 would be, if results are reported as rewards. */
  public OptionalDouble rewardOffset() {
    return rewardOffset;
  }

  /** Returns the published scores, in the order they were added. */
  public List<PublishedScore> publishedScores() {
    return publishedScores;
  }
}
