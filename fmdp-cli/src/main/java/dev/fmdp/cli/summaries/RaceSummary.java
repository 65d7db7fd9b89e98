package dev.fmdp.cli.summaries;

import dev.fmdp.cli.output.Json;
import dev.fmdp.cli.output.Text;
import dev.fmdp.reports.league.internal.Entry;
import dev.fmdp.reports.league.internal.League;
import dev.fmdp.reports.league.internal.League.Excess;
import dev.fmdp.reports.league.internal.League.Published;
import dev.fmdp.reports.league.internal.LeagueTables;
import java.util.List;
import java.util.stream.Stream;

/** The result of a race, as text and as JSON. */
public record RaceSummary(List<League> leagues) {
  public Text text() {
    Text text = new Text();
    for (League league : leagues) {
      text.heading(league.model()).line(LeagueTables.introduction(league)).blank();
      text.table(ascii(LeagueTables.solvers(league)));
      if (!league.published().isEmpty()) {
        text.blank().table(ascii(LeagueTables.published(league)));
      }
      List<String> remarks = LeagueTables.remarks(league);
      if (!remarks.isEmpty()) {
        text.blank();
        remarks.forEach(line -> text.item("- ", line));
      }
    }
    return leagues.size() > 1
        ? text.heading("All systems").table(LeagueTables.overall(leagues))
        : text;
  }

  private static List<List<String>> ascii(List<List<String>> rows) {
    return rows.stream()
        .map(row -> row.stream().map(cell -> cell.replace("±", "+/-")).toList())
        .toList();
  }

  public Json json() {
    return new Json()
        .put(
            "rows",
            leagues.stream()
                .flatMap(league -> league.entries().stream().map(entry -> row(league, entry)))
                .toList())
        .put("models", leagues.stream().map(RaceSummary::model).toList());
  }

  private static Json row(League league, Entry entry) {
    Excess excess = league.excess(entry);
    return new Json()
        .put("model", league.model())
        .put("solver", entry.solver())
        .put("status", entry.status())
        .put("cost", entry.cost())
        .put("halfWidth", entry.halfWidth())
        .put("lowerBound", entry.lowerBound())
        .put("seconds", entry.seconds())
        .put("exact", entry.isExact())
        .put("simulations", entry.simulations())
        .put("trusted", entry.hasCost() && entry.doubts().isEmpty())
        .put("gap", league.gap(entry))
        .put("excess", excess.mean())
        .put("excessHalfWidth", excess.halfWidth())
        .put("paired", excess.paired())
        .put("reward", league.reward(entry.cost()))
        .put(
            "notes",
            Stream.of(entry.note(), entry.doubts()).filter(note -> !note.isEmpty()).toList());
  }

  private static Json model(League league) {
    return new Json()
        .put("model", league.model())
        .put("components", league.components())
        .put("leader", league.leader().map(Entry::solver))
        .put("bestBound", league.bestBound())
        .put("rewardBound", league.reward(league.bestBound()))
        .put("credit", league.credit())
        .put("published", league.published().stream().map(score -> score(league, score)).toList());
  }

  private static Json score(League league, Published score) {
    return new Json()
        .put("method", score.method())
        .put("cost", score.cost())
        .put("halfWidth", score.halfWidth())
        .put("reward", league.reward(score.cost()))
        .put("source", score.source());
  }
}
