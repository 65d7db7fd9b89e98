package dev.fmdp.cli.commands;

import dev.fmdp.cli.options.BudgetList;
import dev.fmdp.cli.options.BudgetOption;
import dev.fmdp.cli.options.LogOptions;
import dev.fmdp.cli.options.ModelSource;
import dev.fmdp.cli.options.PlanOutputs;
import dev.fmdp.cli.options.PlanPresentation;
import dev.fmdp.cli.options.SolverOptions;
import dev.fmdp.cli.options.StateOption;
import dev.fmdp.cli.output.Json;
import dev.fmdp.cli.output.Text;
import dev.fmdp.cli.summaries.BudgetStudySummary;
import dev.fmdp.cli.summaries.FitAccount;
import dev.fmdp.cli.summaries.HiddenPlanSummary;
import dev.fmdp.cli.summaries.LearnerAdvice;
import dev.fmdp.cli.summaries.PlanSummary;
import dev.fmdp.cli.summaries.PlanText;
import dev.fmdp.cli.summaries.SeenPlanSummary;
import dev.fmdp.hidden.BeliefPlan;
import dev.fmdp.hidden.HiddenModel;
import dev.fmdp.learning.Learners;
import dev.fmdp.learning.fit.LogFit;
import dev.fmdp.learning.log.FixedWorkReader;
import dev.fmdp.learning.plan.Planner;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Plan;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.SolveRequest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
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

  @Option(names = "--details", description = "Print the whole account, in place of one screen.")
  boolean details;

  @Mixin PlanOutputs outputs = new PlanOutputs();
  @Mixin LogOptions reading = new LogOptions();

  // What the plan rests on, gathered on the way to it.
  private final Json fields = new Json();
  private final List<String> cautions = new ArrayList<>();
  private Optional<LearnerAdvice> advice = Optional.empty();

  @Override
  void run() {
    List<Double> amounts = budgets == null ? List.of() : BudgetList.parse(budgets);
    checkArguments();
    ModelSource source =
        ModelSource.read(
            modelFile,
            Stream.concat(logs.stream(), moreLogs.stream()).toList(),
            budget,
            reading,
            terminal(),
            this::checkSolver);
    outputs.check(source.log());
    boolean hidden = source.model().hasHiddenStates();
    if (state.text == null && logs.isEmpty() && !hidden) {
      cautions.add("No --state was given, so every component is taken to be at its best.");
    } else if (state.text != null && !logs.isEmpty()) {
      cautions.add("The plan starts from --state, and not from the last inspection.");
    }
    OptionalInt length =
        epochs != null
            ? OptionalInt.of(epochs)
            : outputs.needForecast()
                ? OptionalInt.of(PlanOutputs.USUAL_EPOCHS)
                : OptionalInt.empty();
    PlanSummary plan =
        hidden ? planHidden(source, length, amounts) : planSeen(source, length, amounts);
    if (terminal().isStopping()) {
      fields.put("stopped", true);
      cautions.add(
          0,
          "Stopped by Ctrl-C: this is the best plan so far, finished as if a time limit had run"
              + " out.");
    }
    present(plan, source);
  }

  private PlanSummary planHidden(ModelSource source, OptionalInt length, List<Double> amounts) {
    HiddenModel model = state.hidden(source.model());
    SolveRequest request = solving.request(model, terminal().monitor());
    return HiddenPlanSummary.of(
        terminal()
            .stoppable(
                () ->
                    BeliefPlan.make(
                        solving.beliefSolver(),
                        model,
                        request,
                        length,
                        amounts,
                        Optional.empty(),
                        terminal().waited())));
  }

  private PlanSummary planSeen(ModelSource source, OptionalInt length, List<Double> amounts) {
    State start = source.start(state);
    SolveRequest request = solving.request(source.model(), start, terminal().monitor());
    Planner planner = source.planner(request).withBudgets(amounts, Optional.empty());
    if (fixedFile != null) {
      planner =
          planner.withFixed(
              FixedWorkReader.read(fixedFile, source.model(), start, terminal()::warn));
    }
    Planner ready = length.isPresent() ? planner.withForecast(length.getAsInt()) : planner;
    return new SeenPlanSummary(
        learner == null
            ? terminal()
                .stoppable(() -> ready.withSolver(solving.solver()).run(terminal().waited()))
            : ready.complete(
                advise(learner, source.fit().orElseThrow(), start), terminal().waited()),
        source.fit());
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
  }

  private void checkSolver(boolean hidden) {
    if (hidden && (learner != null || fixedFile != null)) {
      throw new InvalidInputException(
          (learner != null ? "--learner" : "--fixed")
              + " needs states that are seen, and "
              + modelFile
              + " has inspections or evident states");
    }
    if (learner == null) {
      solving.check(hidden);
    } else {
      learnerSettings().resolve(Learners.byId(learner));
    }
  }

  private Settings learnerSettings() {
    return solving.id == null
        ? solving.settings.get()
        : solving.settings.get().with("planner", solving.id);
  }

  private Plan advise(String id, LogFit fit, State start) {
    LearnerAdvice made =
        LearnerAdvice.of(
            id,
            fit,
            start,
            learnerSettings(),
            solving.seed.get(),
            solving.threads.get(),
            terminal().monitor());
    advice = Optional.of(made);
    fields.putAll(made.json());
    return Plan.assess(
        made.solution(),
        solving.request(made.solution().model(), start, terminal().monitor()),
        made.action());
  }

  private void present(PlanSummary plan, ModelSource source) {
    Json all =
        plan.json()
            .putAll(plan.cost().json())
            .putAll(plan.solver().json())
            .putAll(source.json())
            .putAll(fields);
    Text asked = source.text();
    advice.ifPresent(made -> made.addTo(asked));
    plan.budgets()
        .map(study -> new BudgetStudySummary(study, source.forecasts()))
        .ifPresent(
            curve -> {
              all.putAll(curve.json());
              curve.addTo(asked);
            });
    if (epochs != null) {
      all.putAll(source.forecasts().json(plan.forecast().orElseThrow()));
      source.forecasts().addTo(asked, plan.forecast().orElseThrow(), epochs);
    }
    Text account = source.details();
    cautions.forEach(account::heading);
    Text files = new Text();
    // Files first, so that a reader who leaves early does not lose them; but a file that cannot be
    // written should not cost the plan either.
    try {
      outputs.write(
          plan,
          () -> PlanPresentation.of(plan, source, account.toString(), state.text == null),
          files);
    } finally {
      PlanText text = new PlanText(plan, asked);
      source.account().ifPresent(fit -> cautions.addAll(fit.doubts()));
      String read =
          source
              .account()
              .map(FitAccount::brief)
              .orElseGet(() -> modelFile + ": " + plan.condition());
      print(
          all,
          json
              ? files
              : (details
                      ? text.details(account)
                      : text.brief(
                          cautions,
                          read,
                          terminal().warningLines() + (files.lines() > 0 ? files.lines() + 1 : 0)))
                  .add(files));
    }
  }
}
