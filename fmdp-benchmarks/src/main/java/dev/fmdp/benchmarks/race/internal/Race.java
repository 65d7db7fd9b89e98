package dev.fmdp.benchmarks.race.internal;

import dev.fmdp.benchmarks.Experiment;
import dev.fmdp.benchmarks.Measurement;
import dev.fmdp.benchmarks.Run;
import dev.fmdp.benchmarks.RunContext;
import dev.fmdp.benchmarks.internal.AnySolver;
import dev.fmdp.internal.results.RaceFormat;
import dev.fmdp.internal.text.Names;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.solvers.Plugin;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.UnsupportedModelException;
import dev.fmdp.solvers.problems.Instance;
import dev.fmdp.solvers.problems.Problems;
import dev.fmdp.solvers.problems.PublishedScore;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The experiment behind {@code fmdp compare}: a run for each scenario and solver. */
public final class Race implements Experiment {
  static final Setting<Double> TIME_LIMIT =
      Setting.ofDouble("timeLimit", 30, 0.001, 1e7, "seconds for each solver on each model");

  private static final int MOST_RUNS = 10_000_000;

  private final List<String> scenarios;

  /** By whether a scenario's states are hidden. */
  private final Map<Boolean, List<String>> entrants = new TreeMap<>();

  private final Map<String, Boolean> hidden = new HashMap<>();
  private final Settings shared;
  private final long seed;
  private final int runs;

  /**
   * Sets up a race, and refuses any bad name, file or setting before it starts.
   *
   * @param names scenarios and suites
   * @param solvers solvers as {@code ID[:KEY=VALUE]...}, or none for all that are registered
   * @param settings {@code timeLimit}, and settings for every solver that takes them
   * @param runs how many runs to simulate of each policy, or 0 to choose
   */
  public Race(List<String> names, List<String> solvers, Settings settings, long seed, int runs) {
    if (runs != 0 && (runs < Costing.BATCHES || runs > MOST_RUNS)) {
      throw new InvalidInputException(
          "the number of runs must be from "
              + Costing.BATCHES
              + " to "
              + MOST_RUNS
              + ", not "
              + runs);
    }
    Map<String, List<String>> suites = Problems.suites();
    this.scenarios =
        names.stream()
            .flatMap(name -> suites.getOrDefault(name, List.of(name)).stream())
            .distinct()
            .toList();
    scenarios.forEach(name -> hidden.put(name, Problems.instance(name).model().hasHiddenStates()));
    hidden
        .values()
        .forEach(
            kind ->
                entrants.put(
                    kind,
                    solvers.isEmpty()
                        ? AnySolver.all(kind).stream().map(Plugin::id).toList()
                        : solvers.stream().map(String::strip).distinct().toList()));
    this.shared = settings.with(TIME_LIMIT.key(), settings.get(TIME_LIMIT));
    this.seed = seed;
    this.runs = runs;
    checkSettings();
  }

  private void checkSettings() {
    List<Entrant> all =
        entrants.entrySet().stream()
            .flatMap(
                kind -> kind.getValue().stream().map(name -> Entrant.parse(name, kind.getKey())))
            .toList();
    all.forEach(entrant -> entrant.settings(shared));
    List<String> known =
        Stream.concat(
                Stream.of(TIME_LIMIT.key()), all.stream().flatMap(each -> each.keys().stream()))
            .distinct()
            .toList();
    for (String key : shared.asMap().keySet()) {
      if (!known.contains(key)) {
        throw Names.unknown("solver setting", key, known);
      }
    }
  }

  @Override
  public String id() {
    return RaceFormat.EXPERIMENT;
  }

  @Override
  public String description() {
    return "Each solver had the same time limit in a fresh JVM. Its policy was then costed from the"
        + " system's start, exactly where that is cheap, and otherwise by simulation with common"
        + " random numbers";
  }

  /** Declares what the race was made with, so that the table records it and resumes only on it. */
  @Override
  public List<Setting<?>> settings() {
    return shared.with("simulations", runs == 0 ? "usual" : runs).asMap().entrySet().stream()
        .<Setting<?>>map(given -> Setting.ofText(given.getKey(), given.getValue(), "as given"))
        .toList();
  }

  @Override
  public boolean timed() {
    return true;
  }

  @Override
  public List<Run> runs(Settings settings, boolean quick) {
    return scenarios.stream()
        .flatMap(
            scenario ->
                entrants.getOrDefault(hidden.get(scenario), List.of()).stream()
                    .map(name -> Run.of(name).with(RaceFormat.SCENARIO, scenario).withSeed(seed)))
        .toList();
  }

  @Override
  public List<Measurement> measure(Run run, RunContext context) {
    Instance instance = Problems.instance(run.text(RaceFormat.SCENARIO));
    Standing standing = standing(run, instance, context);
    String objective = instance.model().objective().description();
    return Stream.concat(
            standing.measurements(objective).stream(), facts(instance, objective).stream())
        .map(row -> row.at(RaceFormat.OUTCOME, standing.outcome()))
        .toList();
  }

  private Standing standing(Run run, Instance instance, RunContext context) {
    try {
      Entrant.parse(run.method(), instance.model().hasHiddenStates())
          .solver()
          .requireSupport(instance.model());
    } catch (UnsupportedModelException e) {
      return Standing.unsolved(RaceFormat.REFUSED, String.valueOf(e.getMessage()));
    }
    return HeatProcess.run(
        new Heat(
            run.text(RaceFormat.SCENARIO),
            run.method(),
            shared.asMap(),
            run.seed(),
            context.workers().threads(),
            runs),
        context.monitor());
  }

  /** Returns what is known of the system. Every run records it, so that any shard has it. */
  private static List<Measurement> facts(Instance instance, String objective) {
    List<Measurement> rows = new ArrayList<>();
    rows.add(
        Measurement.of(RaceFormat.COMPONENTS, instance.model().size(), "")
            .withNote(instance.credit()));
    instance
        .rewardOffset()
        .ifPresent(offset -> rows.add(Measurement.of(RaceFormat.REWARD_OFFSET, offset, "")));
    for (PublishedScore score : instance.publishedScores()) {
      rows.add(
          Measurement.of(RaceFormat.PUBLISHED_COST, score.cost(), objective)
              .withHalfWidth(score.halfWidth().orElse(Double.NaN))
              .at(RaceFormat.PUBLISHED_METHOD, score.method())
              .withNote(score.source() + (score.note().isEmpty() ? "" : "; " + score.note())));
    }
    return rows;
  }
}
