package dev.fmdp.solvers.bounds.internal.factors;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One Bellman inequality, cut into local minima, its <em>factors</em>. The sum of the minima is at
 * most the true minimum, for any <em>messages</em>: variables that one factor adds and another
 * subtracts. That is dual decomposition (Komodakis, Paragios and Tziritas, 2011). No variable but a
 * message stands in more than one step of one factor, so factors can be worked on in any order.
 */
public final class FactorGraph {
  /** What a block of variables is part of. */
  public enum Source {
    /** The value function that the inequality subtracts. */
    OWN,
    /** The one whose expectation it adds. */
    AHEAD,
    /** What the choices cost at the present prices. */
    CHARGES,
    /** The messages, as the first of their two factors sees them, and as the second does. */
    SENT,
    RECEIVED
  }

  /** The variables of a source from some place on. */
  public record Block(Source source, int start) {
    public Block from(int offset) {
      return new Block(source, start + offset);
    }

    /** Returns the same message, for its other factor. */
    public Block received() {
      return new Block(Source.RECEIVED, start);
    }
  }

  /** A trellis, and where its blocks are. */
  public record Step(Trellis trellis, List<Block> blocks) {
    public Step(Trellis trellis, Block... blocks) {
      this(trellis, List.of(blocks));
    }
  }

  /** The factors, by their chain of trellises. */
  final Map<List<Trellis>, List<List<Step>>> factors = new LinkedHashMap<>();

  private final Charges charges = new Charges();
  private int messages;
  private int blocks;

  /** Makes room for a message. */
  public Block message(int length) {
    messages = Math.addExact(messages, length);
    return new Block(Source.SENT, messages - length);
  }

  /** Adds a factor. Its first step starts from one node, and its last ends in one. */
  public void add(List<Step> steps) {
    factors
        .computeIfAbsent(steps.stream().map(Step::trellis).toList(), unseen -> new ArrayList<>())
        .add(steps);
    steps.forEach(step -> blocks += step.blocks.size());
  }

  public Charges charges() {
    return charges;
  }

  public int messageCount() {
    return messages;
  }

  public int blockCount() {
    return blocks;
  }

  /** Returns the registers of all factors, or if {@code once}, of one of each kind. */
  public double registers(boolean once) {
    return factors.entrySet().stream()
        .mapToDouble(
            alike ->
                (once ? 1.0 : alike.getValue().size())
                    * alike.getKey().stream().mapToInt(Trellis::size).sum())
        .sum();
  }
}
