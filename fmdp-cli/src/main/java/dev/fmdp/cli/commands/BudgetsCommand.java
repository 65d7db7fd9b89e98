package dev.fmdp.cli.commands;

import dev.fmdp.cli.options.BudgetList;
import dev.fmdp.cli.options.BudgetOption;
import dev.fmdp.cli.options.LogOptions;
import dev.fmdp.cli.options.ModelSource;
import dev.fmdp.cli.options.PlanOutputs;
import dev.fmdp.cli.options.PlanPresentation;
import dev.fmdp.cli.options.SolverOptions;
import dev.fmdp.cli.options.StateOption;
import dev.fmdp.cli.options.TargetOptions;
import dev.fmdp.cli.output.Text;
import dev.fmdp.cli.summaries.BudgetStudySummary;
import dev.fmdp.cli.summaries.HiddenPlanSummary;
import dev.fmdp.cli.summaries.HiddenWorkSummary;
import dev.fmdp.cli.summaries.PlanSummary;
import dev.fmdp.cli.summaries.SeenPlanSummary;
import dev.fmdp.cli.summaries.SystemSummary;
import dev.fmdp.hidden.BeliefPlan;
import dev.fmdp.hidden.HiddenModel;
import dev.fmdp.learning.log.InspectionLog;
import dev.fmdp.model.State;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.forecast.BudgetStudy;
import dev.fmdp.solvers.forecast.Target;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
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

  @Option(names = "--details", description = "Print the whole account of the log and its fit.")
  boolean details;

  @Mixin StateOption state = new StateOption();
  @Mixin SolverOptions solving = new SolverOptions();
  @Mixin LogOptions reading = new LogOptions();

  @Override
  void run() {
    List<Double> amounts = BudgetList.parse(budgets);
    ModelSource source =
        ModelSource.read(modelFile, logs, new BudgetOption(), reading, terminal(), solving::check);
    Optional<Target> goal = target.in(source.model(), source.log().map(InspectionLog::timeline));
    Text text = details ? source.details() : source.text();
    source
        .account()
        .filter(fit -> !details)
        .ifPresent(fit -> text.heading("Log").line(fit.brief()));
    if (html == null) {
      present(source, study(source, amounts, goal, text.heading("Condition now")), text, () -> {});
      return;
    }
    // The page has the plan at the model's own budget, and its curve passes through that plan.
    Path page = html;
    PlanSummary plan = plan(source, amounts, goal);
    String account = source.details().toString();
    present(
        source,
        plan.budgets().orElseThrow(),
        text.heading("Condition now").line(plan.condition()),
        () -> {
          PlanPresentation.of(plan, source, account, state.text == null).writeHtml(page);
          text.heading("Files").line("Page: " + page);
        });
  }

  private BudgetStudy study(
      ModelSource source, List<Double> amounts, Optional<Target> goal, Text condition) {
    if (source.model().hasHiddenStates()) {
      HiddenModel model = state.hidden(source.model());
      condition.line(HiddenWorkSummary.condition(model, model.start()));
      return BeliefPlan.budgets(
          solving.beliefSolver(),
          model,
          solving.request(model, terminal().monitor()),
          amounts,
          epochs,
          goal,
          terminal().waited());
    }
    State start = source.start(state);
    condition.line(SystemSummary.of(source.model(), start));
    return BudgetStudy.of(
        solving.solver(),
        solving.request(source.model(), start, terminal().monitor()),
        amounts,
        epochs,
        goal,
        terminal().waited());
  }

  private PlanSummary plan(ModelSource source, List<Double> amounts, Optional<Target> goal) {
    if (source.model().hasHiddenStates()) {
      HiddenModel model = state.hidden(source.model());
      return HiddenPlanSummary.of(
          BeliefPlan.make(
              solving.beliefSolver(),
              model,
              solving.request(model, terminal().monitor()),
              OptionalInt.of(epochs),
              amounts,
              goal,
              terminal().waited()));
    }
    SolveRequest request =
        solving.request(source.model(), source.start(state), terminal().monitor());
    return new SeenPlanSummary(
        source
            .planner(request)
            .withSolver(solving.solver())
            .withForecast(epochs)
            .withBudgets(amounts, goal)
            .run(terminal().waited()),
        source.fit());
  }

  private void present(ModelSource source, BudgetStudy study, Text text, Runnable writing) {
    BudgetStudySummary summary = new BudgetStudySummary(study, source.forecasts());
    summary.addTo(text);
    // A page that cannot be written should not cost the study.
    try {
      writing.run();
    } finally {
      print(summary.json().putAll(source.json()), text);
    }
  }
}
