package dev.fmdp.benchmarks.plans.internal;

import dev.fmdp.benchmarks.Experiment;
import dev.fmdp.benchmarks.Measurement;
import dev.fmdp.benchmarks.Run;
import dev.fmdp.benchmarks.RunContext;
import dev.fmdp.benchmarks.internal.Scenarios;
import dev.fmdp.internal.documents.Documents;
import dev.fmdp.internal.documents.Node;
import dev.fmdp.internal.files.AtomicFiles;
import dev.fmdp.internal.files.TemporaryFolder;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.ModelFiles;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.problems.Instance;
import dev.fmdp.solvers.problems.Problems;
import dev.fmdp.solvers.problems.internal.StateFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The experiment {@code plans}: a whole {@code plan} command for each system and build. */
public final class WholePlans implements Experiment {
  public static final String ID = "plans";
  public static final String COST = "cost";
  public static final String BOUND = "lower-bound";
  public static final String GAP = "gap";
  public static final String BEST_RULE = "best-rule";
  public static final String TIME = "time";

  private static final String COST_UNITS = "cost units";
  private static final String QUICK_SYSTEM = "town-60-assets-budget";

  private static final Setting<String> SYSTEMS =
      Setting.ofText(
          Scenarios.KEY,
          "",
          "systems, suites or model files, separated by commas, in place of the usual ones");
  private static final Setting<String> MORE =
      Setting.ofText(
          "more", "", "a YAML file of further systems: for each name, a list of plan's arguments");
  private static final Setting<String> AGAINST =
      Setting.ofText(
          "against", "", "launchers or jars of other builds to run too, separated by commas");

  @Override
  public String id() {
    return ID;
  }

  @Override
  public String description() {
    return "cost, bound, gap and time of whole plan commands, each in a fresh JVM with a 2 GiB"
        + " heap, on the panel and the systems of the manual's benchmarks";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(SYSTEMS, MORE, AGAINST);
  }

  @Override
  public boolean timed() {
    return true;
  }

  @Override
  public boolean runsByDefault() {
    return false;
  }

  /** A system's builds run one after the other, so that a machine's drift affects them alike. */
  @Override
  public List<Run> runs(Settings settings, boolean quick) {
    List<String> others = split(settings.get(AGAINST));
    for (String build : others) {
      if (!Files.isRegularFile(Path.of(build))) {
        throw new InvalidInputException(build + ": no such launcher or jar");
      }
    }
    return systems(settings, quick).stream()
        .flatMap(
            system ->
                Stream.concat(Stream.of(Builds.THIS), others.stream())
                    .map(build -> Run.of(build).with(Scenarios.KEY, system)))
        .toList();
  }

  private static List<String> systems(Settings settings, boolean quick) {
    Map<String, List<String>> suites = Problems.suites();
    Map<String, List<String>> more = more(settings);
    List<String> chosen = split(settings.get(SYSTEMS));
    Stream<String> usual = quick ? Stream.of(QUICK_SYSTEM) : PlanSystems.usual();
    List<String> systems =
        (chosen.isEmpty() ? Stream.concat(usual, more.keySet().stream()) : chosen.stream())
            .flatMap(name -> suites.getOrDefault(name, List.of(name)).stream())
            .distinct()
            .toList();
    if (!chosen.isEmpty()) {
      // A bad name is refused now, and not after the plans before it.
      systems.stream().filter(name -> !more.containsKey(name)).forEach(PlanSystems::instance);
    }
    return systems;
  }

  private static List<String> split(String list) {
    return Stream.of(list.split(","))
        .map(String::strip)
        .filter(name -> !name.isEmpty())
        .distinct()
        .toList();
  }

  private static Map<String, List<String>> more(Settings settings) {
    Map<String, List<String>> arguments = new LinkedHashMap<>();
    if (!settings.get(MORE).isEmpty()) {
      Documents.read(Path.of(settings.get(MORE)))
          .fields()
          .forEach((name, list) -> arguments.put(name, list.texts()));
    }
    return arguments;
  }

  @Override
  public List<Measurement> measure(Run run, RunContext context) {
    try (TemporaryFolder folder = new TemporaryFolder()) {
      String system = run.text(Scenarios.KEY);
      List<String> own = more(context.settings()).get(system);
      List<String> arguments =
          new ArrayList<>(List.of("plan", "--json", "--threads=" + context.workers().threads()));
      arguments.addAll(own == null ? asFiles(PlanSystems.instance(system), folder.path()) : own);
      long start = System.nanoTime();
      String json = Builds.run(run.method(), arguments, folder.path(), context.monitor());
      double seconds = (System.nanoTime() - start) / 1e9;
      return measurements(Documents.parse(json, "plan.json"), seconds);
    }
  }

  /** Every build is given files, since an older one may not know the system's name. */
  private static List<String> asFiles(Instance instance, Path folder) {
    Path model = folder.resolve("model.json");
    Path state = StateFiles.beside(model);
    ModelFiles.write(instance.model(), model);
    AtomicFiles.writeString(state, StateFiles.text(instance.start(), instance.model()));
    // A state would replace the beliefs of a hidden model.
    return instance.model().hasHiddenStates()
        ? List.of(model.toString())
        : List.of(model.toString(), "--state", "@" + state);
  }

  private static List<Measurement> measurements(Node plan, double seconds) {
    Measurement bestRule =
        plan.get("rules").fields().values().stream()
            .map(rule -> cost(BEST_RULE, rule))
            .min(Comparator.comparingDouble(Measurement::value))
            .orElse(Measurement.of(BEST_RULE, Double.NaN, COST_UNITS));
    return List.of(
        cost(COST, plan),
        Measurement.of(BOUND, number(plan, "lowerBound"), COST_UNITS),
        Measurement.of(GAP, 100 * number(plan, "gap"), "%"),
        bestRule,
        Measurement.of(TIME, seconds, "s"));
  }

  private static Measurement cost(String measure, Node costed) {
    boolean trusted = costed.find("trusted").map(Node::flag).orElse(true);
    return Measurement.of(measure, number(costed, "cost"), COST_UNITS)
        .withHalfWidth(number(costed, "halfWidth"))
        .withNote(trusted ? "" : "not trusted");
  }

  private static double number(Node node, String key) {
    Node value = node.get(key);
    return value.toJson().strip().equals("null") ? Double.NaN : value.number();
  }
}
