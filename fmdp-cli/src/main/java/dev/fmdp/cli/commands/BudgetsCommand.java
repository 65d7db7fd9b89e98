package dev.fmdp.cli.commands;

import dev.fmdp.cli.options.LogOptions;
import dev.fmdp.cli.options.SolverOptions;
import dev.fmdp.cli.options.StateOption;
import dev.fmdp.cli.output.Json;
import dev.fmdp.cli.output.Text;
import dev.fmdp.cli.summaries.BudgetStudySummary;
import dev.fmdp.cli.summaries.FitSummary;
import dev.fmdp.cli.summaries.ForecastSummary;
import dev.fmdp.cli.summaries.SystemSummary;
import dev.fmdp.internal.text.Names;
import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.fit.LogFit;
import dev.fmdp.learning.log.InspectionLog;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.ModelFiles;
import dev.fmdp.model.State;
import dev.fmdp.model.Template;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.forecast.BudgetStudy;
import dev.fmdp.solvers.forecast.Target;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
      description = "The budgets to plan at, each for every epoch, with commas between.")
  String budgets = "";

  @Option(
      names = "--target",
      paramLabel = "STATE=SHARE",
      description = "The most of the size that may be in this state or worse, such as poor=0.05.")
  @Nullable String target;

  @Option(names = "--by", paramLabel = "T", description = "The target's epoch, counted from 0.")
  @Nullable Integer by;

  @Option(
      names = "--forecast",
      paramLabel = "T",
      description = "Forecast epochs 0 to T - 1 (default: 10, or as far as the target).")
  int epochs = 10;

  @Mixin StateOption state = new StateOption();
  @Mixin SolverOptions solving = new SolverOptions();
  @Mixin LogOptions reading = new LogOptions();

  @Override
  void run() {
    Solver solver = solving.solver();
    List<Double> amounts =
        Arrays.stream(budgets.split(",", -1)).map(BudgetsCommand::amount).toList();
    Json fields = new Json();
    Text text = new Text();
    Optional<LogFit> fit = Optional.empty();
    if (logs.isEmpty()) {
      reading.requireUnused();
    } else {
      fit = Optional.of(reading.fit(logs, Template.read(modelFile), terminal()));
      FitSummary summary = FitSummary.of(fit.get());
      fields.putAll(summary.json());
      summary.addTo(text);
    }
    Optional<InspectionLog> log = fit.map(LogFit::log);
    Model model = fit.map(LogFit::model).orElseGet(() -> ModelFiles.read(modelFile));
    State start =
        state.in(model).or(() -> log.map(InspectionLog::currentState)).orElseGet(model::bestState);
    BudgetStudy study =
        BudgetStudy.of(
            solver,
            solving.request(model, start, terminal().monitor()),
            amounts,
            epochs,
            target(model),
            terminal().waited());
    BudgetStudySummary summary =
        new BudgetStudySummary(study, new ForecastSummary(model, log.map(InspectionLog::timeline)));
    summary.addTo(text.heading("Condition now").line(SystemSummary.of(model, start)));
    print(summary.json().putAll(fields), text);
  }

  private static double amount(String word) {
    double amount = Words.number(word);
    if (!(amount >= 0 && Double.isFinite(amount)) || word.strip().matches("0\\d+")) {
      throw new InvalidInputException(
          "--budgets: expected numbers of 0 or more with no separator for thousands, such as"
              + " 1000,2500; found "
              + Names.quote(word));
    }
    return amount;
  }

  private Optional<Target> target(Model model) {
    if (target == null && by == null) {
      return Optional.empty();
    }
    if (target == null || by == null) {
      throw new InvalidInputException(
          "give --target and --by together, as in --target poor=0.05 --by 10");
    }
    int equals = target.lastIndexOf('=');
    double share = equals < 0 ? Double.NaN : Words.number(target.substring(equals + 1));
    if (Double.isNaN(share)) {
      throw new InvalidInputException(
          "--target: expected a state and a share, such as poor=0.05; found "
              + Names.quote(target));
    }
    String name = target.substring(0, equals).strip();
    if (!model.states().contains(name)) {
      throw Names.unknown("state", name, model.states());
    }
    return Optional.of(new Target(model.states().indexOf(name), share, by));
  }
}
