package dev.fmdp.cli.summaries;

import dev.fmdp.cli.output.Json;
import dev.fmdp.cli.output.Text;
import dev.fmdp.learning.estimate.RadiusEvidence;
import dev.fmdp.learning.fit.ActionFit;
import dev.fmdp.learning.fit.LogFit;
import dev.fmdp.learning.fit.TypeFit;
import dev.fmdp.learning.log.Assumption;
import dev.fmdp.learning.log.InspectionLog;
import dev.fmdp.model.Option;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The account of a fitted log: what was read, left out and assumed, and the evidence for the
 * radius.
 */
public final class FitSummary {
  // Longer lists are cut short in the text; the JSON has them whole.
  private static final int MOST_ROUNDS_LISTED = 8;
  private static final int MOST_IDS_LISTED = 200;

  private final LogFit fit;
  private final InspectionLog log;
  private final List<String> states;

  private FitSummary(LogFit fit) {
    this.fit = fit;
    log = fit.log();
    states = fit.model().states();
  }

  public static FitSummary of(LogFit fit) {
    return new FitSummary(fit);
  }

  public Json json() {
    Json unused = new Json();
    log.unused().forEach((cause, count) -> unused.put(cause.key(), count));
    return new Json()
        .put("radius", byType(type -> type.type().radius()))
        .put("counts", byType(TypeFit::counts))
        .put("unused", unused)
        .put("heldOutLoss", byType(type -> radii(type).mapToDouble(type::heldOutLoss).toArray()))
        .put(
            "evidenceAgainst",
            byType(
                type ->
                    IntStream.range(0, type.evidence().maxRadius())
                        .mapToDouble(type.evidence()::against)
                        .toArray()))
        .put("outcomes", byType(type -> type.actions().stream().map(this::json).toList()))
        .put(
            "log",
            new Json()
                .put("rows", log.rows())
                .put("components", log.size())
                .put("stretches", log.stretches())
                .put("rounds", log.rounds())
                .put("interval", log.interval())
                .put("notes", log.notes()))
        .put(
            "assumed",
            log.assumptions().stream()
                .map(
                    assumed ->
                        new Json()
                            .put("id", log.id(assumed.component()))
                            .put("state", states.get(assumed.state()))
                            .put("reason", assumed.reason()))
                .toList())
        .put("warnings", Stream.concat(log.warnings().stream(), fit.warnings().stream()).toList());
  }

  private Json json(ActionFit action) {
    return new Json()
        .put("state", states.get(action.stated().state()))
        .put("action", action.stated().action())
        .put("uses", action.uses())
        .put("to", action.fitted().outcome());
  }

  private Json byType(Function<TypeFit, Object> value) {
    Json json = new Json();
    fit.types().forEach(type -> json.put(type.type().name(), value.apply(type)));
    return json;
  }

  public void addTo(Text text) {
    addReading(text);
    for (TypeFit type : fit.types()) {
      addWear(text, type);
      addRadius(text, type);
    }
    addAssumptions(text);
  }

  private void addReading(Text text) {
    List<String> rounds = log.rounds();
    String when =
        rounds.size() <= MOST_ROUNDS_LISTED
            ? String.join(", ", rounds)
            : rounds.get(0) + " to " + rounds.get(rounds.size() - 1);
    String shape =
        log.stretches() > 1
            ? Text.count(log.stretches()) + " separate stretches"
            : "one " + fit.model().layout().name().toLowerCase(Locale.ROOT);
    text.heading("Log")
        .line(
            "Read "
                + Text.count(log.rows(), "row")
                + " of "
                + log.source()
                + ": "
                + Text.count(log.size(), "component")
                + " in "
                + shape
                + ", and "
                + Text.count(rounds.size(), "inspection")
                + " ("
                + when
                + "). One epoch is "
                + log.interval()
                + ".");
    log.notes().forEach(note -> text.item("- ", note));
    long leftOut = log.unused().values().stream().mapToLong(Long::longValue).sum();
    long used = (long) log.size() * (rounds.size() - 1) - leftOut;
    text.line(
        "Used "
            + Text.count(used, "transition")
            + " from one inspection to the next, and left out "
            + (leftOut == 0 ? "none." : Text.count(leftOut) + ":"));
    log.unused()
        .forEach(
            (cause, count) -> {
              if (count > 0) {
                text.item("- ", Text.count(count) + " for " + cause.description());
              }
            });
  }

  private void addWear(Text text, TypeFit type) {
    List<List<String>> table = new ArrayList<>();
    table.add(row("from \\ to", states.stream()));
    long[][] counts = type.counts();
    for (int from = 0; from < counts.length; from++) {
      table.add(row(states.get(from), Arrays.stream(counts[from]).mapToObj(Text::count)));
    }
    text.heading("Wear of the type '" + type.type().name() + "'").table(table);
    for (ActionFit action : type.actions()) {
      if (action.uses() > 0) {
        text.line(
            "'"
                + action.stated().action()
                + "' when "
                + states.get(action.stated().state())
                + ", recorded "
                + Text.count(action.uses(), "time")
                + ", leads to "
                + outcome(action.fitted())
                + (action.fitted().equals(action.stated())
                    ? ", as in the template."
                    : " (template: " + outcome(action.stated()) + ")."));
      }
    }
  }

  private String outcome(Option option) {
    return IntStream.iterate(states.size() - 1, to -> to >= 0, to -> to - 1)
        .filter(to -> option.probability(to) > 0)
        .mapToObj(
            to ->
                states.get(to)
                    + (option.probability(to) == 1
                        ? ""
                        : " " + Text.percent(option.probability(to))))
        .collect(Collectors.joining(", "));
  }

  private void addRadius(Text text, TypeFit type) {
    RadiusEvidence evidence = type.evidence();
    int radius = type.type().radius();
    String reach =
        radius == 0
            ? "the log shows no effect of neighbours on wear"
            : "wear depends on " + Text.count(radius, "neighbour") + " on each side";
    text.blank()
        .line(
            "Radius "
                + radius
                + (radius == evidence.radius()
                    ? ": " + reach + "."
                    : ", as asked; the evidence is for " + evidence.radius() + "."));
    List<List<String>> table = new ArrayList<>();
    table.add(List.of("radius", "evidence that it is too small", "held-out loss"));
    radii(type)
        .forEach(
            tried ->
                table.add(
                    List.of(
                        Integer.toString(tried),
                        tried < evidence.maxRadius() ? decimals(evidence.against(tried), 1) : "-",
                        Double.isNaN(type.heldOutLoss(tried))
                            ? "-"
                            : decimals(type.heldOutLoss(tried), 4))));
    text.table(table)
        .line(
            "Both are in nats. Evidence of "
                + decimals(evidence.threshold(), 1)
                + " or more rejects a radius. "
                + (Double.isNaN(type.heldOutLoss(0))
                    ? "A held-out loss needs three inspections."
                    : "The loss is per transition from "
                        + fit.heldOutFrom()
                        + " on, predicted from the earlier ones; lower is better."));
  }

  private void addAssumptions(Text text) {
    if (log.assumptions().isEmpty()) {
      return;
    }
    Map<String, List<String>> groups = new LinkedHashMap<>();
    for (Assumption assumed : log.assumptions()) {
      groups
          .computeIfAbsent(
              states.get(assumed.state()) + " (" + assumed.reason() + ")", key -> new ArrayList<>())
          .add(log.id(assumed.component()));
    }
    text.heading(
        "No grade at the last inspection: " + Text.count(log.assumptions().size(), "component"));
    groups.forEach(
        (assumed, ids) ->
            text.item(
                "- ",
                "assumed "
                    + assumed
                    + ": "
                    + String.join(", ", ids.subList(0, Math.min(MOST_IDS_LISTED, ids.size())))
                    + (ids.size() > MOST_IDS_LISTED
                        ? " and "
                            + Text.count(ids.size() - MOST_IDS_LISTED)
                            + " more, which --json names"
                        : "")));
  }

  private static IntStream radii(TypeFit type) {
    return IntStream.rangeClosed(0, type.evidence().maxRadius());
  }

  private static List<String> row(String first, Stream<String> rest) {
    return Stream.concat(Stream.of(first), rest).toList();
  }

  private static String decimals(double value, int places) {
    return String.format(Locale.ROOT, "%." + places + "f", value);
  }
}
