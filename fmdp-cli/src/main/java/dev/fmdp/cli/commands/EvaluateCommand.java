package dev.fmdp.cli.commands;

import dev.fmdp.cli.options.SeedOption;
import dev.fmdp.cli.options.StateOption;
import dev.fmdp.cli.options.ThreadsOption;
import dev.fmdp.cli.output.Text;
import dev.fmdp.cli.summaries.CostSummary;
import dev.fmdp.cli.summaries.HiddenWorkSummary;
import dev.fmdp.cli.summaries.SystemSummary;
import dev.fmdp.hidden.BeliefEvaluator;
import dev.fmdp.hidden.BeliefPolicyFiles;
import dev.fmdp.hidden.BeliefSolution;
import dev.fmdp.hidden.HiddenModel;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.ModelFiles;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Cost;
import dev.fmdp.solvers.Evaluation;
import dev.fmdp.solvers.Evaluator;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.PolicyFiles;
import dev.fmdp.solvers.Solution;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code fmdp evaluate}. */
@Command(
    name = "evaluate",
    header = "Find a saved policy's true expected cost.",
    description =
        "The cost is exact on a small system, and otherwise simulated, with a 95%% interval. It is"
            + " counted from --state, which defaults to all best, or to the beliefs of a model with"
            + " hidden states.%n",
    footer = {
      "%nExamples:",
      "  fmdp evaluate policy.json",
      "  fmdp evaluate fitted-policy.json --model examples/road-truth.yaml"
    })
public final class EvaluateCommand extends Subcommand {
  @Parameters(
      paramLabel = "POLICY",
      description = "A policy file, from 'solve', 'plan' or 'learn'.")
  Path policyFile = Path.of("");

  @Mixin StateOption state = new StateOption();

  @Option(
      names = "--model",
      paramLabel = "MODEL",
      description = "Run the policy in this model, and not in the one that it was made for.")
  @Nullable Path modelFile;

  @Option(
      names = "--precision",
      paramLabel = "SHARE",
      description = "Simulate until the interval is within this share of the cost, such as 0.001.")
  @Nullable Double precision;

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "Simulate this many runs, even where the cost could be exact.")
  @Nullable Integer runs;

  @Mixin SeedOption seed = new SeedOption();
  @Mixin ThreadsOption threads = new ThreadsOption();

  @Override
  void run() {
    if (precision != null && runs != null) {
      throw new InvalidInputException("give --precision or --runs, but not both");
    }
    BeliefPolicyFiles.read(policyFile)
        .ifPresentOrElse(this::evaluate, () -> evaluate(PolicyFiles.read(policyFile)));
  }

  private void evaluate(BeliefSolution solution) {
    HiddenModel own = solution.model();
    HiddenModel model = state.hidden(modelFile == null ? own.model() : ModelFiles.read(modelFile));
    if (model.size() != own.size()
        || !model.model().states().equals(own.model().states())
        || !IntStream.range(0, own.size())
            .allMatch(k -> model.choices(k).toString().equals(own.choices(k).toString()))) {
      throw new InvalidInputException(
          policyFile
              + " in "
              + modelFile
              + ": the two must have the same states, and the same actions and inspections for each"
              + " component");
    }
    BeliefEvaluator evaluator =
        BeliefEvaluator.of(
            model,
            model
                .request()
                .withSeed(seed.get())
                .withWorkers(threads.get())
                .withMonitor(terminal().monitor()));
    evaluator =
        precision != null
            ? evaluator.withPrecision(precision)
            : runs != null ? evaluator.withRuns(runs) : evaluator;
    present(
        HiddenWorkSummary.condition(model, model.start()),
        model.model(),
        evaluator
            .assess(solution.policy())
            .withLowerBound(
                model.model().equals(own.model()) ? solution.lowerBound().orElse(0) : 0));
  }

  private void evaluate(Solution solution) {
    Model model = modelFile == null ? solution.model() : ModelFiles.read(modelFile);
    Policy policy = policyIn(model, solution);
    State start = state.in(model).orElseGet(model::bestState);
    boolean bounded = model.equals(solution.model()) && start.equals(solution.provenance().start());
    Evaluation evaluation =
        evaluator(model, start)
            .assess(policy)
            .withLowerBound(bounded ? solution.lowerBound().orElse(0) : 0);
    present(SystemSummary.of(model, start), model, evaluation);
  }

  private void present(String system, Model model, Evaluation evaluation) {
    Text text =
        new Text()
            .line(system)
            .heading("Expected cost")
            .line(describe(evaluation.cost()))
            .line(CostSummary.scope(model));
    CostSummary.remark("this cost", evaluation).ifPresent(text::line);
    print(CostSummary.json(evaluation), text);
  }

  private Policy policyIn(Model model, Solution solution) {
    try {
      return PolicyFiles.policyFor(solution, model);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(policyFile + " in " + modelFile + ": " + e.getMessage(), e);
    }
  }

  private Evaluator evaluator(Model model, State start) {
    Evaluator evaluator =
        Evaluator.of(model)
            .withStart(start)
            .withSeed(seed.get())
            .withWorkers(threads.get())
            .withMonitor(terminal().monitor());
    if (precision != null) {
      return evaluator.withPrecision(precision);
    }
    return runs == null ? evaluator : evaluator.withRuns(runs);
  }

  private static String describe(Cost cost) {
    String mean = Text.number(cost.mean());
    return cost.isExact()
        ? mean + ", computed exactly."
        : mean
            + " +/- "
            + Text.halfWidth(cost.halfWidth(), cost.mean())
            + " (a 95% interval, from "
            + Text.count(cost.runs(), "simulated run")
            + ").";
  }
}
