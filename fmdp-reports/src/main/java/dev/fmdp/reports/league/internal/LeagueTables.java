package dev.fmdp.reports.league.internal;

import dev.fmdp.internal.results.RaceFormat;
import dev.fmdp.reports.league.internal.League.Excess;
import dev.fmdp.reports.league.internal.League.Published;
import dev.fmdp.reports.output.Numbers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Leagues in words and cells, for a terminal and a page alike. A table starts with its header. */
public final class LeagueTables {
  private static final String NONE = "-";

  private LeagueTables() {}

  /** Returns the sentences that go before a league's table. */
  public static String introduction(League league) {
    return (Numbers.count(league.components(), "component")
            + "; "
            + league.objective()
            + ". "
            + (Double.isNaN(league.bestBound())
                ? "No solver proved a bound. "
                : "The best bound is "
                    + Numbers.lowerBound(league.bestBound())
                    + ", from "
                    + league.prover()
                    + rewardBound(league)
                    + ". ")
            + league.credit())
        .strip();
  }

  /** The bound on the reward is an upper one, so it is rounded up. */
  private static String rewardBound(League league) {
    return league.hasRewards()
        ? ", so no policy's expected reward is above "
            + Numbers.fixed(Math.ceil(100 * league.reward(league.bestBound())) / 100, 2)
        : "";
  }

  /** Returns a row for each solver. */
  public static List<List<String>> solvers(League league) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        row(
            league,
            "Solver",
            "Cost",
            "Reward",
            "Above the leader",
            "Above the bound",
            "Own bound",
            "Seconds",
            "Status"));
    for (Entry entry : league.entries()) {
      rows.add(
          row(
              league,
              entry.solver(),
              interval(entry.cost(), entry.halfWidth()),
              interval(league.reward(entry.cost()), entry.halfWidth()),
              excess(league, entry),
              percent(league.gap(entry)),
              Double.isNaN(entry.lowerBound()) ? NONE : Numbers.lowerBound(entry.lowerBound()),
              Double.isNaN(entry.seconds()) ? NONE : Numbers.fixed(entry.seconds(), 2),
              entry.status() + (entry.doubts().isEmpty() ? "" : ", in doubt")));
    }
    return rows;
  }

  /** Returns a line for each solver that needs explaining. */
  public static List<String> remarks(League league) {
    List<String> lines = new ArrayList<>();
    for (Entry entry : league.entries()) {
      // A plain stop reason, such as "converged", is one word.
      if (!entry.status().equals(RaceFormat.OK)
          || entry.note().contains(" ")
          || entry.note().equals("time-limit")) {
        boolean named = entry.note().startsWith(entry.solver() + " ");
        lines.add((named ? "" : entry.solver() + ": ") + entry.note());
      }
      if (!entry.doubts().isEmpty()) {
        lines.add(entry.solver() + ": " + entry.doubts());
      }
    }
    return lines;
  }

  /** Returns a row for each published score. */
  public static List<List<String>> published(League league) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(row(league, "Published", "Cost", "Reward", "Source"));
    for (Published score : league.published()) {
      rows.add(
          row(
              league,
              score.method(),
              interval(score.cost(), score.halfWidth()),
              interval(league.reward(score.cost()), score.halfWidth()),
              score.source()));
    }
    return rows;
  }

  /** One solver over all systems; the excess is its mean share where the solver is ranked. */
  private record Total(String solver, int best, int ranked, double excess, double seconds) {}

  /** Returns a row for each solver over all the systems, with the most often best first. */
  public static List<List<String>> overall(List<League> leagues) {
    Stream<List<String>> rows =
        leagues.stream()
            .flatMap(league -> league.entries().stream().map(Entry::solver))
            .distinct()
            .map(solver -> total(solver, leagues))
            .sorted(
                Comparator.comparing((Total total) -> -total.best())
                    .thenComparing(total -> -total.ranked())
                    .thenComparingDouble(Total::excess))
            .map(
                total ->
                    List.of(
                        total.solver(),
                        Integer.toString(total.best()),
                        total.ranked() + " of " + leagues.size(),
                        percent(total.excess()),
                        total.ranked() == 0 ? NONE : Numbers.fixed(total.seconds(), 2)));
    List<String> header =
        List.of(
            "Solver", "Best or tied", "Solved in time", "Mean above the leader", "Mean seconds");
    return Stream.concat(Stream.of(header), rows).toList();
  }

  private static Total total(String solver, List<League> leagues) {
    int best = 0;
    int ranked = 0;
    double excess = 0;
    double seconds = 0;
    for (League league : leagues) {
      for (Entry entry : league.entries()) {
        if (entry.solver().equals(solver) && entry.isRanked()) {
          double above = league.excess(entry).mean();
          best += league.isBest(entry) ? 1 : 0;
          ranked++;
          excess += above == 0 ? 0 : above / league.leader().orElseThrow().cost();
          seconds += entry.seconds();
        }
      }
    }
    return new Total(solver, best, ranked, excess / ranked, seconds / ranked);
  }

  /** Leaves out the third cell, which is the reward, if the league has none. */
  private static List<String> row(League league, String... cells) {
    List<String> row = new ArrayList<>(List.of(cells));
    if (!league.hasRewards()) {
      row.remove(2);
    }
    return row;
  }

  private static String excess(League league, Entry entry) {
    Excess excess = league.excess(entry);
    if (Double.isNaN(excess.mean())) {
      return NONE;
    }
    if (entry.equals(league.leader().orElseThrow())) {
      return "leader";
    }
    return (league.isBest(entry) ? "tied: " : "")
        + interval(
            Math.abs(excess.mean()) <= Entry.ROUNDING * entry.cost() ? 0 : excess.mean(),
            excess.halfWidth())
        + (excess.paired() || entry.isExact() || league.leader().orElseThrow().isExact()
            ? ""
            : ", unpaired");
  }

  private static String interval(double value, double halfWidth) {
    return Double.isFinite(value) ? Numbers.interval(value, halfWidth) : NONE;
  }

  private static String percent(double share) {
    return Double.isFinite(share) ? Numbers.fixed(100 * share, 2) + "%" : NONE;
  }
}
