package dev.fmdp.solvers.bounds.internal.dual;

import dev.fmdp.solvers.bounds.internal.relaxation.LimitPrices.Prices;
import java.util.Arrays;
import java.util.List;

/**
 * One segment of one slack, whose ends are tied to its neighbours by messages, and what the latest
 * {@link Pass} found there.
 */
final class Piece {
  final Slack slack;
  final SlackChain.Segment segment;

  /** Its slack's, of which it writes only its own windows. */
  final SlackChain.Flows flows;

  Prices price = new Prices(0, 0, 0);

  /** The smoothed least slack, and the expected number of actions and their spend. */
  double least;

  double acting;
  double spent;

  Piece(Slack slack, SlackChain.Segment segment, SlackChain.Flows flows) {
    this.slack = slack;
    this.segment = segment;
    this.flows = flows;
  }

  /** Pieces with the same stages differ only in their numbers. */
  List<Stage> stages() {
    return Arrays.asList(slack.stages()).subList(segment.from(), segment.to());
  }
}
