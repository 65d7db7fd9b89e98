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
import dev.fmdp.learning.fit.FitRange;
import dev.fmdp.learning.fit.LogFit;
import dev.fmdp.learning.fit.WearFactor;
import dev.fmdp.learning.log.Assumption;
import dev.fmdp.learning.log.FixedWorkReader;
import dev.fmdp.learning.log.InspectionLog;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.ModelFiles;
import dev.fmdp.model.State;
import dev.fmdp.model.Template;
import dev.fmdp.solvers.Plan;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.forecast.BudgetStudy;
import dev.fmdp.solvers.forecast.FixedWork;
import dev.fmdp.solvers.forecast.Forecast;
import dev.fmdp.solvers.forecast.PlanForecast;
import dev.fmdp.solvers.forecast.Priorities;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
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
      description = "An inspection log: CSV, TSV or xlsx. Give several, such as one for each year.")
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
  private Optional<FitRangeSummary> fitRange = Optional.empty();
  private Optional<FixedWork> fixed = Optional.empty();
  private Optional<PlanForecast> forecast = Optional.empty();
  private List<Double> otherBudgets = List.of();
  private Optional<InspectionLog> log = Optional.empty();

  @Override
  void run() {
    fixed = Optional.ofNullable(fixedFile).map(FixedWorkReader::read);
    otherBudgets = budgets == null ? List.of() : BudgetList.parse(budgets);
    if (budgets != null && learner != null) {
      throw new InvalidInputException("--budgets compares a solver's plans; leave out --learner");
    }
    if (logs.isEmpty()) {
      planFromModel();
    } else {
      planFromLog();
    }
  }

  private void planFromModel() {
    if (learner != null) {
      throw new InvalidInputException("--learner learns from an inspection log; give --log");
    }
    if (!moreLogs.isEmpty()) {
      throw new InvalidInputException(
          "plan takes one model file; if " + moreLogs.get(0) + " is a log, put --log before it");
    }
    reading.requireUnused();
    outputs.check(log);
    Solver solver = solving.solver();
    Model model = budget.applyTo(ModelFiles.read(modelFile));
    Optional<State> given = state.in(model);
    if (given.isEmpty()) {
      account.line("No --state was given, so every component is taken to be at its best.");
    }
    SolveRequest request = request(model, given.orElseGet(model::bestState));
    present(completed(plan(solver, request, Duration.ZERO)), List.of(), Map.of());
  }

  private void planFromLog() {
    Function<LogFit, Plan> planner =
        learner == null ? solverOf(solving.solver()) : learnerOf(learner);
    List<Path> files = Stream.concat(logs.stream(), moreLogs.stream()).toList();
    LogFit fit = reading.fit(files, budget.applyTo(Template.read(modelFile)), terminal());
    FitSummary summary = FitSummary.of(fit);
    fields.putAll(summary.json());
    summary.addTo(account);
    if (state.text != null) {
      account.heading("The plan starts from --state, and not from the last inspection.");
    }
    log = Optional.of(fit.log());
    outputs.check(log);
    Plan plan = completed(planner.apply(fit));
    fitRange =
        Optional.of(
            new FitRangeSummary(
                FitRange.of(fit, plan, request(fit.model(), plan.state()), terminal().waited()),
                plan.cost().mean()));
    present(plan, state.text == null ? fit.log().assumptions() : List.of(), summary.factors());
  }

  private Function<LogFit, Plan> solverOf(Solver solver) {
    return fit -> {
      SolveRequest request = request(fit.model(), startOf(fit));
      return plan(solver, request, FitRange.timeNeeded(request));
    };
  }

  /** A time limit is for the whole command, so what reading and fitting took counts against it. */
  private Plan plan(Solver solver, SolveRequest request, Duration reserved) {
    // Bad input is refused now, and not after the work.
    fixed.ifPresent(work -> work.options(request.model(), request.start()));
    Duration kept =
        otherBudgets.isEmpty() ? reserved : reserved.plus(BudgetStudy.halfTheTime(request));
    if (fixed.isPresent()) {
      // Costing the fixed work takes about as long as a forecast.
      kept = kept.plus(PlanForecast.timeNeeded(request));
    }
    if (needsForecast()) {
      Forecast.length(request.model(), forecastEpochs());
      kept = kept.plus(PlanForecast.timeNeeded(request));
    }
    return Plan.make(solver, request, terminal().waited().plus(kept));
  }

  /** Adds the fixed work to a plan, and forecasts it. */
  private Plan completed(Plan free) {
    SolveRequest request = request(free.solution().model(), free.state());
    Plan plan = fixed.map(work -> free.withFixed(work, request, terminal().waited())).orElse(free);
    if (needsForecast()) {
      forecast = Optional.of(PlanForecast.of(plan, request, forecastEpochs(), terminal().waited()));
    }
    return plan;
  }

  private boolean needsForecast() {
    return epochs != null || outputs.needForecast();
  }

  private int forecastEpochs() {
    return epochs == null ? PlanOutputs.USUAL_EPOCHS : epochs;
  }

  private Optional<BudgetStudy> study(Plan plan) {
    if (otherBudgets.isEmpty()) {
      return Optional.empty();
    }
    SolveRequest request = request(plan.solution().model(), plan.state());
    return Optional.of(
        BudgetStudy.around(
            plan,
            solving.solver(),
            request,
            otherBudgets,
            forecastEpochs(),
            Optional.empty(),
            terminal().waited()));
  }

  private Function<LogFit, Plan> learnerOf(String id) {
    Settings settings =
        solving.id == null
            ? solving.settings.get()
            : solving.settings.get().with("planner", solving.id);
    settings.resolve(Learners.byId(id));
    return fit -> {
      State start = startOf(fit);
      LearnerAdvice advice =
          LearnerAdvice.of(
              id,
              fit,
              start,
              settings,
              solving.seed.get(),
              solving.threads.get(),
              terminal().monitor());
      fields.putAll(advice.json());
      advice.addTo(account);
      return Plan.assess(
          advice.solution(), request(advice.solution().model(), start), advice.action());
    };
  }

  private State startOf(LogFit fit) {
    return state.in(fit.model()).orElseGet(fit.log()::currentState);
  }

  private SolveRequest request(Model model, State start) {
    return solving.request(model, start, terminal().monitor());
  }

  private void present(
      Plan plan, List<Assumption> assumptions, Map<String, List<WearFactor>> factors) {
    Model model = plan.solution().model();
    WorkSummary work = new WorkSummary(model, plan.state(), plan.action(), 0);
    BudgetSummary money = new BudgetSummary(plan);
    CostSummary cost = new CostSummary(plan);
    SolutionSummary solver = new SolutionSummary(plan.solution());
    Priorities priorities = Priorities.of(plan, request(model, plan.state()), terminal().waited());
    PrioritySummary reasons = new PrioritySummary(plan, priorities);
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
      json.putAll(future.json(forecast.orElseThrow()));
    }
    Optional<BudgetStudy> study = study(plan);
    Optional<BudgetStudySummary> curve = study.map(all -> new BudgetStudySummary(all, future));
    curve.ifPresent(all -> json.putAll(all.json()));
    fitRange.ifPresent(range -> json.putAll(range.json()));

    String sources = account.toString();
    Text text = account.heading("Condition now").line(SystemSummary.of(model, plan.state()));
    work.addTo(text);
    reasons.addTo(text);
    money.addTo(text);
    curve.ifPresent(all -> all.addTo(text));
    if (epochs != null) {
      future.addTo(text, forecast.orElseThrow(), epochs);
    }
    cost.addTo(text);
    fitRange.ifPresent(range -> text.line(range.sentence()));
    solver.addTo(text);
    // Files first, so that a reader who leaves early does not lose them; but a file that cannot be
    // written should not cost the plan either.
    try {
      outputs.write(
          plan,
          new PlanResults(priorities, forecast, log),
          new PlanOutputs.Basis(
              sources, assumptions, factors, fitRange.map(FitRangeSummary::sentence)),
          study,
          text);
    } finally {
      print(json, text);
    }
  }
}
