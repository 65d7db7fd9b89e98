package dev.fmdp.cli.summaries;

import dev.fmdp.cli.output.Json;
import dev.fmdp.cli.output.Text;
import dev.fmdp.learning.estimate.RadiusEvidence;
import dev.fmdp.learning.fit.ActionFit;
import dev.fmdp.learning.fit.LogFit;
import dev.fmdp.learning.fit.TypeFit;
import dev.fmdp.learning.fit.WearFactor;
import dev.fmdp.learning.log.Assumption;
import dev.fmdp.learning.log.InspectionLog;
import dev.fmdp.model.Degradation;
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
public final class FitSummary implements FitAccount {

  private final LogFit fit;
  private final InspectionLog log;
  private final List<String> states;
  private final LogSummary reading;
  private final Map<String, List<WearFactor>> factors = new LinkedHashMap<>();

  private FitSummary(LogFit fit) {
    this.fit = fit;
    log = fit.log();
    states = fit.model().states();
    reading = new LogSummary(log, fit.model(), fit.calibration().isByAge());
    fit.types().forEach(type -> factors.put(type.type().name(), type.factors()));
  }

  public static FitSummary of(LogFit fit) {
    return new FitSummary(fit);
  }

  @Override
  public Json json() {
    Json unused = new Json();
    log.unused().forEach((cause, count) -> unused.put(cause.key(), count));
    return reading
        .json(fit.warnings())
        .put("radius", byType(TypeFit::radius))
        .put("counts", byType(TypeFit::counts))
        .put(
            "pairs", new Json().put("available", log.availablePairs()).put("used", log.usedPairs()))
        .put("unused", unused)
        .put("form", byType(type -> type.isTable() ? "table" : "rates"))
        .put("factors", byType(type -> factorsOf(type).stream().map(this::json).toList()))
        .put("calibration", new CalibrationSummary(fit.calibration(), states).json())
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
            "assumed",
            log.assumptions().stream()
                .map(
                    assumed ->
                        new Json()
                            .put("id", log.id(assumed.component()))
                            .put("state", states.get(assumed.state()))
                            .put("reason", assumed.reason()))
                .toList());
  }

  private Json json(ActionFit action) {
    return new Json()
        .put("state", states.get(action.stated().state()))
        .put("action", action.stated().action())
        .put("uses", action.uses())
        .put("to", action.fitted().outcome());
  }

  private Json json(WearFactor factor) {
    Json json = new Json();
    factor.own().ifPresent(own -> json.put("state", states.get(own)));
    factor.counted().ifPresent(most -> json.put("counted", most));
    return json.put("distance", factor.distance())
        .put("neighbour", states.get(factor.neighbour()))
        .put("factor", factor.factor())
        .put("interval", List.of(factor.low(), factor.high()));
  }

  private List<WearFactor> factorsOf(TypeFit type) {
    return factors.getOrDefault(type.type().name(), List.of());
  }

  private Json byType(Function<TypeFit, Object> value) {
    Json json = new Json();
    fit.types().forEach(type -> json.put(type.type().name(), value.apply(type)));
    return json;
  }

  @Override
  public String brief() {
    int radius = fit.types().stream().mapToInt(type -> type.type().radius()).max().orElse(0);
    return reading.sentence()
        + (fit.hasKnownWear()
            ? " The template gives the wear."
            : " Wear is fitted to "
                + Text.count(log.usedPairs(), "pair")
                + " of visits"
                + (fit.model().terms().independent()
                    ? "."
                    : radius == 0
                        ? ", with no effect of neighbours."
                        : ", and depends on neighbours."));
  }

  @Override
  public List<String> doubts() {
    return log.assumptions().isEmpty()
        ? List.of()
        : List.of(
            "The condition of "
                + Text.count(log.assumptions().size(), "component")
                + " is assumed, and not from the last inspection.");
  }

  @Override
  public void addTo(Text text) {
    addReading(text);
    for (TypeFit type : fit.types()) {
      addWear(text, type);
      if (fit.model().terms().network()) {
        addEffect(text, type);
      } else {
        addRadius(text, type);
      }
      addFactors(text, type);
    }
    new CalibrationSummary(fit.calibration(), states).addTo(text);
    new GradeAgeSummary(log).addTo(text);
    reading.addRetired(text);
    addAssumptions(text);
  }

  private void addReading(Text text) {
    reading.addTo(text);
    if (fit.hasKnownWear()) {
      text.line("The template gives the wear, so none was fitted.");
      return;
    }
    long leftOut = log.unused().values().stream().mapToLong(Long::longValue).sum();
    text.line(
        "Used "
            + Text.count(log.usedPairs(), "pair")
            + " of successive visits, and left out "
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
    if (!log.hasRegularRounds()) {
      addOneEpoch(text, type.type().degradation());
    }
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

  /** Counts over gaps of all lengths do not show what one epoch does. */
  private void addOneEpoch(Text text, Degradation wear) {
    List<List<String>> table = new ArrayList<>();
    table.add(row("from \\ to", states.stream()));
    // The last window is all best, and the centre is the digit for this power of N.
    int centre = (int) Math.pow(states.size(), wear.radius());
    for (int from = 0; from < states.size(); from++) {
      int worn = (states.size() - 1 - from) * centre;
      double[] chances = wear.row(wear.countsNeighbours() ? from : wear.windowCount() - 1 - worn);
      table.add(row(states.get(from), Arrays.stream(chances).mapToObj(p -> decimals(p, 3))));
    }
    text.line(
            "Those pairs have gaps of all lengths. The fitted chances for one epoch"
                + (!wear.dependsOnNeighbours()
                    ? ""
                    : ", among " + states.get(states.size() - 1) + " neighbours,")
                + " are:")
        .table(table);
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
    if (fit.model().terms().independent()) {
      return;
    }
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
                    : "The loss is per pair of visits from "
                        + fit.heldOutFrom()
                        + " on, predicted from the earlier ones; lower is better."));
  }

  private void addEffect(Text text, TypeFit type) {
    RadiusEvidence evidence = type.evidence();
    if (evidence.maxRadius() == 0) {
      text.blank().line("No effect of neighbours was looked for, as asked.");
      return;
    }
    String found =
        evidence.radius() == 0
            ? "shows no effect of neighbours on wear"
            : "shows that worn neighbours speed up wear";
    text.blank()
        .line(
            "The log "
                + found
                + (type.radius() == evidence.radius()
                    ? ""
                    : ", but the model has "
                        + (type.radius() == 0 ? "no effect" : "one")
                        + ", as asked")
                + ". The evidence for an effect is "
                + decimals(Math.round(10 * evidence.against(0)) / 10.0, 1)
                + " nats, and "
                + decimals(evidence.threshold(), 1)
                + " are needed."
                + (Double.isNaN(type.heldOutLoss(0))
                    ? ""
                    : " The held-out loss per pair of visits from %s on is %s with it and %s without; lower is better."
                        .formatted(
                            fit.heldOutFrom(),
                            decimals(type.heldOutLoss(1), 4),
                            decimals(type.heldOutLoss(0), 4))));
  }

  private static String counted(WearFactor factor) {
    if (factor.counted().isEmpty()) {
      return "";
    }
    int most = factor.counted().getAsInt();
    return (most == 1
            ? " Only the worst neighbour counts"
            : " Only the " + most + " worst neighbours count")
        + ", and states share a factor where the log does not tell them apart, or to keep the model"
        + " small.";
  }

  private void addFactors(Text text, TypeFit type) {
    if (type.radius() == 0) {
      return;
    }
    List<List<String>> table = new ArrayList<>();
    table.add(List.of("one neighbour", "wear is faster by", "95% interval"));
    for (WearFactor factor : factorsOf(type)) {
      table.add(
          List.of(
              factor.describe(states),
              "x " + decimals(factor.factor(), 2),
              decimals(factor.low(), 2) + " to " + decimals(factor.high(), 2)));
    }
    text.blank()
        .table(table)
        .line(
            "Each is against a "
                + states.get(states.size() - 1)
                + " neighbour. "
                + (type.isTable()
                    ? "The evidence favours a table with a row for each set of neighbours over a"
                        + " few factors, so a rare set's row may be rough."
                    : "The factors multiply, and a worse neighbour's is never smaller."
                        + counted(factorsOf(type).get(0))));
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
    text.heading("Condition assumed: " + Text.count(log.assumptions().size(), "component"));
    groups.forEach(
        (assumed, ids) -> text.item("- ", "assumed " + assumed + ": " + LogSummary.listed(ids)));
  }
}
