package dev.fmdp.benchmarks.logs;

import dev.fmdp.benchmarks.Experiment;
import dev.fmdp.benchmarks.Measurement;
import dev.fmdp.benchmarks.Run;
import dev.fmdp.benchmarks.RunContext;
import dev.fmdp.learning.fit.FitRange;
import dev.fmdp.learning.fit.LogFit;
import dev.fmdp.learning.fit.internal.tables.TableFits;
import dev.fmdp.learning.log.InspectionLog;
import dev.fmdp.model.Degradation;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Plan;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.Solvers;
import dev.fmdp.solvers.exact.ExactEvaluation;
import dev.fmdp.solvers.rules.internal.ThresholdPolicy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** How well wear is fitted from simulated logs, and how honest a plan's {@link FitRange} is. */
public final class LogFitting implements Experiment {
  private static final List<String> STATES = List.of("poor", "fair", "good");
  private static final String FIT = "fit";
  private static final String TABLES = "one-step-tables";
  private static final String SCENARIO = "scenario";

  /** The visits to each component. */
  private static final int VISITS = 20;

  private static final int MAX_RADIUS = 3;
  private static final double WORK_CHANCE = 0.35;

  /** The components of a short log, few enough to cost its plans exactly. */
  private static final int SHORT = 5;

  /** A kind of log: whether a poor neighbour speeds wear, and the longest gap in years. */
  private record Case(String name, boolean neighbours, int longestGap) {}

  private static final List<Case> CASES =
      List.of(
          new Case("irregular-neighbours", true, 3),
          new Case("irregular-alone", false, 3),
          new Case("yearly-neighbours", true, 1),
          new Case("yearly-alone", false, 1));

  /** Creates the experiment, as {@link java.util.ServiceLoader} does. */
  public LogFitting() {}

  @Override
  public String id() {
    return "log-fitting";
  }

  @Override
  public String description() {
    return "Fits of simulated logs with "
        + VISITS
        + " visits to each component, yearly or 1 to 3 years apart, with and without an effect of"
        + " neighbours, on lines and in networks. The error is the mean total variation from the"
        + " true rows of wear. Plans from the logs of "
        + SHORT
        + " components are costed exactly in the true system. one-step-tables fits a table to the"
        + " pairs one year apart.";
  }

  @Override
  public List<Run> runs(Settings settings, boolean quick) {
    List<Run> runs = new ArrayList<>();
    for (int size : quick ? List.of(200, SHORT) : List.of(2000, 200, 30, SHORT)) {
      int logs = quick ? 2 : size > 200 ? 20 : 100;
      for (Case kind : CASES) {
        runs.addAll(
            Run.of(FIT).with(SCENARIO, kind.name).with("components", size).replicates(logs));
      }
    }
    for (int size : quick ? List.of(100) : List.of(1000, 100)) {
      int logs = quick ? 2 : size > 200 ? 20 : 50;
      for (NetworkCase kind : NetworkCase.all().toList()) {
        runs.addAll(
            Run.of(FIT).with(SCENARIO, kind.name()).with("components", size).replicates(logs));
      }
    }
    return runs;
  }

  /** The wear, costs and set-up of the example road, with a quarter of the line as capacity. */
  private static Model system(int size, boolean neighbours) {
    Degradation wear =
        Degradation.of(
            STATES.size(),
            neighbours ? 1 : 0,
            window -> {
              boolean exposed = neighbours && (window[0] == 0 || window[2] == 0);
              return switch (window[window.length / 2]) {
                case 0 -> new double[] {1, 0, 0};
                case 1 -> exposed ? new double[] {0.5, 0.5, 0} : new double[] {0.2, 0.8, 0};
                default ->
                    exposed ? new double[] {0.05, 0.3, 0.65} : new double[] {0.01, 0.06, 0.93};
              };
            });
    return Model.builder(STATES)
        .discount(0.85)
        .capacity((size + 3) / 4)
        .setupCost(6)
        .type(
            "section",
            type ->
                type.option("poor", "none", 6)
                    .option("poor", "resurface", 20, Map.of("good", 1.0))
                    .option("fair", "seal", 2, Map.of("good", 0.8, "fair", 0.2))
                    .degradation(wear))
        .components("section", size)
        .build();
  }

  @Override
  public List<Measurement> measure(Run run, RunContext context) {
    return NetworkCase.all()
        .filter(kind -> kind.name().equals(run.text(SCENARIO)))
        .findFirst()
        .map(kind -> kind.measure(run.integer("components"), run.seed()))
        .orElseGet(() -> measureLine(run, context));
  }

  private static List<Measurement> measureLine(Run run, RunContext context) {
    Case kind =
        CASES.stream()
            .filter(each -> each.name.equals(run.text(SCENARIO)))
            .findFirst()
            .orElseThrow();
    Model truth = system(run.integer("components"), kind.neighbours);
    InspectionLog log =
        new SimulatedLogs(truth, VISITS, kind.longestGap, 1, WORK_CHANCE).read(run.seed());
    LogFit fit = LogFit.of(log);
    Model tables = oneStepTables(log);
    List<Measurement> measured = new ArrayList<>();
    measured.add(Measurement.of("wear-error", error(truth, fit.model()), "%"));
    measured.add(Measurement.of("wear-error-of-" + TABLES, error(truth, tables), "%"));
    measured.add(
        share(kind.neighbours ? "effect-found" : "false-effect", fit.model().maxRadius() > 0));
    if (truth.size() == SHORT) {
      measured.addAll(judgePlan(fit, tables, context.request(truth, run), context, run));
    }
    return measured;
  }

  /** The baseline: a table by window, from only the pairs of visits that are one epoch apart. */
  private static Model oneStepTables(InspectionLog log) {
    TableFits tables = new TableFits(log, MAX_RADIUS, OptionalInt.empty(), 0);
    return log.toModel(
        type ->
            log.template()
                .type(type, tables.of(type).oneStepWear().table())
                .withOptions(
                    log.template().options(type).stream().map(tables.of(type)::fitted).toList()));
  }

  private static List<Measurement> judgePlan(
      LogFit fit, Model tables, SolveRequest real, RunContext context, Run run) {
    Solver exact = Solvers.byId("exact");
    State start = fit.log().currentState();
    ToDoubleFunction<Policy> trueCost =
        policy ->
            ExactEvaluation.of(real.model(), policy, real.workers(), real.monitor())
                .applyAsDouble(start);
    SolveRequest request = context.request(fit.model(), run).withStart(start);
    Plan plan = Plan.make(exact, request);
    FitRange range = FitRange.of(fit, plan, request, Duration.ZERO).orElseThrow();

    double cost = trueCost.applyAsDouble(plan.solution().policy());
    double rule =
        ThresholdPolicy.candidates(real.model()).stream().mapToDouble(trueCost).min().orElseThrow();
    double least = trueCost.applyAsDouble(exact.solve(real).policy());
    double tabled = trueCost.applyAsDouble(exact.solve(context.request(tables, run)).policy());
    // The true saving is often exactly 0, but for rounding.
    double saving = rule - cost;
    double rounding = 1e-6 * cost;
    return List.of(
        share("cost-in-range", range.cost().holds(cost)),
        share(
            "saving-in-range",
            range.saving().low() - rounding <= saving
                && saving <= range.saving().high() + rounding),
        Measurement.of("excess-cost", 100 * (cost / least - 1), "%"),
        Measurement.of("excess-cost-of-" + TABLES, 100 * (tabled / least - 1), "%"));
  }

  static Measurement share(String measure, boolean holds) {
    return Measurement.of(measure, holds ? 100 : 0, "%");
  }

  /** Over the windows of radius 1 whose centre can wear; any further neighbours are good. */
  private static double error(Model truth, Model fitted) {
    int size = STATES.size();
    return 100
        * IntStream.range(0, size * size * size)
            .mapToObj(index -> new int[] {index / size / size, index / size % size, index % size})
            .filter(window -> window[1] > 0)
            .mapToDouble(
                window -> {
                  double[] real = row(truth, window);
                  double[] found = row(fitted, window);
                  return IntStream.range(0, size)
                          .mapToDouble(to -> Math.abs(real[to] - found[to]))
                          .sum()
                      / 2;
                })
            .average()
            .orElseThrow();
  }

  private static double[] row(Model model, int[] window) {
    int[] states = new int[model.size()];
    Arrays.fill(states, STATES.size() - 1);
    System.arraycopy(window, 0, states, 0, window.length);
    return model.type(1).degradation().row(model.window(1, State.of(states)));
  }
}
