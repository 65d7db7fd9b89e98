package dev.fmdp.reports.league.internal;

import static dev.fmdp.internal.results.ResultFormat.METHOD;
import static dev.fmdp.internal.results.ResultFormat.NOTE;
import static dev.fmdp.internal.results.ResultFormat.UNIT;

import dev.fmdp.internal.results.RaceFormat;
import dev.fmdp.reports.results.Observations;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The solvers of a race on one system, cheapest first, beside the best bound that any proved. */
public final class League {
  /** A score from the literature. Its half-width may be NaN. */
  public record Published(String method, double cost, double halfWidth, String source) {}

  /**
   * How much more a policy costs than the leader's, or NaN if either has no cost.
   *
   * @param paired whether the interval is from common random numbers
   */
  public record Excess(double mean, double halfWidth, boolean paired) {}

  private final Observations rows;
  private final Optional<Entry> prover;
  private final List<Entry> entries;

  private League(Observations rows) {
    this.rows = rows;
    List<Entry> given = rows.groups(METHOD).stream().map(Entry::of).toList();
    List<Entry> checked = given.stream().map(entry -> withTrueBound(entry, given)).toList();
    prover =
        checked.stream()
            .filter(entry -> Double.isFinite(entry.lowerBound()))
            .max(Comparator.comparingDouble(Entry::lowerBound));
    entries =
        checked.stream()
            .map(entry -> entry.atLeast(bestBound(), prover()))
            .sorted(
                Comparator.comparing((Entry entry) -> !entry.isRanked())
                    .thenComparingDouble(Entry::cautiousCost))
            .toList();
  }

  /** Returns a league for each system in a race's table. */
  public static List<League> of(Observations race) {
    return race.groups(RaceFormat.SCENARIO).stream().map(League::new).toList();
  }

  private static Entry withTrueBound(Entry entry, List<Entry> all) {
    return all.stream()
        .filter(other -> other.isExact() && other.isClearlyBelow(entry.lowerBound()))
        .findFirst()
        .map(entry::refutedBy)
        .orElse(entry);
  }

  /** Returns the scenario, as the user named it. */
  public String model() {
    return rows.first(RaceFormat.SCENARIO);
  }

  public int components() {
    return (int) rows.measure(RaceFormat.COMPONENTS).firstValue();
  }

  public String credit() {
    return rows.measure(RaceFormat.COMPONENTS).first(NOTE);
  }

  /** Returns what a cost is here, such as "expected cost over 50 epochs". */
  public String objective() {
    return rows.measure(RaceFormat.COST).levels(UNIT).stream().findFirst().orElse("cost");
  }

  /** Returns the reward of a cost, or NaN if this system's field reports costs. */
  public double reward(double cost) {
    return rows.measure(RaceFormat.REWARD_OFFSET).firstValue() - cost;
  }

  public boolean hasRewards() {
    return Double.isFinite(reward(0));
  }

  public List<Published> published() {
    Observations scores = rows.measure(RaceFormat.PUBLISHED_COST);
    return scores.size() == 0
        ? List.of()
        : scores.groups(RaceFormat.PUBLISHED_METHOD, NOTE).stream()
            .map(
                score ->
                    new Published(
                        score.first(RaceFormat.PUBLISHED_METHOD),
                        score.firstValue(),
                        score.firstHalfWidth(),
                        score.first(NOTE)))
            .toList();
  }

  /** Returns every solver: those that are ranked by cost, and then the rest. */
  public List<Entry> entries() {
    return entries;
  }

  /** Returns the highest lower bound, or NaN if no solver proved one. */
  public double bestBound() {
    return prover.map(Entry::lowerBound).orElse(Double.NaN);
  }

  /** Returns the solver that proved it, or nothing. */
  public String prover() {
    return prover.map(Entry::solver).orElse("");
  }

  /** Returns the cheapest solver that kept to the time limit. */
  public Optional<Entry> leader() {
    return entries.stream().filter(Entry::isRanked).findFirst();
  }

  /** Returns (cost - best bound) / best bound, or NaN. */
  public double gap(Entry entry) {
    return bestBound() > 0 ? entry.cost() / bestBound() - 1 : Double.NaN;
  }

  public Excess excess(Entry entry) {
    if (leader().isEmpty() || !entry.hasCost()) {
      return new Excess(Double.NaN, Double.NaN, false);
    }
    Entry leader = leader().get();
    return entry.equals(leader)
        ? new Excess(0, 0, !entry.isExact())
        : new Excess(
            entry.cost() - leader.cost(),
            entry.differenceHalfWidth(leader),
            entry.pairsWith(leader));
  }

  /** Returns whether a solver is the leader, or cannot be told from it on a trusted cost. */
  public boolean isBest(Entry entry) {
    Excess excess = excess(entry);
    return leader().equals(Optional.of(entry))
        || (entry.isRanked()
            && entry.doubts().isEmpty()
            && excess.mean() <= excess.halfWidth() + Entry.ROUNDING * entry.cost());
  }
}
