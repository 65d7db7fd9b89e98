package dev.fmdp.cli.commands;

import dev.fmdp.cli.options.BudgetList;
import dev.fmdp.cli.options.BudgetOption;
import dev.fmdp.cli.options.LogOptions;
import dev.fmdp.cli.options.PlanOutputs;
import dev.fmdp.cli.options.PlanResults;
import dev.fmdp.cli.options.SolverOptions;
import dev.fmdp.cli.options.StateOption;
import dev.fmdp.cli.output.Json;
import dev.fmdp.cli.output.Text;
import dev.fmdp.cli.summaries.BudgetStudySummary;
import dev.fmdp.cli.summaries.BudgetSummary;
import dev.fmdp.cli.summaries.CostSummary;
import dev.fmdp.cli.summaries.FitRangeSummary;
import dev.fmdp.cli.summaries.FitSummary;
import dev.fmdp.cli.summaries.ForecastSummary;
import dev.fmdp.cli.summaries.LearnerAdvice;
import dev.fmdp.cli.summaries.PrioritySummary;
import dev.fmdp.cli.summaries.SolutionSummary;
import dev.fmdp.cli.summaries.SystemSummary;
import dev.fmdp.cli.summaries.WorkSummary;
import dev.fmdp.learning.Learners;
import dev.fmdp.learning.fit.LogFit;
import dev.fmdp.learning.log.FixedWorkReader;
import dev.fmdp.learning.log.InspectionLog;
import dev.fmdp.learning.plan.Planner;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.ModelFiles;
import dev.fmdp.model.State;
import dev.fmdp.model.Template;
import dev.fmdp.solvers.Plan;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.SolveRequest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code fmdp plan}. */
@Command(
    name = "plan",
    header = "Say what to maintain now, and what it will cost.",
    description =
        "With --log, it first learns from the inspections how the components wear, and plans from"
            + " the last inspection. Without, MODEL says how they wear, and --state what condition"
            + " they are in (default: all best). The cost is set beside simple rules and a"
            + " proven lower bound.%n",
    footer = {
      "%nExamples:",
      "  fmdp plan examples/road-template.yaml --log examples/road-simulated.csv",
      "  fmdp plan examples/pipeline.yaml --state 3,2,2,1,3,2,3 --html plan.html"
    })
public final class PlanCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "MODEL",
      description = "A model file, JSON or YAML; with --log, a template of costs and grades.")
  Path modelFile = Path.of("");

  // What a shell pattern such as --log logs/*.csv leaves after the option's own file.
  @Parameters(index = "1..*", hidden = true)
  List<Path> moreLogs = new ArrayList<>();

  @Option(
      names = "--log",
      paramLabel = "LOG",
      description =
          "An inspection log: CSV, TSV, xlsx or GeoJSON. Give several, such as one for each year.")
  List<Path> logs = new ArrayList<>();

  @Mixin StateOption state = new StateOption();
  @Mixin BudgetOption budget = new BudgetOption();
  @Mixin SolverOptions solving = new SolverOptions();

  @Option(
      names = "--learner",
      paramLabel = "ID",
      description =
          "With --log: take the action from this learner, which may try something in order to"
              + " learn. --set then goes to the learner, and --solver names its planner.")
  @Nullable String learner;

  @Option(
      names = "--forecast",
      paramLabel = "T",
      description = "Follow the plan for epochs 0 to T - 1: the spend, the condition and the work.")
  @Nullable Integer epochs;

  @Option(
      names = "--fixed",
      paramLabel = "FILE",
      description =
          "Work that is committed now: a table of component and action, where 'none' forbids"
              + " work. An edited work list will do.")
  @Nullable Path fixedFile;

  @Option(
      names = "--budgets",
      paramLabel = "A,B,...",
      description = "Also plan at these budgets, for the page's budget curve.")
  @Nullable String budgets;

  @Mixin PlanOutputs outputs = new PlanOutputs();
  @Mixin LogOptions reading = new LogOptions();

  // What the plan rests on, gathered on the way to it.
  private final Json fields = new Json();
  private final Text account = new Text();

  @Override
  void run() {
    List<Double> amounts = budgets == null ? List.of() : BudgetList.parse(budgets);
    checkArguments();
    Optional<LogFit> fit = logs.isEmpty() ? Optional.empty() : Optional.of(fit());
    Optional<InspectionLog> log = fit.map(LogFit::log);
    Optional<FitSummary> summary = fit.map(FitSummary::of);
    summary.ifPresent(
        fitted -> {
          fields.putAll(fitted.json());
          fitted.addTo(account);
        });
    outputs.check(log);
    Model model =
        fit.map(LogFit::model).orElseGet(() -> budget.applyTo(ModelFiles.read(modelFile)));
    if (state.text == null && fit.isEmpty()) {
      account.line("No --state was given, so every component is taken to be at its best.");
    } else if (state.text != null && fit.isPresent()) {
      account.heading("The plan starts from --state, and not from the last inspection.");
    }
    State start =
        state.in(model).or(() -> log.map(InspectionLog::currentState)).orElseGet(model::bestState);
    SolveRequest request = solving.request(model, start, terminal().monitor());
    Planner planner =
        fit.map(fitted -> Planner.of(fitted, request))
            .orElseGet(() -> Planner.of(request))
            .withBudgets(amounts, Optional.empty());
    if (fixedFile != null) {
      planner = planner.withFixed(FixedWorkReader.read(fixedFile, model, start, terminal()::warn));
    }
    if (epochs != null || outputs.needForecast()) {
      planner = planner.withForecast(epochs == null ? PlanOutputs.USUAL_EPOCHS : epochs);
    }
    Planner ready = planner;
    Planner.Result result =
        learner == null
            ? terminal()
                .stoppable(() -> ready.withSolver(solving.solver()).run(terminal().waited()))
            : ready.complete(advice(learner, fit.orElseThrow(), start), terminal().waited());
    if (terminal().isStopping()) {
      fields.put("stopped", true);
      account.heading(
          "Stopped by Ctrl-C: this is the best plan so far, finished as if a time limit had run"
              + " out.");
    }
    present(result, log, summary);
  }

  /** Refuses what can be seen to be wrong before a log is read. */
  private void checkArguments() {
    if (budgets != null && learner != null) {
      throw new InvalidInputException("--budgets compares a solver's plans; leave out --learner");
    }
    if (logs.isEmpty() && learner != null) {
      throw new InvalidInputException("--learner learns from an inspection log; give --log");
    }
    if (logs.isEmpty() && !moreLogs.isEmpty()) {
      throw new InvalidInputException(
          "plan takes one model file; if " + moreLogs.get(0) + " is a log, put --log before it");
    }
    if (logs.isEmpty()) {
      reading.requireUnused();
    }
    if (learner == null) {
      solving.solver();
    } else {
      learnerSettings().resolve(Learners.byId(learner));
    }
  }

  private LogFit fit() {
    List<Path> files = Stream.concat(logs.stream(), moreLogs.stream()).toList();
    return reading.fit(files, budget.applyTo(Template.read(modelFile)), terminal());
  }

  private Settings learnerSettings() {
    return solving.id == null
        ? solving.settings.get()
        : solving.settings.get().with("planner", solving.id);
  }

  private Plan advice(String id, LogFit fit, State start) {
    LearnerAdvice advice =
        LearnerAdvice.of(
            id,
            fit,
            start,
            learnerSettings(),
            solving.seed.get(),
            solving.threads.get(),
            terminal().monitor());
    fields.putAll(advice.json());
    advice.addTo(account);
    return Plan.assess(
        advice.solution(),
        solving.request(advice.solution().model(), start, terminal().monitor()),
        advice.action());
  }

  private void present(
      Planner.Result result, Optional<InspectionLog> log, Optional<FitSummary> fit) {
    Plan plan = result.plan();
    Optional<FitRangeSummary> fitRange =
        fit.filter(FitSummary::isFitted)
            .map(fitted -> new FitRangeSummary(result.fitRange(), plan.cost().mean()));
    Model model = plan.solution().model();
    WorkSummary work = new WorkSummary(model, plan.state(), plan.action(), 0);
    BudgetSummary money = new BudgetSummary(plan);
    CostSummary cost = new CostSummary(plan);
    SolutionSummary solver = new SolutionSummary(plan.solution());
    PrioritySummary reasons = new PrioritySummary(plan, result.priorities());
    ForecastSummary future = new ForecastSummary(model, log.map(InspectionLog::timeline));
    Json json =
        work.json()
            .putAll(money.json())
            .putAll(cost.json())
            .putAll(solver.json())
            .putAll(SystemSummary.json(model, plan.state()))
            .putAll(reasons.json())
            .putAll(fields);
    if (epochs != null) {
      json.putAll(future.json(result.forecast().orElseThrow()));
    }
    Optional<BudgetStudySummary> curve =
        result.budgets().map(all -> new BudgetStudySummary(all, future));
    curve.ifPresent(all -> json.putAll(all.json()));
    fit.ifPresent(
        any -> json.putAll(new FitRangeSummary(result.fitRange(), plan.cost().mean()).json()));

    String sources = account.toString();
    Text text = account.heading("Condition now").line(SystemSummary.of(model, plan.state()));
    work.addTo(text);
    reasons.addTo(text);
    money.addTo(text);
    curve.ifPresent(all -> all.addTo(text));
    if (epochs != null) {
      future.addTo(text, result.forecast().orElseThrow(), epochs);
    }
    cost.addTo(text);
    fitRange.ifPresent(range -> text.line(range.sentence()));
    solver.addTo(text);
    // Files first, so that a reader who leaves early does not lose them; but a file that cannot be
    // written should not cost the plan either.
    try {
      outputs.write(
          plan,
          new PlanResults(result.priorities(), result.forecast(), log),
          new PlanOutputs.Basis(
              sources,
              log.filter(unused -> state.text == null)
                  .map(InspectionLog::assumptions)
                  .orElse(List.of()),
              fit.map(FitSummary::factors).orElse(Map.of()),
              fit.map(FitSummary::calibration),
              fitRange.map(FitRangeSummary::sentence)),
          result.budgets(),
          text);
    } finally {
      print(json, text);
    }
  }
}
