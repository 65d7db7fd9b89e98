package dev.fmdp.cli.summaries;

import dev.fmdp.cli.output.Json;
import dev.fmdp.cli.output.Text;
import dev.fmdp.learning.log.InspectionLog;
import dev.fmdp.model.Model;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What was read from a log, whatever is fitted to it. */
record LogSummary(InspectionLog log, Model model, boolean byAge) {
  // Longer lists are cut short in the text; the JSON has them whole.
  private static final int MOST_ROUNDS_LISTED = 8;
  private static final int MOST_IDS_LISTED = 200;

  Json json(List<String> fitWarnings) {
    return new Json()
        .put("gradeAge", ages().json())
        .put("retired", log.retired())
        .put(
            "log",
            new Json()
                .put("rows", log.rows())
                .put("components", log.size())
                .put("stretches", log.stretches())
                .put("links", links())
                .put("rounds", log.rounds())
                .put("interval", log.interval())
                .put("regular", log.hasRegularRounds())
                .put("start", log.timeline().label(0))
                .put("notes", log.notes()))
        .put("warnings", Stream.concat(log.warnings().stream(), fitWarnings.stream()).toList());
  }

  String sentence() {
    int rounds = log.rounds().size();
    return "Read "
        + Text.count(log.rows(), "row")
        + " of "
        + log.source()
        + ": "
        + Text.count(log.size(), "component")
        + shape()
        + ", and "
        + (log.hasRegularRounds() || (rounds == 1 && byAge)
            ? Text.count(rounds, "inspection")
            : "visits at irregular times")
        + " ("
        + period()
        + ").";
  }

  void addTo(Text text) {
    text.heading("Log")
        .line(sentence() + (text.isInYears() ? "" : " One epoch is " + log.interval() + "."));
    log.notes().forEach(note -> text.item("- ", note));
  }

  void addRetired(Text text) {
    if (!log.retired().isEmpty()) {
      text.heading("Retired: " + Text.count(log.retired().size(), "component"))
          .line(listed(log.retired()));
    }
  }

  private String period() {
    List<String> rounds = log.rounds();
    if (rounds.size() <= (log.hasRegularRounds() ? MOST_ROUNDS_LISTED : 1)) {
      return String.join(", ", rounds);
    }
    // A round is labelled by its start, and irregular visits go on long after that.
    return rounds.get(0)
        + " to "
        + (log.hasRegularRounds() ? rounds.get(rounds.size() - 1) : ages().newest());
  }

  private String shape() {
    int parts = log.stretches();
    if (model.terms().independent()) {
      return " with no neighbours";
    } else if (model.terms().network()) {
      return " in a network of "
          + Text.count(links(), "link")
          + (parts > 1 ? " and " + Text.count(parts) + " separate parts" : "");
    }
    return parts > 1
        ? " in " + Text.count(parts) + " separate stretches"
        : " in one " + model.layout().name().toLowerCase(Locale.ROOT);
  }

  /** Returns the number of pairs of neighbours. */
  private long links() {
    return IntStream.range(0, log.size())
            .mapToLong(k -> model.neighbourhood().linked(k).length)
            .sum()
        / 2;
  }

  static String listed(List<String> ids) {
    return String.join(", ", ids.subList(0, Math.min(MOST_IDS_LISTED, ids.size())))
        + (ids.size() > MOST_IDS_LISTED
            ? " and " + Text.count(ids.size() - MOST_IDS_LISTED) + " more, which --json names"
            : "");
  }

  private GradeAgeSummary ages() {
    return new GradeAgeSummary(log);
  }
}
