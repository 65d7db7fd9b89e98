package dev.fmdp.cli.commands;

import dev.fmdp.cli.options.BudgetList;
import dev.fmdp.cli.options.LogOptions;
import dev.fmdp.cli.options.PlanOutputs;
import dev.fmdp.cli.options.PlanPresentation;
import dev.fmdp.cli.options.PlanResults;
import dev.fmdp.cli.options.SolverOptions;
import dev.fmdp.cli.options.StateOption;
import dev.fmdp.cli.options.TargetOptions;
import dev.fmdp.cli.output.Json;
import dev.fmdp.cli.output.Text;
import dev.fmdp.cli.summaries.BudgetStudySummary;
import dev.fmdp.cli.summaries.FitSummary;
import dev.fmdp.cli.summaries.ForecastSummary;
import dev.fmdp.cli.summaries.SystemSummary;
import dev.fmdp.learning.fit.LogFit;
import dev.fmdp.learning.fit.WearFactor;
import dev.fmdp.learning.log.InspectionLog;
import dev.fmdp.learning.log.Timeline;
import dev.fmdp.learning.plan.Planner;
import dev.fmdp.model.Model;
import dev.fmdp.model.ModelFiles;
import dev.fmdp.model.State;
import dev.fmdp.model.Template;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.forecast.BudgetStudy;
import dev.fmdp.solvers.forecast.Target;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code fmdp budgets}. */
@Command(
    name = "budgets",
    header = "Give the cost and the condition at each of several budgets.",
    description =
        "With --target and --by, it also finds the least budget whose plan meets the target.%n",
    footer = {
      "%nExamples:",
      "  fmdp budgets examples/pipeline.yaml --budgets 10,20,40 --target leaking=0.05 --by 10"
    })
public final class BudgetsCommand extends Subcommand {
  @Parameters(
      paramLabel = "MODEL",
      description = "A model file, JSON or YAML; with --log, a template of costs and grades.")
  Path modelFile = Path.of("");

  @Option(names = "--log", paramLabel = "LOG", description = "An inspection log. Repeatable.")
  List<Path> logs = new ArrayList<>();

  @Option(
      names = "--budgets",
      paramLabel = "A,B,...",
      required = true,
      description =
          "The budgets to plan at, each for every epoch, with commas between; 'none' is no limit.")
  String budgets = "";

  @Mixin TargetOptions target = new TargetOptions();

  @Option(
      names = "--forecast",
      paramLabel = "T",
      description = "Forecast epochs 0 to T - 1 (default: 10, or as far as the target).")
  int epochs = PlanOutputs.USUAL_EPOCHS;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Write the page of the plan at the model's own budget, with the budget curve.")
  @Nullable Path html;

  @Mixin StateOption state = new StateOption();
  @Mixin SolverOptions solving = new SolverOptions();
  @Mixin LogOptions reading = new LogOptions();

  @Override
  void run() {
    Solver solver = solving.solver();
    List<Double> amounts = BudgetList.parse(budgets);
    Json fields = new Json();
    Text text = new Text();
    Optional<LogFit> fit = Optional.empty();
    Map<String, List<WearFactor>> factors = Map.of();
    if (logs.isEmpty()) {
      reading.requireUnused();
    } else {
      fit = Optional.of(reading.fit(logs, Template.read(modelFile), terminal()));
      FitSummary summary = FitSummary.of(fit.get());
      fields.putAll(summary.json());
      summary.addTo(text);
      factors = summary.factors();
    }
    Optional<InspectionLog> log = fit.map(LogFit::log);
    Optional<Timeline> timeline = log.map(InspectionLog::timeline);
    Model model = fit.map(LogFit::model).orElseGet(() -> ModelFiles.read(modelFile));
    State start =
        state.in(model).or(() -> log.map(InspectionLog::currentState)).orElseGet(model::bestState);
    SolveRequest request = solving.request(model, start, terminal().monitor());
    Optional<Target> goal = target.in(model, timeline);
    // The page has the plan at the model's own budget, and its curve passes through that plan.
    Optional<Planner.Result> page =
        Optional.ofNullable(html)
            .map(
                file ->
                    Planner.of(request)
                        .withSolver(solver)
                        .withForecast(epochs)
                        .withBudgets(amounts, goal)
                        .run(terminal().waited()));
    BudgetStudy study =
        page.flatMap(Planner.Result::budgets)
            .orElseGet(
                () -> BudgetStudy.of(solver, request, amounts, epochs, goal, terminal().waited()));
    PlanOutputs.Basis basis =
        new PlanOutputs.Basis(
            text.toString(),
            log.filter(unused -> state.text == null)
                .map(InspectionLog::assumptions)
                .orElse(List.of()),
            factors,
            fit.map(LogFit::calibration),
            Optional.empty());
    BudgetStudySummary summary =
        new BudgetStudySummary(study, new ForecastSummary(model, timeline));
    summary.addTo(text.heading("Condition now").line(SystemSummary.of(model, start)));
    // A page that cannot be written should not cost the study.
    try {
      if (html != null) {
        Planner.Result made = page.orElseThrow();
        PlanPresentation.of(
                made.plan(),
                new PlanResults(made.priorities(), made.forecast(), log),
                basis,
                made.budgets())
            .writeHtml(html);
        text.heading("Files").line("Page: " + html);
      }
    } finally {
      print(summary.json().putAll(fields), text);
    }
  }
}
